/** Text objects that a parse tree gives. */
import type { EditBuffer } from "../../../editor/buffer.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import { requireGrammar } from "../../../editor/languages/buffer-language.js";
import { treeCode } from "../../../editor/languages/tree-code.js";
import { spanBetween } from "../../../text/change.js";
import type { Extent, ObjectRequest } from "../../../text/objects/text-object.js";
import type { TextObject } from "../grammar/declarations.js";

type Select = (buffer: EditBuffer, request: ObjectRequest) => Extent | undefined;

/** A count, or a selection that holds one already, takes one further out. */
const definition =
  (kind: "function" | "class"): Select =>
  (buffer, { cursor, anchor = cursor, count, around }) => {
    const { from, to } = spanBetween(cursor, anchor);
    return treeCode()
      .definitionsAround(buffer, from, [kind])
      .map(({ whole, inner }) => (around ? whole : inner))
      .filter((it) => from === to || it.from < from || it.to > to + 1)[count - 1];
  };

const OBJECTS: readonly (readonly [
  key: string,
  noun: string,
  inner: string,
  around: string,
  select: Select,
])[] = [
  ["f", "function", "The body of the function.", "The whole function.", definition("function")],
  ["c", "class", "The body of the class or type.", "The whole class or type.", definition("class")],
  [
    "a",
    "argument",
    "The argument or parameter.",
    "The argument or parameter, with its comma.",
    (buffer, { cursor, around, count }) => treeCode().argumentAround(buffer, cursor, around, count),
  ],
];

export const syntaxObjectKeys: KeyTable<TextObject> = OBJECTS.flatMap(
  ([key, noun, inner, whole, select]) =>
    [false, true].map((around) => {
      const object: TextObject = {
        kind: "object",
        name: `${around ? "around" : "inner"}-${noun}`,
        doc: around ? whole : inner,
        select({ buffer }, request) {
          requireGrammar(buffer);
          return select(buffer, { ...request, around });
        },
      };
      return [(around ? "a" : "i") + key, object] as const;
    }),
);
