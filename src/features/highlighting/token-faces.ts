import type { Face } from "../../editor/render/faces.js";

/** Each face, with the kinds of token that have it. */
const ROLES: Readonly<Record<Face, string>> = {
  Comment: "comment quote",
  Keyword: "keyword modifier",
  String: "string string-2",
  Added: "inserted positive",
  Number: "number",
  Constant: "atom bool null attribute",
  Function: "def definition tag builtin standard",
  Type: "type typeName",
  Special: "variable-2 variable-3 qualifier special macroName",
  PreProc: "meta",
  Title: "header heading",
  Underlined: "link",
  Removed: "deleted negative",
  Error: "error invalid",
  Bold: "strong",
  Italic: "emphasis",
};

const faces = new Map<string, Face | undefined>(
  Object.entries(ROLES).flatMap(([face, kinds]) =>
    kinds.split(" ").map((kind) => [kind, face] as const),
  ),
);

/** The face for a kind of token, as a tokenizer names it. */
export function faceOfToken(kind: string): Face | undefined {
  // A tokenizer may give several names, and may qualify one, as in `variableName.definition`.
  if (!faces.has(kind))
    faces.set(
      kind,
      kind
        .split(/[ .]/)
        .map((part) => faces.get(part))
        .find(Boolean),
    );
  return faces.get(kind);
}
