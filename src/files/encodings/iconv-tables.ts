import type Iconv from "iconv-lite";
import { lazy, loadPackage } from "../installation.js";
import type { CodeTable } from "./table-codec.js";

export const iconv = lazy(() => loadPackage("iconv-lite") as typeof Iconv);

/** iconv-lite never fails: it gives U+FFFD or `?`, so each answer is checked. */
export function iconvTable(name: string, longestCode: number, iconvName = name): CodeTable {
  const textOf: CodeTable["textOf"] = (code) => {
    const text = iconv().decode(Buffer.from(code), iconvName, { stripBOM: false });
    return /^[^\ufffd\p{Cs}]$/u.test(text) ? text : undefined;
  };
  return {
    name,
    longestCode,
    textOf,
    codeOf(text) {
      const code = [...iconv().encode(text, iconvName, { addBOM: false })];
      return textOf(code) === text ? code : undefined;
    },
  };
}

export const latin1Table: CodeTable = {
  name: "latin1",
  longestCode: 1,
  textOf: ([byte = 0]) => String.fromCharCode(byte),
  codeOf: (text) => (text.length === 1 && text <= "\xff" ? [text.charCodeAt(0)] : undefined),
};
