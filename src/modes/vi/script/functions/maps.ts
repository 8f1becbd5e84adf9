/** The functions that ask about maps. */
import { type Key, keysToNotation } from "../../../../editor/input/keys.js";
import { type Builtins, plain } from "../../../../vimscript/frame.js";
import { dictOf, isTrue, toText, type Value } from "../../../../vimscript/values.js";
import { mapKeys } from "../../maps/notation.js";
import {
  type Mapping,
  mappingsIn,
  type MapState,
  startsWithKeys,
  tablesOf,
} from "../../maps/tables.js";
import type { Session } from "../session.js";

export function mapFunctions(session: Session): Builtins {
  const { editor, vm } = session;
  const keysOf = (written: Value | undefined): Key[] =>
    mapKeys(toText(written).replace(/<sid>/gi, `<SNR>${session.frame.script.id}_`), (name) =>
      toText(vm.globals.get(name)),
    );
  const among = (modes: Value | undefined, isAbbreviation: Value | undefined): Mapping[] =>
    [...(toText(modes) || "nvo").replace("x", "v").replace("!", "ic")].flatMap((state) =>
      mappingsIn(editor, isTrue(isAbbreviation) ? "abbreviations" : "maps", state as MapState),
    );
  const rightSide = (map: Mapping | undefined): string =>
    map ? keysToNotation(map.to).replaceAll("<Space>", " ").replaceAll("<lt>", "<") || "<Nop>" : "";
  return {
    maparg: plain(1, 4, ([left, modes, isAbbreviation, asDict]) => {
      const keys = keysOf(left);
      const map = among(modes, isAbbreviation).find(
        ({ from }) => from.length === keys.length && startsWithKeys(from, keys),
      );
      if (!isTrue(asDict)) return rightSide(map);
      if (!map) return dictOf({});
      const flags = {
        silent: map.isSilent,
        noremap: !map.remaps,
        expr: map.evaluate,
        nowait: map.isImmediate,
        buffer: tablesOf(session.buffer).maps.includes(map),
        script: false,
        sid: false,
      };
      return dictOf({
        lhs: keysToNotation(map.from),
        rhs: map.written,
        mode: map.state,
        ...Object.fromEntries(
          Object.entries(flags).map(([name, isSet]) => [name, Number(Boolean(isSet))]),
        ),
      });
    }),
    mapcheck: plain(1, 3, ([left, modes, isAbbreviation]) => {
      const keys = keysOf(left);
      return rightSide(
        among(modes, isAbbreviation).find(
          ({ from }) => startsWithKeys(from, keys) || startsWithKeys(keys, from),
        ),
      );
    }),
    hasmapto: plain(1, 3, ([what, modes, isAbbreviation]) =>
      Number(
        among(modes, isAbbreviation).some(({ to }) => to.join("").includes(keysOf(what).join(""))),
      ),
    ),
  };
}
