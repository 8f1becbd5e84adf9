// Work is counted, not timed: ten times the text may take little more than ten times the operations.
import { afterEach, expect, test } from "vitest";
import { Page } from "../../src/text/page.js";
import { memoryFileSystem, startEditor } from "../support/editor.js";

const MOST_GROWTH = 13;
const COUNTED = ["codeAt", "slice", "replace", "utf8Length"];
const originals = Object.fromEntries(COUNTED.map((name) => [name, Page.prototype[name]]));
afterEach(() => void Object.assign(Page.prototype, originals));

/** The calls on pages, and the units that they copy out. */
async function work(keySet, keys, lines) {
  const file = Array.from(
    { length: lines },
    (_, n) => `  ${(n * 7919) % 1000} some words, 日本語 ${n % 3}\n`,
  ).join("");
  const session = await startEditor([`--${keySet}`, "file"], { files: { file } });
  let count = 0;
  for (const name of COUNTED)
    Page.prototype[name] = function (...values) {
      count += name === "slice" ? 1 + (values[1] - values[0]) / 16 : 1;
      return originals[name].apply(this, values);
    };
  await session.type(keys.replace("{lines}", lines - 2));
  expect(session.editor.buffer.undo.end).toBeGreaterThan(0);
  return count;
}

test.each([
  ["vi", ":%s/\\<w/W/g<CR>u"],
  ["vi", ":g/1$/d<CR>u"],
  ["vi", ":g/^/m0<CR>"],
  ["vi", ":g/1$/t$<CR>"],
  ["vi", ":g/1$/normal A;<CR>"],
  ["vi", ":sort n<CR>"],
  ["vi", ":%j<CR>"],
  ["vi", ":set tw=40<CR>gqG"],
  ["vi", ">GgUG"],
  ["vi", "<C-v>GI# <Esc>"],
  ["vi", "qqdwjq{lines}@q"],
  ["emacs", "<M-x>replace-regexp<CR>w\\(o\\)<CR>\\1<CR>"],
  ["emacs", "<M-x>flush-lines<CR>1$<CR>"],
  ["emacs", "<C-x>h<M-x>fill-region<CR>"],
  ["emacs", "<C-x>h<M-x>sort-lines<CR>"],
])("with %s keys, %s takes linear work", async (keySet, keys) =>
  expect(await work(keySet, keys, 4000)).toBeLessThan(
    MOST_GROWTH * (await work(keySet, keys, 400)),
  ),
);

test(":argdo takes linear work of the file system", async () => {
  async function calls(count) {
    const names = Array.from({ length: count }, (_, n) => `file${n}`);
    const fs = memoryFileSystem(Object.fromEntries(names.map((name) => [name, "old\n"])));
    let made = 0;
    for (const name of ["openSync", "statSync", "readdirSync"]) {
      const original = fs[name];
      fs[name] = (...values) => {
        const result = original(...values);
        made += 1 + (Array.isArray(result) ? result.length : 0);
        return result;
      };
    }
    const session = await startEditor(names, { fs });
    await session.type(":argdo s/old/new/ | update<CR>");
    expect(session.read(names.at(-1))).toBe("new\n");
    return made;
  }
  expect(await calls(100)).toBeLessThan(MOST_GROWTH * (await calls(10)));
});
