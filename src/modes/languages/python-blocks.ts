/** In Python the indentation is the meaning, so only a line that no valid program could have is moved. */
import type { EditBuffer } from "../../editor/buffer.js";
import { indentStep } from "../../editor/languages/indenting.js";
import { lineText } from "../../text/lines.js";

const TOKEN = /#.*|"""|'''|["']|[()[\]{}]|\\$|[^\s#"'()[\]{}\\]+/g;
const TAB_WIDTH = 8;

const widthOf = (indent: string): number =>
  Array.from(indent).reduce(
    (width, blank) => (blank === "\t" ? width + TAB_WIDTH - (width % TAB_WIDTH) : width + 1),
    0,
  );

/** Follows strings, brackets and backslashes, to tell where statements start. */
class Statements {
  /** Whether the last statement ended with a colon. */
  opensBlock = false;
  private quote: string | undefined;
  private depth = 0;
  private isContinued = false;

  get isBetween(): boolean {
    return !this.quote && this.depth === 0 && !this.isContinued;
  }

  read(line: string): void {
    this.isContinued = false;
    for (let at = 0; at < line.length;)
      at = this.quote ? this.readString(line, at, this.quote) : this.readToken(line, at);
    if (this.quote?.length === 1 && !line.endsWith("\\")) this.quote = undefined;
  }

  private readString(line: string, from: number, quote: string): number {
    for (let at = from; at < line.length; at += line[at] === "\\" ? 2 : 1) {
      if (!line.startsWith(quote, at)) continue;
      this.quote = undefined;
      return at + quote.length;
    }
    return line.length;
  }

  private readToken(line: string, at: number): number {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(line)?.[0];
    if (token === undefined || token.startsWith("#")) return line.length;
    if (/^["']/.test(token)) this.quote = token;
    else if ("([{".includes(token)) this.depth++;
    else if (")]}".includes(token)) this.depth = Math.max(this.depth - 1, 0);
    this.isContinued = token === "\\";
    this.opensBlock = token.endsWith(":");
    return TOKEN.lastIndex;
  }
}

/** The new indentation of each line from `first` to `last` that fits no block. */
export function repairPythonBlocks(
  buffer: EditBuffer,
  first: number,
  last: number,
): Map<number, string> {
  const { text } = buffer;
  const repairs = new Map<number, string>();
  const statements = new Statements();
  /** Each open block, with the indentation that it has and the one that it is to have. */
  const blocks: { readonly width: number; readonly indent: string }[] = [];
  for (let line = text.firstLine; line <= last; line++) {
    const content = lineText(text, line);
    const own = /^[ \t]*(?=[^\s#])/.exec(content)?.[0];
    if (own !== undefined && statements.isBetween) {
      const width = widthOf(own);
      const outer = blocks.at(-1);
      if (!outer || (statements.opensBlock && (width > widthOf(outer.indent) || line < first))) {
        blocks.push({ width, indent: own });
      } else if (statements.opensBlock) {
        const step = outer.indent.includes("\t") ? "\t" : " ".repeat(indentStep(buffer));
        // A block that had no indentation at all cannot be told from what follows it.
        blocks.push({
          width: width > outer.width ? width : widthOf(outer.indent + step),
          indent: outer.indent + step,
        });
      } else {
        while (blocks.length > 1 && (blocks.at(-1)?.width ?? 0) > width) blocks.pop();
      }
      const block = blocks.at(-1);
      const fits =
        !block || widthOf(block.indent) === width || (blocks.length === 1 && width < block.width);
      if (line >= first && !fits) repairs.set(line, block.indent);
    }
    statements.read(content);
  }
  return repairs;
}
