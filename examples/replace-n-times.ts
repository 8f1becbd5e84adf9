import type { Editor } from "tedit";

export default function (editor: Editor): void {
  editor.defineCommand({
    name: "replace-n-times",
    doc: "Replace so many matches of a string after the cursor.",
    args: [
      {
        type: "string",
        prompt: "Old string",
        check: (old) => (old === "" ? "The old string is empty" : undefined),
      },
      { type: "string", prompt: "New string" },
      { type: "integer", prompt: "How many", default: 1 },
    ],
    count: "reject",
    run({ buffer }, old, replacement, times) {
      for (let done = 0; done < times; done++) {
        const match = buffer.search(old) ?? editor.fail(`Only ${done} of ${times} were found`);
        buffer.replace(match, replacement);
        buffer.point = match.from + replacement.length;
      }
    },
  });
}
