import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { flagSummaries, parseArguments } from "../../src/cli/arguments.js";
import { readInstalledText } from "../../src/files/installation.js";

test("the man page names every flag", () => {
  const words = readInstalledText("man/tedit.1")
    .replaceAll("\\-", "-")
    .split(/[\s"]+/);
  expect(
    flagSummaries()
      .map(({ name }) => name)
      .filter((name) => !words.includes(name)),
  ).toEqual([]);
});

test.each([
  ["tedit --em", "--emacs"],
  ["tedit --tutor s", "skk"],
])("bash completes %s", (line, completed) => {
  const script = `${parseArguments(["--completion", "bash"])}\nCOMP_WORDS=(${line}); COMP_CWORD=${line.split(" ").length - 1}; _tedit; echo "\${COMPREPLY[@]}"`;
  expect(spawnSync("bash", ["-c", script], { encoding: "utf8" }).stdout).toBe(`${completed}\n`);
});

for (const shell of ["zsh", "fish"]) {
  test.skipIf(spawnSync(shell, ["--version"]).error)(`${shell} can read its completions`, () => {
    expect(
      spawnSync(shell, ["-n", "-c", parseArguments(["--completion", shell])], { encoding: "utf8" }),
    ).toMatchObject({ status: 0, stderr: "" });
  });
}
