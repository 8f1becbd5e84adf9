/** What makes a comment. vi's `gc` and leaders, and Emacs's comment commands, all start from here. */
import type { EditBuffer } from "../buffer.js";
import { commentEnd, commentStart, commentString } from "../mode-options.js";
import { languageAt, languageOf } from "./buffer-language.js";
import type { Language } from "./language.js";
import { assist } from "./options.js";

/** Each has the blank that parts it from the comment's words. The end is empty if the line's end serves. */
export type CommentMarks = readonly [start: string, end: string];

export function marksOfLanguage(language: Language | undefined): CommentMarks | undefined {
  const { lineComment, blockComment } = language ?? {};
  if (lineComment) return [`${lineComment} `, ""];
  return blockComment && [`${blockComment[0]} `, ` ${blockComment[1]}`];
}

/** The ways to write a comment, as a syntax table has them. */
export const delimitersOf = ({ lineComment, blockComment }: Language): CommentMarks[] => [
  ...(blockComment ? [blockComment] : []),
  ...(lineComment ? [[lineComment, "\n"] as const] : []),
];

/** The same in the notation of vi's option `comments`. */
export function leadersOf({ lineComment, blockComment }: Language): string {
  const marks = lineComment === "//" ? ["///", "//!", "//"] : lineComment ? [lineComment] : [];
  return [
    ...(blockComment?.[0] === "/*" ? ["s1:/*", "mb:*", "ex:*/"] : []),
    // Without a blank, # may start a directive or a #! line.
    ...marks.map((mark) => `${mark === "#" ? "b" : ""}:${mark === ";" ? ";;" : mark}`),
  ].join();
}

/** The options decide. With `assist`, the language does where they are silent, and for code of another language within the text. */
export function commentMarksAt(buffer: EditBuffer, line = buffer.line): CommentMarks | undefined {
  const language = buffer.get(assist) ? languageAt(buffer, line) : undefined;
  if (language && language !== languageOf(buffer)) return marksOfLanguage(language);
  const [start = "", end = ""] = buffer.settings.given(commentString)?.split("%s") ?? [
    buffer.get(commentStart),
    buffer.get(commentEnd),
  ];
  return start === "" ? marksOfLanguage(language) : [start, end];
}
