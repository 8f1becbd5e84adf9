/** Strings between double quotes, on one line. */

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r" };

export const quoted = (text: string): string =>
  `"${text.replace(/["\\\n\t\r]/g, (sign) => `\\${Object.keys(ESCAPES).find((letter) => ESCAPES[letter] === sign) ?? sign}`)}"`;

/** What is not between quotes stands for itself. */
export const unquoted = (written: string): string =>
  /^"(.*)"$/s.exec(written)?.[1]?.replace(/\\(.)/gs, (_, sign: string) => ESCAPES[sign] ?? sign) ??
  written;
