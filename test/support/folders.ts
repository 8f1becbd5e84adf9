import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

/** A program that has just been ended may still write there, as a shell does its history. */
export async function removeFolder(folder, triesLeft = 20) {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch (error) {
    if (error.code !== "ENOTEMPTY" || triesLeft === 0) throw error;
    await sleep(100);
    await removeFolder(folder, triesLeft - 1);
  }
}
