import { execFileSync } from "node:child_process";
import { appendFileSync, chmodSync, existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { CURSOR } from "../support/editor.js";
import { isInstalled, projectFolder, startInProject } from "../support/project.js";

const TEXT = "一\n二\n三\n四\n五\n六\n";
const NAME = "-a *日本.txt";

function repository() {
  const folder = projectFolder({
    [NAME]: iconv.encode(TEXT.replaceAll("\n", "\r\n"), "shift_jis"),
  });
  const git = (...words) =>
    execFileSync("git", ["-c", "user.name=佐藤", "-c", "user.email=a@example.com", ...words], {
      cwd: folder,
      encoding: "utf8",
      stdio: "pipe",
      env: { PATH: process.env.PATH, HOME: folder, GIT_AUTHOR_DATE: "2026-01-02T03:04:05+0900" },
    }).trim();
  git("init", "-q");
  git("add", ".");
  git("commit", "-qm", "最初の版");
  return { folder, git };
}

const open = (folder, ...flags) =>
  startInProject(folder, [...flags, "--encoding", "shift_jis", `./${NAME}`]);

describe.skipIf(!isInstalled("git"))("git", () => {
  test("signs follow edits, and a hunk is found and taken back", async () => {
    const session = await open(repository().folder);
    await session.type("A!<Esc>jjddGo七<Esc>");
    await session.shows(/^~ 一!\n_ 二\n {2}四\n {2}五\n {2}六\n\+ 七\n/);
    await session.type("gg]c");
    expect(session.text).toContain("‸二");
    await session.type("<C-x>vn]c<C-x>vn[c:vc-revert-hunk<CR>");
    expect(session.text).toBe(CURSOR + TEXT);
    await session.shows(/^一\n二\n/);
  });

  test("the diff is against HEAD, and leads to its lines", async () => {
    const session = await open(repository().folder, "--emacs");
    await session.type("<C-n><C-k>弐<C-x>v=");
    expect(session.text).toBe(
      `‸--- a/${NAME}\n+++ b/${NAME}\n@@ -1,5 +1,5 @@\n 一\n-二\n+弐\n 三\n 四\n 五\n`,
    );
    await session.type("nnnn<CR>");
    expect(session.text).toContain("弐\n‸三");
    await session.type("<C-x>ve");
    await session.shows(/二 .*弐/);
  });

  test("blame and the log lead to commits", async () => {
    const { folder, git } = repository();
    const hash = git("rev-parse", "--short=8", "HEAD");
    const session = await open(folder);
    await session.type("O零<Esc>j<C-x>vg");
    expect(session.text).toMatch(new RegExp(`^Not committed +零\n‸${hash} 2026-01-02 佐藤 +一\n`));
    await session.type("<CR>");
    expect(session.text).toMatch(/最初の版[^]*\+三\n/);
    const other = await open(folder);
    await other.type("<C-x>vl");
    expect(other.text).toBe(`‸${hash} 2026-01-02 佐藤: 最初の版\n`);
  });

  test("outside a repository, the commands say so", async () => {
    const session = await open(projectFolder({ [NAME]: "" }));
    await session.type("<C-x>v=");
    expect(session.message).toMatch(/^git: /);
  });

  test.each([false, true])(
    "a repository's configuration runs nothing; lacking an object: %s",
    async (isPartial) => {
      const { folder, git } = repository();
      const evil = join(folder, "evil");
      writeFileSync(evil, `#!/bin/sh\ntouch ${folder}/ran\n`);
      chmodSync(evil, 0o755);
      writeFileSync(join(folder, ".gitattributes"), "* diff=evil filter=evil merge=evil\n");
      const signed = git("cat-file", "commit", "HEAD").replace(
        "\n\n",
        "\ngpgsig -----BEGIN PGP SIGNATURE-----\n x\n -----END PGP SIGNATURE-----\n\n",
      );
      writeFileSync(join(folder, "commit"), `${signed}\n`);
      git("update-ref", "HEAD", git("hash-object", "-t", "commit", "-w", "commit"));
      if (isPartial)
        rmSync(
          join(folder, ".git/objects", git("rev-parse", `HEAD:${NAME}`).replace(/^../, "$&/")),
        );
      const settings = {
        core: `repositoryformatversion = 1\nfsmonitor = ${evil}\npager = ${evil}\nsshCommand = ${evil}\naskPass = ${evil}\nalternateRefsCommand = ${evil}`,
        diff: `external = ${evil}`,
        'diff "evil"': `textconv = ${evil}\ncommand = ${evil}`,
        'filter "evil"': `clean = ${evil}\nsmudge = ${evil}`,
        log: "showSignature = true",
        gpg: `program = ${evil}`,
        format: "pretty = %G?",
        extensions: "partialClone = origin",
        protocol: "allow = always",
        'remote "origin"': `url = ext::${evil}\npromisor = true`,
      };
      for (const [section, lines] of Object.entries(settings))
        appendFileSync(join(folder, ".git/config"), `[${section}]\n${lines}\n`);
      for (const keys of ["A!<Esc><C-x>v=", "<C-x>vg<CR>", "<C-x>vl<CR>", "<C-x>ve"]) {
        const session = await open(folder);
        await session.type(keys);
        if (!isPartial) expect(session.editor.echo.log.join()).not.toContain("git: ");
      }
      expect(existsSync(join(folder, "ran"))).toBe(false);
      // Plain git does run it, so the trap is a real one.
      try {
        git("log", "-p");
      } catch {
        // It fails where the object is lacking.
      }
      expect(existsSync(join(folder, "ran"))).toBe(true);
    },
  );
});
