import { defineCommand, type Parameter } from "../../../../editor/command.js";
import { fail } from "../../../../editor/errors.js";
import { completeFrom } from "../../../../editor/prompt/completion.js";
import { ask } from "../../../../editor/prompt/prompt.js";
import { codecNamed, encodingNames } from "../../../../files/encodings/registry.js";
import { isLineEnd } from "../../../../files/line-ends.js";
import type { TextFormat } from "../../../../files/text-format.js";
import { revertAsking } from "./files.js";

/** A name such as `euc-jp`, `utf-8-with-signature-dos`, or just `unix`. */
const codingSystem: Parameter<Partial<TextFormat>> = async ({ editor }) => {
  const answer = await ask(editor, {
    label: "Coding system: ",
    history: "coding",
    complete: completeFrom(() => encodingNames),
  });
  const [, name = "", signature, lineEnd = ""] =
    /^(.*?)(-with-signature)?(?:-?(unix|dos|mac))?$/.exec(answer) ?? [];
  const ends = isLineEnd(lineEnd) ? { lineEnd } : {};
  if (name === "" || name === "undecided") return ends;
  const codec = codecNamed(name) ?? fail(`Unknown encoding: ${name}`);
  return { ...ends, codec, byteOrderMark: signature !== undefined || name === "utf-16" };
};

export const revertWithCodingSystem = defineCommand({
  name: "revert-buffer-with-coding-system",
  doc: "Read the buffer's file again in another encoding.",
  parameters: [codingSystem],
  run: revertAsking,
});

export const setCodingSystem = defineCommand({
  name: "set-buffer-file-coding-system",
  doc: "Choose the encoding and line ends with which the file is saved.",
  parameters: [codingSystem],
  run: ({ buffer }, format) => buffer.convert(format),
});
