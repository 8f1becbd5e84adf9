/** Motions, operators and text objects that an extension adds to vi. */
import type { Editor } from "../editor/editor.js";
import { fail } from "../editor/errors.js";
import { parseKeys } from "../editor/input/keys.js";
import {
  defineMotion,
  defineOperator,
  type TextObject,
  type ViBinding,
  type ViContext,
} from "../modes/vi/grammar/declarations.js";
import { viOf, type ViState } from "../modes/vi/state.js";
import { clamp } from "../text/change.js";
import { graphemeStart } from "../text/graphemes.js";
import { faceOf } from "./buffer.js";
import { blaming, requireInteger, requireName, requireText } from "./guarding.js";
import type * as Api from "./tedit.js";

const offsetIn = ({ text }: ViContext, offset: number): number =>
  graphemeStart(text, clamp(requireInteger(offset, "offset"), text.start, text.end));

const declared = ({ name, doc }: Api.ViSpec): Pick<Api.ViSpec, "name" | "doc"> => ({
  name: requireName(name),
  doc: requireText(doc, "doc"),
});

function bind(
  editor: Editor,
  { keys }: Api.ViSpec,
  binding: ViBinding,
  ...states: (keyof ViState["keymaps"])[]
): void {
  const sequence = parseKeys(requireText(keys, "keys") || fail("There are no keys to bind"));
  for (const state of states) viOf(editor).keymaps[state].bind(sequence, binding);
}

export function addMotion(editor: Editor, spec: Api.MotionSpec): void {
  const motion = defineMotion({
    ...declared(spec),
    move(context) {
      const { buffer, count } = context;
      const offset = blaming(editor, spec.name, () =>
        buffer.excursion(() => spec.move(faceOf(editor, buffer), count)),
      );
      return { offset: offsetIn(context, offset ?? fail()), kind: spec.kind ?? "exclusive" };
    },
  });
  bind(editor, spec, motion, "command", "visual", "operator");
}

export function addOperator(editor: Editor, spec: Api.OperatorSpec): void {
  const operator = defineOperator({
    ...declared(spec),
    apply: ({ buffer }, { from, to, shape }) =>
      blaming(editor, spec.name, () => spec.apply(faceOf(editor, buffer), { from, to, shape })),
  });
  bind(editor, spec, operator, "command", "visual");
}

export function addTextObject(editor: Editor, spec: Api.TextObjectSpec): void {
  const object: TextObject = {
    ...declared(spec),
    kind: "object",
    select(context) {
      const { buffer, count } = context;
      const range = blaming(editor, spec.name, () =>
        buffer.excursion(() => spec.select(faceOf(editor, buffer), count)),
      );
      if (!range) return undefined;
      const from = offsetIn(context, range.from);
      return {
        from,
        to: Math.max(offsetIn(context, range.to), from),
        linewise: spec.isLinewise,
        inclusive: !spec.isLinewise,
      };
    },
  };
  bind(editor, spec, object, "visual", "operator");
}
