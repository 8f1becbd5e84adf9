import { lazy } from "../installation.js";
import { cp932Table, eucJis2004Table, eucJpTable, shiftJis2004Table } from "./japanese-tables.js";
import { TableCodec } from "./table-codec.js";

export const shiftJis = lazy(() => new TableCodec(cp932Table()));
export const eucJp = lazy(() => new TableCodec(eucJpTable()));
export const eucJis2004 = lazy(() => new TableCodec(eucJis2004Table()));
export const shiftJis2004 = lazy(() => new TableCodec(shiftJis2004Table()));
