import { chmodSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { eventually, readIn, runProgram, scratchFolder, startProgram } from "../support/program.js";
import { hasSshd, processesIn, startSshd } from "../support/sshd.js";

const batch = (folder, environment, ...words) =>
  runProgram(folder, ["--batch", ...words], {
    env: { PATH: process.env.PATH, HOME: folder, ...environment },
  });

function recordingSsh(next = "true") {
  const folder = scratchFolder({
    ssh: `#!/bin/sh\nprintf '%s\\n' "$@" >> "$HOME/words"\nexec ${next} "$@"\n`,
  });
  chmodSync(join(folder, "ssh"), 0o755);
  return [folder, { TEDIT_SSH: join(folder, "ssh") }];
}

test.each(["-x", "a;b", "a%0Ab"])("the host %s is refused before anything runs", (host) => {
  const [folder, environment] = recordingSsh();
  expect(batch(folder, environment, `ssh://${host}/file`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("is not a host's name"),
  });
  expect(existsSync(join(folder, "words"))).toBe(false);
});

test.each([
  [{ TEDIT_REMOTE: "tedit; x" }, "TEDIT_REMOTE may hold only"],
  [{ TEDIT_SSH: "/no/such/ssh" }, "/no/such/ssh cannot be run"],
])("%j is reported", (environment, message) =>
  expect(batch(scratchFolder(), environment, "ssh://127.0.0.1/file").stderr).toContain(message),
);

describe.skipIf(!hasSshd)("through a real sshd", () => {
  let far;
  beforeAll(async () => void (far = await startSshd()));
  afterAll(() => far?.stop());
  const SIZE = { rows: 24, columns: 100 };

  test.each([
    ["UTF-8", Buffer.from("はじめに〜\n")],
    ["EUC-JP", iconv.encode("はじめに、お読みください。\n", "euc-jp")],
    ["CRLF", Buffer.from("はじめに\r\nおわり\r\n")],
    [
      "invalid bytes",
      Buffer.concat([
        Buffer.from("はじめに、お読みください。\n"),
        Buffer.of(0xff, 0xc0, 0x0d),
        Buffer.from(" おわり"),
      ]),
    ],
  ])("%s is saved as local editing saves it", async (name, bytes) => {
    const folder = scratchFolder({ file: bytes });
    writeFileSync(join(far.home, name), bytes);
    for (const file of ["file", far.url(encodeURIComponent(name))]) {
      const session = startProgram(folder, ["--private", "--dict", "builtin", file], {
        ...SIZE,
        environment: far.environment,
      });
      await session.shows("はじめに");
      session.type("o<C-j>Nihongo woKaKu.<Esc>:wq<CR>");
      expect((await session.ended).exitCode).toBe(0);
    }
    const local = readFileSync(join(folder, "file"));
    expect([readFileSync(join(far.home, name)), local.length > bytes.length]).toEqual([
      local,
      true,
    ]);
  });

  test.each(["a b", `q'u"o`, "$(touch x)", "-rf"])(
    "the path %s opens as it is, and ssh never sees it",
    (name) => {
      const [folder, environment] = recordingSsh(far.environment.TEDIT_SSH);
      expect(batch(folder, environment, "--keys", "ix<Esc>:wq<CR>", far.url(name)).stderr).toBe("");
      expect(readIn(far.home, name)).toBe("x\n");
      expect(readIn(folder, "words").replaceAll("\n", " ")).toMatch(
        /^-T -a -x -o ClearAllForwardings=yes -o RemoteCommand=none (-o BatchMode=yes )?-p \d+ -- 127.0.0.1 tedit --rep-stdio $/,
      );
    },
  );

  test.each([
    [
      "nobody-at-all@",
      {},
      /ssh cannot connect or log in to nobody-at-all@127.0.0.1:\d+: .*Permission denied/,
    ],
    ["", { TEDIT_REMOTE: "absent" }, /has no program absent: install tedit there/],
  ])("a failure as %j with %j says which it is", (user, more, message) => {
    expect(
      batch(scratchFolder(), { ...far.environment, ...more }, far.url("file", user)),
    ).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });

  test("if the remote tedit finds no Node, that is what the user is told", () => {
    const folder = scratchFolder({ tedit: "#!/usr/bin/env nodeless\n" });
    chmodSync(join(folder, "tedit"), 0o755);
    const environment = { ...far.environment, TEDIT_REMOTE: join(folder, "tedit") };
    expect(batch(folder, environment, far.url("file")).stderr).toMatch(
      /cannot start on .*nodeless/,
    );
  });

  test("the remote shell takes Japanese and C-c, and is the same after a cut", async () => {
    const session = startProgram(scratchFolder(), ["--dict", "builtin", far.url("notes")], {
      ...SIZE,
      environment: far.environment,
    });
    const step = (keys, shown) => (session.type(keys), session.shows(shown));
    await session.shows("[New]");
    await step(":rep-shell<CR>PS1=ready$((1+1)); kept=yes<CR>", "ready2");
    await step("echo <C-j>kana<CR>", "\nかな\nready2");
    await step("<C-]><C-x><C-j><C-x><C-j><C-]>lecho <C-j>Nihongo <C-j>l<CR>", "\n日本語\nready2");
    for (const [mode, arrives] of [
      ["l", "\na\n"],
      ["h", "\n^[[200~a^[[201~\n"],
    ]) {
      await step(`printf '\\033[?2004${mode}${mode}%s\\n' 42; head -n1 | cat -v<CR>`, `${mode}42`);
      session.send("\x1b[200~a\x1b[201~\r");
      await session.shows(`${arrives}ready2`);
    }
    await step("echo begun$((1+2)) | cat - /dev/tty<CR>", "begun3");
    await step("<C-c>", "^C\nready2");
    for (const id of processesIn(far.folder, "--rep-stdio")) process.kill(id, "SIGKILL");
    await session.shows("offline");
    await eventually(() => expect(session.lines.at(-2)).not.toContain("offline"));
    await step("echo $kept<CR>", "\nyes\nready2");
    await step("<C-]>?^日本<CR>yy:b notes<CR>P:w<CR>", "written");
    expect(readIn(far.home, "notes")).toBe("日本語\n\n");
  }, 60_000);
});
