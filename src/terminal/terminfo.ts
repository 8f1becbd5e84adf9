/** A terminal's capabilities under their short terminfo names. Strings hold one byte a unit. */
export interface Description {
  readonly name: string;
  readonly flags: ReadonlySet<string>;
  readonly numbers: ReadonlyMap<string, number>;
  readonly strings: ReadonlyMap<string, string>;
}

/** The standard capabilities, in the order of the compiled format. */
export interface CapabilityNames {
  readonly flags: readonly string[];
  readonly numbers: readonly string[];
  readonly strings: readonly string[];
}

/** The terminal cannot be used; the message says why. */
export class TerminalError extends Error {}

/** The size of a number in each of the two formats, by their magic numbers. */
const NUMBER_BYTES: Readonly<Record<number, number>> = { 0o432: 2, 0o1036: 4 };

class Reader {
  at = 0;

  constructor(private readonly bytes: Buffer) {}

  integers(count: number, size: number): number[] {
    if (count < 0 || this.at + count * size > this.bytes.length) throw new RangeError();
    const values: number[] = [];
    for (let index = 0; index < count; index++, this.at += size) {
      values.push(this.bytes.readIntLE(this.at, size));
    }
    return values;
  }

  text(length: number): string {
    if (length < 0 || this.at + length > this.bytes.length) throw new RangeError();
    return this.bytes.toString("latin1", this.at, (this.at += length));
  }

  align(): void {
    this.at += this.at % 2;
  }
}

/** Absent and cancelled capabilities have negative offsets. */
const stringAt = (table: string, offset: number): string | undefined =>
  offset < 0 ? undefined : table.slice(offset, table.indexOf("\0", offset));

function readCompiled(name: string, bytes: Buffer, standard: CapabilityNames): Description {
  const flags = new Set<string>();
  const numbers = new Map<string, number>();
  const strings = new Map<string, string>();
  const reader = new Reader(bytes);
  const [magic = 0, namesLength = 0, ...counts] = reader.integers(6, 2);
  const numberBytes = NUMBER_BYTES[magic];
  if (!numberBytes) throw new RangeError();

  const readSection = (sizes: number[], extended: boolean): void => {
    const [flagCount = 0, numberCount = 0, stringCount = 0] = sizes;
    const flagValues = reader.integers(flagCount, 1);
    reader.align();
    const numberValues = reader.integers(numberCount, numberBytes);
    const offsets = reader.integers(stringCount, 2);
    const nameOffsets = reader.integers(extended ? flagCount + numberCount + stringCount : 0, 2);
    const table = reader.text(sizes.at(-1) ?? 0);
    reader.align();
    const values = offsets.map((offset) => stringAt(table, offset));

    let names = standard;
    if (extended) {
      // The names follow the values in the table.
      const base = values.reduce(
        (sum, value) => sum + (value === undefined ? 0 : value.length + 1),
        0,
      );
      const all = nameOffsets.map((offset) => stringAt(table, base + offset) ?? "");
      names = {
        flags: all.splice(0, flagCount),
        numbers: all.splice(0, numberCount),
        strings: all,
      };
    }
    flagValues.forEach((value, index) => value > 0 && flags.add(names.flags[index] ?? ""));
    numberValues.forEach(
      (value, index) => value >= 0 && numbers.set(names.numbers[index] ?? "", value),
    );
    values.forEach((value, index) => value && strings.set(names.strings[index] ?? "", value));
  };

  reader.text(namesLength);
  readSection(counts, false);
  if (reader.at < bytes.length) readSection(reader.integers(5, 2), true);
  return { name, flags, numbers, strings };
}

export function parseTerminfo(name: string, bytes: Buffer, standard: CapabilityNames): Description {
  try {
    return readCompiled(name, bytes, standard);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new TerminalError(`the terminfo description of "${name}" is damaged`);
  }
}

/** A description that code gives. Its strings are text, of which a terminal gets the UTF-8. */
export function descriptionFrom(
  name: string,
  capabilities: Readonly<Record<string, string | number | true>>,
): Description {
  const description = {
    name,
    flags: new Set<string>(),
    numbers: new Map<string, number>(),
    strings: new Map<string, string>(),
  };
  for (const [capability, value] of Object.entries(capabilities)) {
    if (typeof value === "string")
      description.strings.set(capability, Buffer.from(value).toString("latin1"));
    else if (typeof value === "number") description.numbers.set(capability, value);
    else if (value) description.flags.add(capability);
  }
  return description;
}
