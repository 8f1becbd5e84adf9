import { eachLineChange } from "../../text/line-change.js";
import { LineSet } from "../../text/line-set.js";
import type { EditBuffer } from "../buffer.js";
import { layOutAgain } from "../option.js";
import type { Window } from "../windows/window.js";
import type { LineDecorations, Sign } from "./decorations.js";
import type { Face } from "./faces.js";

export interface PlacedSign {
  readonly id: number;
  readonly name: string;
  readonly sign: Sign | undefined;
  readonly lineFace: Face | undefined;
}

const signsByBuffer = new WeakMap<EditBuffer, LineSet<PlacedSign>>();

export const signsIn = (buffer: EditBuffer): LineSet<PlacedSign> | undefined =>
  signsByBuffer.get(buffer);

export function placeSign(buffer: EditBuffer, line: number, sign: PlacedSign): void {
  const signs = signsIn(buffer) ?? new LineSet();
  if (!signsByBuffer.has(buffer)) {
    signsByBuffer.set(buffer, signs);
    buffer.store.onChange((changes) =>
      eachLineChange(buffer.text, changes, (change) => signs.follow(change)),
    );
  }
  if (signs.size === 0) layOutAgain();
  signs.add(line, sign);
}

export function removeSigns(
  buffer: EditBuffer,
  isDoomed: (line: number, sign: PlacedSign) => boolean,
): void {
  signsIn(buffer)?.removeIf(isDoomed);
  layOutAgain();
}

export function signDecorations({ buffer }: Window): LineDecorations | undefined {
  const signs = signsIn(buffer);
  if (!signs || signs.size === 0) return undefined;
  return { signOf: (line) => signs.at(line)?.sign, faceOf: (line) => signs.at(line)?.lineFace };
}
