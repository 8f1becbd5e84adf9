import fc from "fast-check";
import { expect, test } from "vitest";
import { editing } from "../support/editor.js";
import { check } from "../support/property.js";

const TEXT = "one (two) three\n\n  漢字 と かな\nfive, six\n";
const VI =
  "w j k $ x dd dw p P J >> ~ yw ia<Esc> ob<Esc> cwc<Esc> vlld <C-v>jd :s/o/0/<CR> :%sort<CR> . u".split(
    " ",
  );
const EMACS =
  "<M-f> <C-n> <C-p> <C-a> xy <C-k> <M-d> <C-y> <C-t> <M-t> <M-u> <M-q> <M-^> <C-o> <CR> <C-Space><C-n><C-w> <C-Space><C-f><C-n><C-x>rk <C-x>ry".split(
    " ",
  );

const turns = fc.array(
  fc.tuple(
    fc.array(fc.constantFrom(...VI), { maxLength: 4 }),
    fc.array(fc.constantFrom(...EMACS), { maxLength: 4 }),
  ),
  { minLength: 1, maxLength: 4 },
);

test.each([
  ["vi", "999u", "999<C-r>"],
  ["Emacs", "<C-z><C-g><C-u>999<M-x>undo-only<CR>", "<C-u>999<C-M-_>"],
])("after commands of both states, %s undoes them all and redoes them all", (_, undoAll, redoAll) =>
  check(
    fc.asyncProperty(turns, async (pairs) => {
      const session = await editing(TEXT);
      const content = () => session.text.replace("‸", "");
      for (const [vi, emacs] of pairs)
        await session.type(`${vi.join("")}<C-z>${emacs.join("")}<C-z>`);
      // A last change, so that there is no earlier undo left to redo.
      await session.type("i!<Esc>");
      const result = content();
      await session.type(undoAll);
      expect(content()).toBe(TEXT);
      await session.type(redoAll);
      expect(content()).toBe(result);
    }),
    100,
  ),
);

test.each([
  ['"ayw<C-z><C-x>ria', "one ‸one (two) three"],
  ['<C-z><M-@><C-x>rsa<C-z>$"ap', "one (two) threeon‸e"],
  ["<C-z><C-Space><C-n><C-x>nn<C-z>dGix<Esc><C-x>nw", "‸x"],
])("registers and narrowing are shared: %s", async (keys, firstLine) => {
  const session = await editing(TEXT);
  await session.type(keys);
  expect(session.text.split("\n")[0]).toBe(firstLine);
  expect(session.text).toContain("five, six\n");
});
