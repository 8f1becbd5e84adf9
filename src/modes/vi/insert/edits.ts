/** One thing done in insert state. A list of them is what a count and `.` do again. */
export type InsertEdit =
  /** `literal` text is never wrapped, and its line breaks are not indented. */
  | { readonly kind: "text"; readonly text: string; readonly literal?: boolean }
  | { readonly kind: "break" }
  /** To the next line, below where typing began. */
  | { readonly kind: "down" }
  /** Along the line, after `C-g U`. */
  | { readonly kind: "move"; readonly steps: number }
  | { readonly kind: "tab" }
  | { readonly kind: "erase"; readonly unit: "character" | "word" | "line" }
  | { readonly kind: "delete" }
  | { readonly kind: "shift"; readonly steps: 1 | -1 };

/** The edits that typing `text` would make. */
export const editsOfText = (text: string): InsertEdit[] =>
  text
    .split(/([\n\t])/)
    .filter(Boolean)
    .map((part) =>
      part === "\n"
        ? { kind: "break" }
        : part === "\t"
          ? { kind: "tab" }
          : { kind: "text", text: part },
    );
