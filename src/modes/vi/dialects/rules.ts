/** Where a dialect differs in more than its keys and option values. */
export interface Rules {
  /** Too large a count on `j` or `k` fails. */
  readonly strictLineCounts?: boolean;
  /** `c` within a line marks the end with `$`, or asks in the minibuffer, instead of deleting first. */
  readonly change?: "overtypes" | "asks";
  /** Emacs patterns, which `nomagic` makes literal; with "toggled", an empty search switches `magic`. */
  readonly emacsPatterns?: "always" | "toggled";
  /** The short names that stand for other options than in Vim. */
  readonly optionNames?: Readonly<Record<string, string>>;
  readonly mergesDeletes?: boolean;
  readonly marksCrossFiles?: boolean;
  /** ` `` ` swaps the cursor and the Emacs mark. */
  readonly swapsWithMark?: boolean;
  /** `m<` and `m>` put the Emacs mark at an end of the buffer. */
  readonly marksBufferEnds?: boolean;
  readonly paragraphsAreLines?: boolean;
  /** A count before `:` offers the region's lines, and an empty line repeats the last. */
  readonly viperPrompt?: boolean;
  /** With "leaves", `:q` ends the editor, while `:x` and `:wq` still close one window. */
  readonly quit?: "closes-buffer" | "leaves";
  readonly bufferOpensWindow?: boolean;
  readonly enterMovesDownInReplace?: boolean;
  readonly xviRegisters?: boolean;
  /** After a pattern, `v` selects the match, and `n` keeps from that. */
  readonly searchFlags?: boolean;
}
