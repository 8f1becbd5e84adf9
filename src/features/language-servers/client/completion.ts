/** Completion as you type. The menu comes by itself, so it changes no text until a key chooses from it. */
import type {
  CompletionList,
  CompletionItem as ServerItem,
} from "vscode-languageserver-protocol/node";
import {
  type Binding,
  type Command,
  type CommandContext,
  defineCommand,
} from "../../../editor/command.js";
import type { CompletionItem, CompletionRequest } from "../../../editor/completion/sources.js";
import type { Message } from "../../../editor/echo.js";
import type { Editor, TypedText } from "../../../editor/editor.js";
import { fail } from "../../../editor/errors.js";
import { Keymap } from "../../../editor/input/keymap.js";
import { isInLiteral } from "../../../editor/languages/buffer-language.js";
import { assist } from "../../../editor/languages/options.js";
import { attached } from "../../../editor/registry.js";
import { marking } from "../../../editor/render/marking.js";
import { lineStartAt, unitAt } from "../../../text/lines.js";
import { withoutStopping } from "../../../text/watch.js";
import { completesAsTyped } from "../options.js";
import { type Document, documents, requireDocument } from "./document.js";
import { askForSignature } from "./documentation.js";
import { candidatesOf, Menu, wordOf, wordStart } from "./menu.js";
import { protocol } from "./protocol.js";
import { ask, requireAbility, send, trusting } from "./requests.js";
import type { Fields } from "./snippets.js";

/** The server is asked once typing has paused for this long. */
const PAUSE_MS = 60;
const [INVOKED, BY_CHARACTER] = [1, 2] as const;

interface Typing {
  menu?: Menu;
  fields?: Fields;
  /** The last text that was typed, and the version that the buffer had before. */
  last?: { readonly document: Document; readonly text: string; readonly version: number };
  /** The cursor and the version of the text when the menu was last looked at. */
  seen?: readonly [point: number, version: number];
  /** That of the call whose arguments are being typed, from `point` on. */
  signature?: { readonly document: Document; readonly point: number; readonly message: Message };
  /** Stops the timer, or the request, that is under way. */
  cancel?: () => void;
}

const typingOf = attached<Editor, Typing>(() => ({}));

/** Whether keys go into this buffer as text, with no conversion under way. */
const isTypingIn = (editor: Editor, { buffer }: Pick<Document, "buffer">): boolean =>
  editor.field === buffer && editor.keySet.cursorShape !== "block" && !buffer.input?.preedit;

function menuOf(
  document: Document,
  from: number,
  answer: ServerItem[] | CompletionList | null,
): Menu {
  const start = from - lineStartAt(document.buffer.text, from);
  return new Menu(
    document,
    from,
    candidatesOf(answer, start),
    !Array.isArray(answer) && answer?.isIncomplete === true,
  );
}

function open(editor: Editor, menu: Menu): void {
  const { point, store } = menu.document.buffer;
  Object.assign(typingOf(editor), { menu, seen: [point, store.version] });
}

/** Closes the menu and leaves the snippet, if the cursor has gone elsewhere. */
function settled(editor: Editor): Typing {
  const typing = typingOf(editor);
  const { menu, fields, seen } = typing;
  if (menu) {
    const { point, store } = menu.document.buffer;
    const hasOnlyMoved = seen?.[0] !== point && seen?.[1] === store.version;
    if (!hasOnlyMoved && isTypingIn(editor, menu.document) && menu.follow()) open(editor, menu);
    else typing.menu = void menu.settle();
  }
  if (fields && (!fields.isLive || editor.textWindow.buffer !== fields.buffer))
    typing.fields = void fields.release();
  return typing;
}

function askSoon(editor: Editor, document: Document, character: string | undefined): void {
  const typing = typingOf(editor);
  const { buffer, server } = document;
  const from = wordStart(buffer);
  const request = (): void => {
    const isWanted = (): boolean =>
      documents.has(buffer) && isTypingIn(editor, document) && wordStart(buffer) === from;
    if (!isWanted()) return;
    const context = {
      triggerKind: character ? BY_CHARACTER : INVOKED,
      triggerCharacter: character,
    };
    const pending = send(server, protocol().CompletionRequest.type, {
      ...document.cursor,
      context,
    });
    const cancel = (typing.cancel = () => pending.cancel());
    pending.answer
      .then((answer) => {
        if (typing.cancel !== cancel || !isWanted() || (typing.menu?.chosen ?? -1) >= 0) return;
        open(editor, menuOf(document, from, answer));
        editor.refresh();
      })
      .catch(() => undefined);
  };
  typing.cancel = editor.host.clock.after(PAUSE_MS, () => withoutStopping(request));
}

/** After the frame that shows typed text. */
function afterTyping(editor: Editor): void {
  const typing = typingOf(editor);
  const { last, menu } = typing;
  typing.last = undefined;
  if (!last) return;
  const { document, text, version } = last;
  const { buffer, server } = document;
  typing.cancel?.();
  typing.cancel = undefined;
  if (
    version === document.version ||
    !documents.has(buffer) ||
    !buffer.get(completesAsTyped) ||
    !buffer.get(assist)
  )
    return;
  if (isInLiteral(buffer, buffer.point - 1)) return;
  const { completionProvider, signatureHelpProvider } = server.capabilities;
  const isAmong = (list: unknown): boolean =>
    Array.isArray(list) && text !== " " && list.includes(text);
  if (isAmong(signatureHelpProvider?.triggerCharacters)) {
    const { point } = buffer;
    return askForSignature(
      document,
      (message) => (typing.signature = { document, point, message }),
    );
  }
  if (isAmong(completionProvider?.triggerCharacters)) askSoon(editor, document, text);
  else if (
    completionProvider &&
    /^[\w$]$/.test(text) &&
    !/\d/.test(unitAt(buffer.text, wordStart(buffer))) &&
    (!menu || menu.isIncomplete || menu.matches.length === 0)
  )
    askSoon(editor, document, undefined);
}

/** Each key clears the echo area, so the signature is put back until the call is closed or left. */
function keepSignature(editor: Editor): void {
  const typing = typingOf(editor);
  if (!typing.signature) return;
  const { document, point, message } = typing.signature;
  const { buffer } = document;
  const isOnLine = buffer.point >= point && lineStartAt(buffer.text, buffer.point) <= point;
  const typed = isOnLine ? buffer.store.slice(point, buffer.point) : ")";
  const isOpen = typed.split(")").length <= typed.split("(").length;
  if (isOpen && isTypingIn(editor, document)) editor.echo.message ??= message;
  else typing.signature = undefined;
}

function beforeTyping(editor: Editor, { buffer, text }: TypedText): void {
  const typing = typingOf(editor);
  const document = documents.get(buffer);
  const placeholder = typing.fields?.buffer === buffer ? typing.fields.placeholder : undefined;
  if (placeholder) buffer.replace(placeholder.from, placeholder.to, "");
  typing.last = document && { document, text, version: document.version };
}

const onTyping = (name: string, doc: string, run: (typing: Typing) => void): Command =>
  defineCommand({ name, doc, run: ({ editor }) => run(typingOf(editor)) });

const next = onTyping("completion-next", "Choose the next completion.", ({ menu }) =>
  menu?.step(1),
);
const previous = onTyping("completion-previous", "Choose the previous completion.", ({ menu }) =>
  menu?.step(-1),
);
const accept = onTyping("completion-accept", "Take the chosen completion.", (typing) => {
  const fields = typing.menu?.accept();
  typing.menu = undefined;
  if (fields?.isLive) [typing.fields] = [fields, typing.fields?.release()];
  else fields?.release();
});
const cancel = onTyping(
  "completion-cancel",
  "Go back to what was typed.",
  (typing) => (typing.menu = void typing.menu?.cancel()),
);

const OFFERING = new Keymap<Binding>([
  ["<C-n>", next],
  ["<Tab>", next],
  ["<C-p>", previous],
  ["<S-Tab>", previous],
]);
const CHOOSING = new Keymap<Binding>([
  ["<Down>", next],
  ["<Up>", previous],
  ["<CR>", accept],
  ["<C-y>", accept],
  ["<C-e>", cancel],
  ["<C-g>", cancel],
]);
const IN_SNIPPET = new Keymap<Binding>([
  [
    "<Tab>",
    onTyping("snippet-next-field", "Go to the next field.", ({ fields }) => fields?.step(1)),
  ],
  [
    "<S-Tab>",
    onTyping("snippet-previous-field", "Go to the previous field.", ({ fields }) =>
      fields?.step(-1),
    ),
  ],
]);

export function installCompletion(editor: Editor): void {
  const { hooks, decorators, loop } = editor;
  const shownMenu = (): Menu | undefined => {
    const { menu } = settled(editor);
    return menu && menu.matches.length > 0 ? menu : undefined;
  };
  hooks.typing.add((typed) => beforeTyping(editor, typed));
  hooks.beforeRedisplay.add(() => keepSignature(editor));
  hooks.idle.add(() => afterTyping(editor));
  decorators.popups.add(() => shownMenu()?.popup);
  decorators.colourers.add(({ buffer }) => {
    const { fields } = typingOf(editor);
    return fields?.buffer === buffer && fields.placeholder
      ? marking(buffer, [fields.placeholder])
      : undefined;
  });
  loop.overridingKeymaps.add(() => {
    const menu = shownMenu();
    const { fields } = typingOf(editor);
    const isChoosing = (menu?.chosen ?? -1) >= 0;
    return [
      ...(isChoosing ? [CHOOSING] : fields && isTypingIn(editor, fields) ? [IN_SNIPPET] : []),
      ...(menu ? [OFFERING] : []),
    ];
  });
}

async function askForMenu(document: Document, from: number): Promise<Menu> {
  const { server, cursor } = document;
  requireAbility(server, "completionProvider", "completion");
  return trusting(server, async () =>
    menuOf(
      document,
      from,
      await ask(server, protocol().CompletionRequest.type, {
        ...cursor,
        context: { triggerKind: INVOKED },
      }),
    ),
  );
}

/** The first completion is chosen, and taken if it is the only one. */
export async function complete(context: CommandContext): Promise<void> {
  const { editor, buffer } = context;
  const menu = await askForMenu(requireDocument(buffer), wordStart(buffer));
  if (menu.matches.length === 0) fail("No match");
  menu.step(1);
  open(editor, menu);
  if (menu.matches.length === 1) await accept.invoke(context);
}

/** For vi's own way of completing, which takes plain words. */
export async function completionItems({
  buffer,
  from,
}: CompletionRequest): Promise<CompletionItem[]> {
  const { matches } = await askForMenu(requireDocument(buffer), from);
  const start = from - lineStartAt(buffer.text, from);
  return matches.map((it) => ({ text: wordOf(buffer, it).slice(Math.max(start - it.start, 0)) }));
}
