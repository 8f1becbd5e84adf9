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
  [["-tmain"], { tag: "main", startsIn: "command" }],
  [["-RuNONE"], { readOnly: true, startUpFile: "NONE" }],
  [["-cs/a/b/", "+2", "-Rc", "-3", "f"], { commands: ["s/a/b/", "2", "-3"], files: ["f"] }],
  [["-w20", "-es"], { commands: ["set window=20"], startsIn: "ex-script" }],
  [["--keys", "-tx", "--", "-ty"], { keys: "-tx", files: ["-ty"] }],
])("%j: short flags group, and take a value joined to them", (words, meaning) => {
  expect(parseArguments(words)).toMatchObject(meaning);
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
