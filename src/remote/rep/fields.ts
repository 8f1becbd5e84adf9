/** Reading the fields of a message from a side that is not trusted. */
import { ChangeSet } from "@codemirror/state";
import { ProtocolError, type Body } from "./frames.js";

export type ErrorCode =
  | "denied"
  | "too-large"
  | "changed-on-disk"
  | "unmappable"
  | "modified"
  | "stale"
  | "io"
  | "bad-request";

/** A request that is refused. The connection goes on. */
export class Refusal extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export const MOST_READ = 1 << 16;
export const LARGEST_FILE = 256 << 20;

function malformed(name: string): never {
  throw new ProtocolError(`a malformed frame: its ${name} is missing or wrong`);
}

export function countIn(body: Body, name: string): number {
  const value = body[name];
  return Number.isSafeInteger(value) && (value as number) >= 0
    ? (value as number)
    : malformed(name);
}

export function textIn(body: Body, name: string): string {
  const value = body[name];
  return typeof value === "string" ? value : malformed(name);
}

export function partIn(body: Body, name: string): Body {
  const value = body[name];
  return typeof value === "object" && value ? (value as Body) : malformed(name);
}

export const optional = <T>(
  read: (body: Body, name: string) => T,
  body: Body,
  name: string,
): T | undefined =>
  body[name] === undefined || body[name] === null ? undefined : read(body, name);

/** The library takes any number for a length, and a line break within a line. */
export function changeIn(body: Body, length: number): ChangeSet {
  const { change } = body;
  const isCount = (value: unknown): boolean =>
    Number.isSafeInteger(value) && (value as number) >= 0;
  const isLine = (line: unknown): boolean => typeof line === "string" && !line.includes("\n");
  const isPart = (part: unknown): boolean =>
    isCount(part) || (Array.isArray(part) && isCount(part[0]) && part.slice(1).every(isLine));
  const parsed =
    Array.isArray(change) && change.every(isPart)
      ? ChangeSet.fromJSON(change)
      : malformed("change");
  if (parsed.length !== length) throw new ProtocolError("a change that does not fit the text");
  return parsed;
}
