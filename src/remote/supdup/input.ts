/** What a client sends after its words. */
import type { Position, Size } from "../../display/frame.js";
import { ESC, type Key } from "../../editor/input/keys.js";
import { fromBytes, twoBytes } from "./codes.js";

/** Seven bits of ASCII, with these above them. */
export type Character = number;
export const [CONTROL, META] = [0o200, 0o400];
export const CHARACTERS = 0o1000;

export type Input =
  | { readonly kind: "character"; readonly character: Character }
  | { readonly kind: "unicode"; readonly point: number }
  /** Keys that the client has carried out itself. */
  | { readonly kind: "batch"; readonly characters: readonly Character[] }
  | { readonly kind: "resynchronise"; readonly id: number }
  | { readonly kind: "labelFailure"; readonly count: number; readonly label: number }
  | { readonly kind: "size"; readonly size: Size }
  | { readonly kind: "cursor"; readonly position: Position }
  | { readonly kind: "detach" };

const [ESCAPE, CURSOR, ALLOCATE] = [0o34, 0o20, 0o1];
const [COMMAND, DETACH, LOCATION] = [0o300, 0o301, 0o302];
const [BATCH, RESYNCHRONISE, LABEL_FAILURE, UNICODE, SIZE] = [
  0o4105, 0o4123, 0o4124, 0o4125, 0o4127,
];
const LONGEST_LOCATION = 256;

/** What the editor gets for a character. */
export function keysOf(character: Character): Key[] {
  let code = character & 0o177;
  if (character & CONTROL) {
    if (code === 0o77) code = 0o177;
    else if (code === 0o40 || (code >= 0o100 && code < 0o177)) code &= 0o37;
  }
  return [...(character & META ? [ESC] : []), String.fromCharCode(code)];
}

function encodeCharacters(...characters: readonly Character[]): number[] {
  return characters.flatMap((character) => {
    if (character >= 0o200) return [ESCAPE, (character >> 7) + 0o100, character & 0o177];
    return character === ESCAPE ? [ESCAPE, ESCAPE] : [character];
  });
}

export function encodeInput(input: Input): number[] {
  switch (input.kind) {
    case "character":
      return encodeCharacters(input.character);
    case "unicode":
      return encodeCharacters(UNICODE, ...twoBytes(input.point), input.point >> 14);
    case "batch":
      return encodeCharacters(BATCH, input.characters.length, ...input.characters);
    case "resynchronise":
      return encodeCharacters(RESYNCHRONISE, input.id);
    case "labelFailure":
      return encodeCharacters(LABEL_FAILURE, input.count, ...twoBytes(input.label));
    case "size":
      return encodeCharacters(SIZE, ...twoBytes(input.size.rows), ...twoBytes(input.size.columns));
    case "cursor":
      return [ESCAPE, CURSOR, input.position.row & 0xff, input.position.column & 0xff];
    case "detach":
      return [COMMAND, DETACH];
  }
}

/** Each `yield` waits for a byte. */
type Reading<T> = Generator<undefined, T, number>;

export class InputDecoder {
  private readonly found: Input[] = [];
  private readonly reading = this.inputs();

  constructor() {
    this.reading.next();
  }

  take(byte: number): Input | undefined {
    this.reading.next(byte);
    return this.found.shift();
  }

  private *inputs(): Reading<never> {
    for (;;) {
      const input = yield* this.startingWith(yield* this.character());
      if (input) this.found.push(input);
    }
  }

  private *startingWith(character: Character): Reading<Input | undefined> {
    switch (character) {
      case BATCH: {
        const characters = yield* this.characters((yield* this.character()) & 0o177);
        return { kind: "batch", characters: characters.filter((it) => it < CHARACTERS) };
      }
      case RESYNCHRONISE:
        return { kind: "resynchronise", id: (yield* this.character()) & 0o177 };
      case LABEL_FAILURE: {
        const [count = 0, low, high] = yield* this.characters(3);
        return { kind: "labelFailure", count: count & 0o177, label: fromBytes(low, high) };
      }
      case UNICODE: {
        const [low, middle, high = 0] = yield* this.characters(3);
        const point = fromBytes(low, middle) | (high << 14);
        const isValid = point <= 0x10ffff && (point < 0xd800 || point > 0xdfff);
        return isValid ? { kind: "unicode", point } : undefined;
      }
      case SIZE: {
        const [a, b, c, d] = yield* this.characters(4);
        return { kind: "size", size: { rows: fromBytes(a, b), columns: fromBytes(c, d) } };
      }
      default:
        return character < CHARACTERS ? { kind: "character", character } : undefined;
    }
  }

  private *characters(count: number): Reading<Character[]> {
    const characters: Character[] = [];
    while (characters.length < count) characters.push(yield* this.character());
    return characters;
  }

  /** Whatever may come between any two characters is dealt with on the way. */
  private *character(): Reading<Character> {
    for (;;) {
      const byte = yield;
      if (byte === COMMAND) yield* this.command();
      else if (byte === ESCAPE) {
        const next = yield;
        if (next === ESCAPE) return next;
        if (next >= 0o100 && next < 0o140) return ((next - 0o100) << 7) | ((yield) & 0o177);
        if (next === ALLOCATE) yield;
        if (next !== CURSOR) continue;
        const position = { row: yield, column: yield };
        this.found.push({ kind: "cursor", position });
      } else if (byte < 0o200) return byte;
    }
  }

  private *command(): Reading<undefined> {
    const command = yield;
    if (command === DETACH) this.found.push({ kind: "detach" });
    if (command !== LOCATION) return;
    for (let left = LONGEST_LOCATION; left >= 0; left--) if ((yield) === 0) return;
  }
}
