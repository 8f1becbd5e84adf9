import { secure } from "./core-options.js";
import type { Editor } from "./editor.js";
import { fail } from "./errors.js";

export function refuseIfSecure(editor: Editor, what: string): void {
  if (editor.get(secure)) fail(`${what} is not allowed while secure is on`);
}

/** Runs commands that come from a file which the user may not have written. */
export async function securely(editor: Editor, action: () => Promise<void>): Promise<void> {
  const before = editor.get(secure);
  editor.settings.set(secure, true);
  try {
    await action();
  } finally {
    editor.settings.set(secure, before);
  }
}
