import fc from "fast-check";

/** Seeded, so that a failure is the same failure on every machine. */
export const check = (property, numRuns = 200) => fc.assert(property, { seed: 20261220, numRuns });

export const awkwardText = fc
  .array(
    fc.constantFrom(
      "a",
      "bc",
      " ",
      "\n",
      "\n\n",
      "\t",
      "漢",
      "か\u3099",
      "😀",
      "\r",
      "\udcff",
      "x".repeat(30),
    ),
    { maxLength: 12 },
  )
  .map((parts) => parts.join(""));
