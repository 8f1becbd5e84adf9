/** The transport: the user's own ssh, which starts the remote tedit. */
import { spawn } from "node:child_process";
import { fail } from "../../editor/errors.js";
import { causeOf } from "../../files/file-system.js";
import type { Environment } from "../../files/paths.js";
import type { Dial } from "./link.js";
import { describeDestination, type Destination } from "./url.js";

const REMOTE_PROGRAM = /^[A-Za-z0-9_/~][A-Za-z0-9_./-]*$/;
const [NO_CONNECTION, NO_PROGRAM, NOT_RUNNABLE] = [255, 127, 126];
const KEPT_COMPLAINT = 2000;
/** A master connection that ssh leaves behind keeps its standard error open. */
const LAST_OUTPUT_MS = 200;

function sshWords({ user, host, port }: Destination, program: string, isBatch: boolean): string[] {
  const options = [
    "ClearAllForwardings=yes",
    "RemoteCommand=none",
    ...(isBatch ? ["BatchMode=yes"] : []),
  ];
  return [
    ...["-T", "-a", "-x", ...options.flatMap((option) => ["-o", option])],
    ...(user === undefined ? [] : ["-l", user]),
    ...(port === undefined ? [] : ["-p", String(port)]),
    ...["--", host, program, "--rep-stdio"],
  ];
}

export function dialBySsh(
  destination: Destination,
  { TEDIT_SSH, TEDIT_REMOTE }: Environment,
): Dial {
  const [ssh, program, name] = [
    TEDIT_SSH || "ssh",
    TEDIT_REMOTE || "tedit",
    describeDestination(destination),
  ];
  if (!REMOTE_PROGRAM.test(program))
    fail("TEDIT_REMOTE may hold only letters, digits and _ . / - after a first ~");
  return (mayAsk, listener) => {
    // Without a terminal of its own, ssh neither asks nor gets the signals that are typed.
    const child = spawn(ssh, sshWords(destination, program, !mayAsk), { detached: !mayAsk });
    let complaint = "";
    const explain = (status: number | null): string => {
      const said = complaint.trim().split(/\r?\n/).at(-1);
      const isMissing = status === NO_PROGRAM || status === NOT_RUNNABLE;
      // The remote tedit may be there, and lack something of its own, such as Node.
      const blamesOther = said && !said.includes(program.replace(/^~/, ""));
      if (isMissing && (blamesOther || /\bnode\b|interpreter/i.test(said ?? "")))
        return `${program} cannot start on ${name}: ${said}`;
      if (isMissing)
        return `${name} has no program ${program}: install tedit there, or name it in TEDIT_REMOTE${said ? ` (${said})` : ""}`;
      return `${status === NO_CONNECTION ? `ssh cannot connect or log in to ${name}` : `The link to ${name} has closed`}${said ? `: ${said}` : ""}`;
    };
    child.on("error", (error) => listener.closed(`${ssh} cannot be run (${causeOf(error)})`));
    child.on("close", (status) => listener.closed(explain(status)));
    child.on("exit", (status) =>
      setTimeout(() => listener.closed(explain(status)), LAST_OUTPUT_MS).unref(),
    );
    child.stdin.on("error", () => undefined);
    child.stdout.on("data", (bytes: Buffer) => listener.data(bytes));
    child.stderr.on(
      "data",
      (bytes: Buffer) => (complaint = (complaint + bytes.toString()).slice(-KEPT_COMPLAINT)),
    );
    return { write: (bytes) => void child.stdin.write(bytes), close: () => void child.kill() };
  };
}
