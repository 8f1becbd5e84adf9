export const LINE_ENDS = { unix: "\n", dos: "\r\n", mac: "\r" } as const;
export type LineEnd = keyof typeof LINE_ENDS;

export const isLineEnd = (name: string): name is LineEnd => Object.hasOwn(LINE_ENDS, name);

export const RETURN = 13;
