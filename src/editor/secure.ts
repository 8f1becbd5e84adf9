import { secure } from "./core-options.js";
import type { Editor } from "./editor.js";
import { fail } from "./errors.js";

/** The editors that are running one of the user's own start-up files. */
const trusting = new WeakSet<Editor>();

export function refuseIfSecure(editor: Editor, what: string): void {
  if (editor.get(secure) && !trusting.has(editor))
    fail(`${what} is not allowed while secure is on`);
}

/** Runs commands that come from a file which the user may not have written. */
export async function securely(editor: Editor, action: () => Promise<void>): Promise<void> {
  const before = editor.get(secure);
  const wasTrusting = trusting.delete(editor);
  editor.settings.set(secure, true);
  try {
    await action();
  } finally {
    editor.settings.set(secure, before);
    if (wasTrusting) trusting.add(editor);
  }
}

/** Runs the user's own start-up files, which are not bound by a `set secure` of their own. */
export async function asOwnFiles(editor: Editor, action: () => Promise<void>): Promise<void> {
  if (!editor.get(secure)) trusting.add(editor);
  try {
    await action();
  } finally {
    trusting.delete(editor);
  }
}

/** In a file written for vi, `secure` only asks for care with `./.exrc`, which always gets it. */
export async function asViFile(editor: Editor, action: () => Promise<void>): Promise<void> {
  const before = editor.get(secure);
  await action().finally(() => editor.settings.set(secure, before));
}

/** The editors that are reading a start-up file of another editor. */
const restrained = new WeakSet<Editor>();

/** For whatever runs a program or changes a file. */
export function refuseEffect(editor: Editor, what: string): void {
  refuseIfSecure(editor, what);
  if (restrained.has(editor))
    fail(`${what} is not allowed while another editor's start-up file is read`);
}

export async function withoutEffects(editor: Editor, action: () => Promise<void>): Promise<void> {
  if (restrained.has(editor)) return action();
  restrained.add(editor);
  await action().finally(() => restrained.delete(editor));
}
