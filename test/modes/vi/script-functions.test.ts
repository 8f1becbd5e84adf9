import { expect, test } from "vitest";
import { isExpected } from "../../../src/editor/errors.js";
import { loadScripts } from "../../../src/modes/vi/scripting.js";
import { editing } from "../../support/editor.js";

const VALUES =
  String.raw`0 1 2 -1 -7 99 9223372036854775807 -9223372036854775807 1.5 '' '.' '$' 'a' '%' "'a" '日本' "\xff" "a\nb" '\(' '*' '[' '../x' 'b' [] [1] ['a','b'] [0,1,1,0] [0,99,-1,0] [[]] {} {'lnum':-5,'a':[]} v:null {->1} function('len')`.split(
    " ",
  );
const WAITS =
  /^(?:getchar(?:str)?$|input|confirm|system|timer_start|feedkeys|execute|win_execute|popup_menu|term_start)/;

test(
  "no built-in function fails with a fault of the editor, whatever it is given",
  { timeout: 60_000 },
  async () => {
    const { editor } = await editing("‸one\n日本 (a)\n\nlast\n");
    const { session } = loadScripts(editor);
    const { vm, frame } = session;
    const faults = new Map();
    let state = 1;
    const below = (limit) =>
      Math.floor(((state = (Math.imul(state, 1103515245) + 12345) >>> 0) / 2 ** 32) * limit);
    for (const [name, { least, most }] of Object.entries(vm.builtins).filter(
      ([it]) => !WAITS.test(it),
    )) {
      for (let round = 0; round < 100; round++) {
        const call = `${name}(${Array.from({ length: least + below(Math.min(most - least, 3) + 1) }, () => VALUES[below(VALUES.length)])})`;
        try {
          await session.perform(vm.evaluate(call, frame));
        } catch (error) {
          if (!isExpected(error)) faults.set(name, `${call}: ${error}`);
        }
      }
    }
    expect([...faults.values()]).toEqual([]);
  },
);
