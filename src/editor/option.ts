import { codecNamed } from "../files/encodings/registry.js";
import type { EditBuffer } from "./buffer.js";

export type OptionValue = boolean | number | string;

export interface Option<T extends OptionValue = OptionValue> {
  /** Where `Settings` keeps its value. */
  readonly slot: number;
  readonly name: string;
  /** vi's short name, and Emacs's name for the same setting. */
  readonly aliases?: readonly string[];
  /** A name under which a switch has the opposite sense. */
  readonly inverse?: string;
  readonly doc: string;
  readonly scope: "global" | "buffer" | "window";
  readonly initial: T;
  /** Gives the value that it has in place of `initial` while it is not set, if another option decides that. */
  derive?(settings: Settings): T | undefined;
  /** Whether the value is a list of items between commas. */
  readonly isList?: boolean;
  /** Set for one that names a program or a path, or widens what may run; `secure` guards it. */
  readonly isSensitive?: boolean;
  /** Set for one whose value for one buffer is no default for the next. */
  readonly isAlwaysLocal?: boolean;
  /** What is wrong with `value`, if anything. */
  check?(value: T): string | undefined;
  /** For an option that is a property of the buffer. Only `fileencoding` has a global value too. */
  readonly property?: {
    get(buffer: EditBuffer): T;
    set(buffer: EditBuffer, value: T): void;
  };
}

type Widened<T> = T extends boolean ? boolean : T extends number ? number : string;
type Declaration<T extends OptionValue> = Omit<Option<Widened<T>>, "initial" | "slot"> & {
  initial: T;
};

/** Every option has all the fields in one order, which lets V8 read them quickly. */
const BLANK = {
  name: "",
  aliases: undefined,
  inverse: undefined,
  doc: "",
  scope: "global",
  initial: "",
  derive: undefined,
  isList: undefined,
  isSensitive: undefined,
  isAlwaysLocal: undefined,
  check: undefined,
  property: undefined,
};

let slots = 0;

export const defineOption = <T extends OptionValue>(option: Declaration<T>): Option<Widened<T>> =>
  Object.assign({ slot: slots++, ...BLANK }, option) as unknown as Option<Widened<T>>;

export const between =
  (least: number, most = Infinity) =>
  (value: number): string | undefined => {
    if (value < least) return `must be at least ${least}`;
    return value > most ? `must be at most ${most}` : undefined;
  };

export const oneOf =
  (...values: string[]) =>
  (value: string): string | undefined =>
    values.includes(value) ? undefined : `must be one of ${values.join(", ")}`;

export const checkEncoding = (name: string): string | undefined =>
  codecNamed(name) ? undefined : "is not a known encoding";

/** A backslash makes a comma part of an item. */
export const listItems = (value: string): string[] =>
  (value.match(/(?:\\,|[^,])+/g) ?? []).map((item) => item.replaceAll("\\,", ","));

export const joinItems = (items: readonly string[]): string =>
  items.map((item) => item.replaceAll(",", "\\,")).join();

export const listOf =
  (...values: string[]) =>
  (value: string): string | undefined =>
    listItems(value)
      .map(oneOf(...values))
      .find(Boolean);

/** For a change that alters the layout of windows, although no option has changed. */
export function layOutAgain(): void {
  Settings.version++;
}

/** Option values. One that is not set here comes from the parent, or is the option's initial. */
export class Settings {
  /** Grows whenever a value is set anywhere, so that what follows from values can be kept until then. */
  static version = 0;
  private readonly values: (OptionValue | undefined)[];

  constructor(
    private readonly parent?: Settings,
    copied?: Settings,
  ) {
    this.values = copied?.values.slice() ?? new Array<undefined>(slots).fill(undefined);
  }

  get<T extends OptionValue>(option: Option<T>): T {
    return this.given(option) ?? option.derive?.(this) ?? option.initial;
  }

  /** The value that has been set here or in a parent, if any. */
  given<T extends OptionValue>(option: Option<T>): T | undefined {
    return (this.values[option.slot] as T | undefined) ?? this.parent?.given(option);
  }

  set<T extends OptionValue>(option: Option<T>, value: T): void {
    this.values[option.slot] = value;
    Settings.version++;
  }

  /** Whether the value is set here, and not inherited. */
  has(option: Option): boolean {
    return this.values[option.slot] !== undefined;
  }

  unset(option: Option): void {
    this.values[option.slot] = undefined;
    Settings.version++;
  }
}
