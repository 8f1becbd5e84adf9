import { CURSOR, editing } from "./editor.js";

/** An editor with vi keys on `marked`, after `keys`. */
export async function afterKeys(marked, keys, { flags = [], ...options } = {}) {
  const session = await editing(marked, flags, options);
  await session.type(keys);
  return session;
}

export const unmarked = ({ text }) => text.replace(CURSOR, "");
