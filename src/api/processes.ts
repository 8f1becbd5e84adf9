import type { Editor } from "../editor/editor.js";
import { fail } from "../editor/errors.js";
import { folderOf } from "../editor/files/visiting.js";
import { Process } from "../editor/processes/process.js";
import { Transcript } from "../editor/processes/transcript.js";
import { bufferBehind } from "./buffer.js";
import { callBack, requireText } from "./guarding.js";
import type * as Api from "./tedit.js";

export function startProcess(
  editor: Editor,
  ...[given, options = {}]: Parameters<Api.Editor["startProcess"]>
): Api.Process {
  const [program = fail("There is no program to start"), ...words] = given.map((word) =>
    requireText(word, "word"),
  );
  const buffer = options.buffer && bufferBehind(options.buffer);
  const transcript = buffer && new Transcript(editor, buffer);
  const process = new Process(editor, {
    name: program,
    program,
    words,
    buffer,
    folder: folderOf(editor, editor.buffer),
    onOutput(text) {
      transcript?.add(text);
      if (buffer?.isScratch && !buffer.file) transcript?.trim();
      callBack(editor, program, () => options.onOutput?.(text));
    },
    onEnd({ description }) {
      if (transcript) buffer.store.marks.release(transcript.end);
      if (process.id === undefined) editor.warn(`${program} ${description}`);
    },
  });
  // Whatever awaits the end may change the screen, so it is drawn after that.
  void process.ended.then(() => editor.host.clock.yield()).then(() => editor.refresh());
  return {
    get status() {
      return process.ending && (process.ending.status ?? null);
    },
    exited: process.ended.then(({ status }) => status ?? null),
    send: (text) => process.send(requireText(text)),
    endInput: () => process.endInput(),
    signal: (name) => process.signal(name as NodeJS.Signals),
  };
}
