/** The emulator of a terminal that a program runs on, here or on a server. */
import type * as Unicode11 from "@xterm/addon-unicode11";
import type * as Headless from "@xterm/headless";
import type { Size } from "../../display/frame.js";
import { loadPackage } from "../../files/installation.js";

export const EMULATED_TYPE = "xterm-256color";

export function newEmulator({ rows, columns }: Size, scrollback: number): Headless.Terminal {
  const { Terminal } = loadPackage("@xterm/headless") as typeof Headless;
  const { Unicode11Addon } = loadPackage("@xterm/addon-unicode11") as typeof Unicode11;
  const terminal = new Terminal({
    rows,
    cols: columns,
    scrollback,
    allowProposedApi: true,
    logLevel: "off",
  });
  terminal.loadAddon(new Unicode11Addon());
  terminal.unicode.activeVersion = "11";
  return terminal;
}

/** `keys` has plain arrows and bracketed pastes; the program may have asked for the other kind. */
export function asAskedFor(keys: string, modes: Headless.IModes): string {
  if (keys.startsWith("\x1b[200~"))
    return modes.bracketedPasteMode ? keys : keys.replace(/\x1b\[20[01]~/g, "");
  return modes.applicationCursorKeysMode ? keys.replace(/\x1b\[(?=[A-DHF])/g, "\x1bO") : keys;
}
