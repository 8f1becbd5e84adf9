// What the workloads open and type.

/** Each is drawn only once a step is complete. */
export const [TOP, BOTTOM, DONE] = ["壱", "弐", "参"];
const WORDS =
  "order invoice 注文 shipped pending 在庫 customer の refund total 確認 warehouse late paid".split(
    " ",
  );
export const LINES_PER_MB = 15_000;

const LINES_AT_ONCE = 100_000;

let made = { lines: 0, bytes: undefined };

/** A ledger in English and Japanese, of about 67 bytes a line. It may be longer than any string can be. */
export function ledgerBytes(lines) {
  if (made.lines === lines) return made.bytes;
  let state = 7;
  const word = () => WORDS[(state = (state * 48271) % 0x7fffffff) % WORDS.length];
  const remarks = Array.from({ length: 3001 }, () => Array.from({ length: 8 }, word).join(" "));
  const parts = [Buffer.from(`${TOP}\n`)];
  for (let first = 0; first < lines - 2; first += LINES_AT_ONCE) {
    const line = (_, at) => `#${first + at} ${remarks[(first + at) % remarks.length]}\n`;
    parts.push(
      Buffer.from(
        Array.from({ length: Math.min(LINES_AT_ONCE, lines - 2 - first) }, line).join(""),
      ),
    );
  }
  made = { lines, bytes: Buffer.concat([...parts, Buffer.from(`${BOTTOM} closed-2048\n`)]) };
  return made.bytes;
}

export const ledger = (lines) => ledgerBytes(lines).toString();

/** Types `count` letters where text is being inserted, and gives the milliseconds that each took to be drawn. */
export async function echoDelays(session, count) {
  const delays = [];
  for (const key of "WXYZ".repeat(count / 4)) {
    delays.push(await session.time(key, key));
    await session.settle(5);
  }
  return delays;
}

export const quantile = (figures, share) =>
  figures.toSorted((a, b) => a - b)[Math.floor(share * figures.length)];
