import { execFileSync, spawn, spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { removeFolder } from "./folders.js";

const SSHD = "/usr/sbin/sshd";
const PROGRAM = join(import.meta.dirname, "../../bin/tedit.js");

/** Not so for an account with no login shell, or a bare user id as containers have. */
function canLogIn() {
  try {
    return !/nologin|false/.test(userInfo().shell ?? "");
  } catch {
    return false;
  }
}

export const hasSshd = existsSync(SSHD) && canLogIn();

const freePort = () =>
  new Promise((resolve) => {
    const probe = createServer().listen(0, "127.0.0.1", () => {
      const { port } = probe.address();
      probe.close(() => resolve(port));
    });
  });

/** The ids of the processes that run in `folder` or below it with `flag`: those that a test has caused. */
export function processesIn(folder, flag) {
  return readdirSync("/proc").flatMap((id) => {
    try {
      const isOurs =
        readlinkSync(`/proc/${id}/cwd`).startsWith(`${folder}/`) &&
        readFileSync(`/proc/${id}/cmdline`, "utf8").split("\0").includes(flag);
      return isOurs && /^\d+$/.test(id) ? Number(id) : [];
    } catch {
      return [];
    }
  });
}

export function stopServersIn(folder, signal = "SIGKILL") {
  for (const id of processesIn(folder, "--rep-server")) process.kill(id, signal);
}

/** A real sshd on the loopback address, which lets one key in and has tedit on its path. */
export async function startSshd() {
  const folder = mkdtempSync(join(tmpdir(), "tedit-sshd-"));
  const at = (name) => join(folder, name);
  const write = (name, ...lines) =>
    writeFileSync(at(name), `${lines.join("\n")}\n`, { mode: 0o700 });
  const port = await freePort();
  for (const name of ["bin", "home"]) mkdirSync(at(name));
  for (const name of ["host", "id"])
    execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", at(name)]);
  write("bin/tedit", "#!/bin/sh", `exec '${process.execPath}' '${PROGRAM}' "$@"`);
  write(
    "sshd_config",
    `ListenAddress 127.0.0.1:${port}`,
    `HostKey ${at("host")}`,
    `AuthorizedKeysFile ${at("id.pub")}`,
    "PidFile none",
    ...[
      "StrictModes",
      "UsePAM",
      "PasswordAuthentication",
      "KbdInteractiveAuthentication",
      "PermitUserRC",
    ].map((name) => `${name} no`),
    "DisableForwarding yes",
    `SetEnv PATH=${at("bin")}:/usr/bin:/bin HOME=${at("home")} LANG=C.UTF-8`,
  );
  write("known_hosts", `[127.0.0.1]:${port} ${readFileSync(at("host.pub"), "utf8").trim()}`);
  write(
    "ssh_config",
    `IdentityFile ${at("id")}`,
    "IdentitiesOnly yes",
    "BatchMode yes",
    `UserKnownHostsFile ${at("known_hosts")}`,
  );
  write("ssh", "#!/bin/sh", `exec ssh -F '${at("ssh_config")}' "$@"`);

  const missing = /directory: (\/\S+)/.exec(
    spawnSync(SSHD, ["-t", "-f", at("sshd_config")], { encoding: "utf8" }).stderr,
  )?.[1];
  if (missing) mkdirSync(missing, { recursive: true, mode: 0o755 });
  const sshd = spawn(SSHD, ["-D", "-e", "-f", at("sshd_config")]);
  await new Promise((resolve, reject) => {
    let said = "";
    sshd.stderr.on("data", (bytes) => (said += bytes).includes("Server listening") && resolve());
    sshd.on("exit", () => reject(new Error(said)));
  });
  return {
    folder,
    port,
    home: at("home"),
    environment: { TEDIT_SSH: at("ssh") },
    url: (name, user = "") => `ssh://${user}127.0.0.1:${port}/~/${name}`,
    stop() {
      sshd.kill();
      stopServersIn(folder);
      return removeFolder(folder);
    },
  };
}
