import { editing } from "./editor.js";

/** An editor, by default with Emacs keys and SKK on, that has run `set settings` and taken `keys`. */
export async function typing(keys, { settings, text = "", flags, files, ...options } = {}) {
  const startUp = settings ? { ".config/tedit/teditrc": `set ${settings}\n` } : {};
  const session = await editing(text, flags ?? ["--emacs", "--skk"], {
    ...options,
    files: { ...startUp, ...files },
  });
  await session.type(keys);
  return session;
}
