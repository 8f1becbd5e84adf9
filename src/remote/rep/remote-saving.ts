import type { EditBuffer } from "../../editor/buffer.js";
import { fixEndOfLine } from "../../editor/core-options.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import type { SaveRequest } from "../../editor/files/saving.js";
import { bufferVisiting, replaceContents, visitFile } from "../../editor/files/visiting.js";
import { offer } from "../../editor/prompt/questions.js";
import { allHeld } from "../../editor/remote-files.js";
import { utf8 } from "../../files/encodings/unicode.js";
import { describeFormat, type TextFormat } from "../../files/text-format.js";
import { PagedText } from "../../text/paged-text.js";
import { Refusal } from "./fields.js";
import type { Outcome } from "./link.js";
import { RemoteBuffer } from "./remote-buffer.js";

export const remoteSideOf = ({ remote, name }: EditBuffer): RemoteBuffer =>
  remote instanceof RemoteBuffer ? remote : fail(`${name} is not on another machine`);

async function askServer(
  remote: RemoteBuffer,
  { codec, lineEnd, byteOrderMark }: TextFormat,
  force: boolean,
): Promise<Outcome> {
  const requireLink = (): boolean =>
    remote.link.isDialled ||
    fail(`Not saved: the link to ${remote.link.name} is down; rep-reconnect tries it now`);
  await remote.until(() => {
    const { subscription } = remote;
    subscription.flush();
    return requireLink() && subscription.isLive && !subscription.replica?.hasUnsent;
  });
  let outcome: Outcome | undefined;
  remote.subscription.save(
    { encoding: codec.name, lineEnd, byteOrderMark, force },
    (answer) => (outcome = answer),
  );
  await remote.until(() => outcome !== undefined || !requireLink());
  return outcome ?? fail();
}

async function saveOwn(editor: Editor, buffer: EditBuffer, request: SaveRequest): Promise<void> {
  const remote = remoteSideOf(buffer);
  await remote.opened();
  if (buffer.get(fixEndOfLine) || editor.changesTextOnSaving.some((does) => does(buffer)))
    await allHeld(buffer);
  await editor.awaitHook(editor.hooks.beforeSaving, buffer);
  if (buffer.get(fixEndOfLine)) buffer.endsItsLastLine = true;
  editor.hooks.saving.run(buffer);
  const { localCopy } = remote;
  let [format, force] = [{ ...buffer.format, ...request.format }, false];
  for (
    let outcome;
    "error" in (outcome = await askServer(remote, format, force)) && remote.localCopy === localCopy;
  ) {
    const { error } = outcome;
    const code = error instanceof Refusal ? error.code : undefined;
    const problem = error.message.replace(/^Not saved: /, "");
    if (code === "changed-on-disk" && !force && (await offer(editor, `${problem}. Overwrite it?`)))
      force = true;
    else if (code === "unmappable" && (await offer(editor, `${problem}. Save as UTF-8?`)))
      format = { ...format, codec: utf8, byteOrderMark: false };
    else fail(`Not saved: ${problem}`);
  }
  if (remote.localCopy !== localCopy)
    fail(
      `Not saved: the server has lost track of ${buffer.name}; your text is in ${remote.localCopy?.buffer.name}`,
    );
  buffer.readOnly = false;
  editor.echo.say(`"${buffer.file?.path}" written, ${describeFormat(format)}`);
}

/** Text goes to another remote file by way of a buffer for that. */
async function saveCopy(
  editor: Editor,
  buffer: EditBuffer,
  url: string,
  { span, append, adopt, format }: SaveRequest,
): Promise<void> {
  await allHeld(buffer);
  const content = buffer.store.slice(span?.from ?? 0, span?.to ?? buffer.store.length);
  const open = bufferVisiting(editor, url);
  if (open) fail(`Not saved: ${url} is open; save it from its own buffer, whole`);
  const target = visitFile(editor, url);
  try {
    await allHeld(target);
    if (target.modified) fail(`Not saved: ${url} has unsaved changes on the server`);
    if (
      !append &&
      target.store.length > 0 &&
      !(await offer(editor, `${url} exists. Overwrite it?`))
    )
      fail(`Not saved: ${url} exists`);
    if (append) target.replace(target.store.length, target.store.length, content);
    else replaceContents(target, new PagedText(content));
    await saveOwn(editor, target, { format: append ? format : { ...buffer.format, ...format } });
    if (!adopt || span || append) return;
    target.point = buffer.point;
    for (const window of editor.windows.showing(buffer)) editor.windows.show(target, window);
    editor.buffers.kill(buffer);
  } finally {
    if (editor.windows.showing(target).length === 0) editor.buffers.kill(target);
  }
}

export const saveRemote = (
  editor: Editor,
  buffer: EditBuffer,
  url: string,
  request: SaveRequest,
): Promise<void> =>
  buffer.file?.path === url && !request.span && !request.append
    ? saveOwn(editor, buffer, request)
    : saveCopy(editor, buffer, url, request);
