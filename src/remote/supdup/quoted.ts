/** The bytes that come behind QOT. Only printable characters and SGR sequences get out of here. */
import { StringDecoder } from "node:string_decoder";
import { visibleForm } from "../../text/width.js";

export type Quoted = { readonly character: string } | { readonly parameters: string };

const ESC = "\x1b";
const LONGEST_SEQUENCE = 4096;
/** These are matched after the Esc. */
const SGR = /^\[([\d;]{0,100})m$/;
const FINISHED = /^(?:\[[ -?]*[^ -?]|[\]PX^_].*(?:\x07|\x1b\\)|[ -/]+[^ -/]|[^ -/[\]PX^_])$/s;
/** Invisible by themselves, but parts of emoji. */
const JOINING = /\u200c|\u200d|[\u{e0020}-\u{e007f}]/u;

export class QuotedDecoder {
  private readonly characters = new StringDecoder("utf8");
  private sequence: string | undefined;

  *take(byte: number): Generator<Quoted, undefined> {
    for (const character of this.characters.write(Buffer.of(byte))) {
      if (this.sequence !== undefined) yield* this.continueSequence(this.sequence + character);
      else if (character === ESC) this.sequence = "";
      else if (!visibleForm(character.codePointAt(0) ?? 0) || JOINING.test(character))
        yield { character };
    }
  }

  /** Anything that is not quoted ends whatever was. */
  reset(): void {
    this.characters.end();
    this.sequence = undefined;
  }

  private *continueSequence(sequence: string): Generator<Quoted, undefined> {
    this.sequence =
      FINISHED.test(sequence) || sequence.length > LONGEST_SEQUENCE ? undefined : sequence;
    const parameters = SGR.exec(sequence)?.[1];
    if (parameters !== undefined) yield { parameters };
  }
}
