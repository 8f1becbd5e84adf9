/** The wiring of `--supdup-listen` and `--supdup`. */
import { dataPath } from "../files/installation.js";
import { localeCodec } from "../files/locale.js";
import { loadDescription } from "../terminal/database.js";
import { unfitness } from "../terminal/terminfo-backend.js";
import { TerminalError } from "../terminal/terminfo.js";
import { type CommandLine, UsageError } from "./arguments.js";
import { complain } from "./complain.js";
import { guardExits, openTerminal } from "./interactive.js";
import { terminalEncoding } from "./locale.js";
import { nodeHost } from "./node-host.js";
import { remoteCode } from "./remote-code.js";
import { configureEditor, startWork } from "./start-up.js";
import { openDevice } from "./terminal-device.js";

const LARGEST_PORT = 65535;
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|::1)$/i;
const WARNING_MS = 3000;

const isPort = (text: string): boolean => /^\d+$/.test(text) && Number(text) <= LARGEST_PORT;

export async function serveSupdup(
  invocation: CommandLine,
  port: string,
  isPlain: boolean,
): Promise<number> {
  if (!isPort(port))
    throw new UsageError(`--supdup-listen takes a port from 0 to ${LARGEST_PORT}, not "${port}"`);
  const host = nodeHost();
  const editor = await configureEditor(host, invocation);
  const listener = await remoteCode().listenForSupdup(editor, Number(port), isPlain);
  Object.assign(host, { screen: listener.screen });
  await startWork(editor, invocation);
  guardExits(editor);
  return listener.run();
}

export async function useSupdup(invocation: CommandLine, address: string): Promise<number> {
  const [, name, bracketed, port = ""] =
    /^(?:([\w.-]+)|\[([\da-f:.]+)\]):(\d+)$/i.exec(address) ?? [];
  const host = name ?? bracketed;
  if (!host || !isPort(port) || Number(port) === 0)
    throw new UsageError(`--supdup takes HOST:PORT, not "${address}"`);
  if (invocation.files.length > 0)
    throw new UsageError("--supdup takes no file: the server has the files");
  const device = openDevice();
  const description = loadDescription(process.env, dataPath(""));
  const lack = unfitness(description);
  if (lack) throw new TerminalError(`terminal type "${description.name}" ${lack}`);
  const { clock } = nodeHost();
  if (!LOOPBACK.test(host)) {
    complain(
      `SUPDUP is not encrypted, and ${host} is another machine; ssh -L is safer. C-c stops.`,
    );
    await new Promise<void>((resolve) => clock.after(WARNING_MS, resolve));
  }
  const terminal = openTerminal(device, description, terminalEncoding(localeCodec(process.env)));
  const lastWords = await remoteCode().runSupdupClient(
    { host, port: Number(port) },
    terminal,
    clock,
  );
  if (lastWords) complain(lastWords);
  return 0;
}
