/** SUPDUP's output codes. They are described in docs/supdup.md. */

export const TD = {
  MOV: 0o200,
  MV1: 0o201,
  EOF: 0o202,
  EOL: 0o203,
  DLF: 0o204,
  CRL: 0o207,
  NOP: 0o210,
  BS: 0o211,
  LF: 0o212,
  CR: 0o213,
  ORS: 0o214,
  QOT: 0o215,
  FS: 0o216,
  MV0: 0o217,
  CLR: 0o220,
  BEL: 0o221,
  ILP: 0o223,
  DLP: 0o224,
  ICP: 0o225,
  DCP: 0o226,
  BOW: 0o227,
  RST: 0o230,
  GRF: 0o231,
  RSU: 0o232,
  RSD: 0o233,
  SYN: 0o240,
  ECO: 0o241,
  EDF: 0o242,
  NLE: 0o243,
  TSP: 0o244,
  CTB: 0o245,
  CTE: 0o246,
  MLT: 0o247,
  SVL: 0o250,
  RSL: 0o251,
  SSR: 0o252,
  SLL: 0o253,
  MCI: 0o254,
} as const;

export const GREETING = "tedit-supdup 1";
/** The largest position or count: some clients read a byte beyond it as a code. */
export const LARGEST_ARGUMENT = 0o177;
/** In place of a function in EDF, this announces a third byte that holds it. */
export const LONG_FUNCTION = 0o37;

/** One or more codes with their arguments, which must not be parted. */
export type Codes = readonly number[];

export const twoBytes = (value: number): number[] => [value & 0o177, (value >> 7) & 0o177];
export const fromBytes = (low = 0, high = 0): number => (low & 0o177) | ((high & 0o177) << 7);

const TAKING: readonly Codes[] = [
  [],
  [TD.QOT, TD.ILP, TD.DLP, TD.ICP, TD.DCP],
  [TD.MV0, TD.MV1, TD.RSU, TD.RSD, TD.SYN, TD.EDF, TD.MLT, TD.SSR, TD.SLL, TD.MCI],
  [TD.SVL, TD.RSL],
  [TD.MOV],
];
const ARGUMENTS = new Map(TAKING.flatMap((codes, count) => codes.map((code) => [code, count])));

/** Parts output into single codes with their arguments, however the reads divide it. Graphics are left out. */
export class OutputDecoder {
  private held: number[] = [];
  private isInGraphics = false;

  *decode(bytes: Iterable<number>): Generator<Codes, undefined> {
    for (const byte of bytes) {
      if (this.isInGraphics && byte < 0o200) continue;
      this.held.push(byte);
      const [code = 0, first = 0] = this.held;
      const isLong = code === TD.EDF && (first & 0o177) >> 2 === LONG_FUNCTION;
      this.isInGraphics = code === TD.GRF;
      if (this.held.length > (ARGUMENTS.get(code) ?? 0) + Number(isLong)) yield this.held.splice(0);
    }
  }
}
