import { Quit } from "../editor/errors.js";
import type { Invocation } from "./arguments.js";
import { complain } from "./complain.js";
import { nodeHost } from "./node-host.js";
import { createEditor } from "./start-up.js";

/** The same editor with no screen. It ends when its keys do. */
export async function runBatch(invocation: Invocation): Promise<number> {
  let failures = 0;
  const onFailure = (message: string, error: unknown): void => {
    if (error instanceof Quit) return;
    failures++;
    complain(message || "a key could not do its work");
  };
  const editor = await createEditor({ ...nodeHost(), onFailure, onWarning: complain }, invocation);
  editor.keys.close();
  const status = await editor.run();
  return status || Math.min(failures, 1);
}
