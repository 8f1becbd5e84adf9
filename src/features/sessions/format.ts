/** A session file. It holds only data, so reading one runs nothing. */
import type { FilePlace } from "../../editor/bookmarks.js";
import { FileError } from "../../files/file-system.js";

const HEADING = "tedit session 1\n";
const DEEPEST_LAYOUT = 32;

export type StoredLayout =
  | {
      readonly share: number;
      readonly axis: "rows" | "columns";
      readonly parts: readonly StoredLayout[];
    }
  /** A window on a buffer with no file has no `place`. */
  | {
      readonly share: number;
      readonly place?: FilePlace;
      readonly topLine: number;
      readonly isSelected: boolean;
    };

export interface Session {
  readonly folder: string;
  readonly buffers: readonly FilePlace[];
  readonly pages: readonly { readonly name?: string; readonly layout: StoredLayout }[];
  readonly pageNumber: number;
}

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) >= 0;
const isPath = (value: unknown): boolean =>
  typeof value === "string" && value.startsWith("/") && !value.includes("\0");

const isFilePlace = (value: unknown): boolean =>
  Array.isArray(value) &&
  value.length === 3 &&
  isPath(value[0]) &&
  isCount(value[1]) &&
  isCount(value[2]);

function isLayout(layout: StoredLayout, depth = 0): boolean {
  if (
    !(typeof layout.share === "number" && layout.share > 0 && layout.share < 1e9) ||
    depth > DEEPEST_LAYOUT
  )
    return false;
  if (!("parts" in layout))
    return (layout.place === undefined || isFilePlace(layout.place)) && isCount(layout.topLine);
  return (
    ["rows", "columns"].includes(layout.axis) &&
    layout.parts.length > 1 &&
    layout.parts.every((part) => isLayout(part, depth + 1))
  );
}

export const isSession = (content: string): boolean => content.startsWith("tedit session ");

export function parseSession(content: string): Session {
  if (!content.startsWith(HEADING))
    throw new FileError(
      isSession(content) ? "a newer tedit wrote it" : "it is not a tedit session",
    );
  try {
    const session = JSON.parse(content.slice(HEADING.length)) as Session;
    const { folder, buffers, pages, pageNumber } = session;
    const arePages =
      pages.length > 0 &&
      pages.every(({ name = "", layout }) => typeof name === "string" && isLayout(layout));
    if (isPath(folder) && buffers.every(isFilePlace) && arePages && isCount(pageNumber))
      return session;
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof TypeError)) throw error;
  }
  throw new FileError("it is damaged");
}

export const formatSession = (session: Session): string => `${HEADING}${JSON.stringify(session)}\n`;
