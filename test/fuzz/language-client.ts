// The language client, against a server whose answers are spoilt.
import { equal } from "node:assert";
import { HOME, memoryFileSystem, startEditor } from "../support/editor.js";
import { mutatedJson } from "./inputs.js";

const TEXT = "def 値(a):\n    return '😀' + a\n";
const uri = `file://${HOME}/a.py`;
const range = { start: { line: 1, character: 4 }, end: { line: 1, character: 10 } };
const edit = {
  documentChanges: [{ textDocument: { uri, version: null }, edits: [{ range, newText: "yield" }] }],
};
const symbol = { name: "f", kind: 12, range, selectionRange: range };
const ANSWERS = {
  hover: { contents: [{ value: "doc" }, "more"] },
  signatureHelp: { signatures: [{ label: "f(a)", parameters: [{ label: [2, 3] }] }] },
  definition: [{ targetUri: uri, targetSelectionRange: range }],
  references: [{ uri, range }],
  rename: edit,
  formatting: [{ range, newText: "" }],
  codeAction: [{ title: "fix", edit, command: { command: "c" } }],
  documentSymbol: [{ ...symbol, children: [symbol] }],
  completion: {
    items: [
      {
        label: "ab",
        detail: "d",
        insertTextFormat: 2,
        textEdit: { range, newText: "ab(${1:c})" },
        additionalTextEdits: [{ range, newText: "x" }],
      },
      { label: "ac" },
    ],
  },
};
const ABILITIES =
  "hover definition references rename documentFormatting codeAction documentSymbol".split(" ");
const KEYS = [
  "K",
  "gd",
  "grr<CR>",
  "grnx<CR>",
  "gra<CR>",
  ":lsp format<CR>",
  "gO<CR>",
  "]d",
  ":lsp diagnostics<CR><CR>",
  "oa",
  "<C-n>",
  "<CR>",
  "<Tab>",
  "(",
  "<Esc>",
  "<C-z><C-M-i><CR><C-z>",
];

export async function languageClient(choose) {
  const spoilt = (value) => (choose.random() < 0.5 ? mutatedJson(choose, value) : value);
  const startChild = (_, listener) => {
    const send = (message) => {
      const body = JSON.stringify(message);
      setImmediate(() =>
        listener.output(Buffer.from(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`)),
      );
    };
    const capabilities = {
      ...Object.fromEntries(ABILITIES.map((it) => [`${it}Provider`, true])),
      completionProvider: {},
      signatureHelpProvider: { triggerCharacters: ["("] },
    };
    const write = (bytes) => {
      const { id, method = "" } = JSON.parse(String(bytes).split("\r\n\r\n")[1]);
      const result =
        method === "initialize" ? { capabilities } : spoilt(ANSWERS[method.split("/")[1]] ?? null);
      send(
        spoilt({
          method: "textDocument/publishDiagnostics",
          params: { uri, diagnostics: [{ range, message: "wrong", severity: 2 }] },
        }),
      );
      if (id !== undefined && method) send({ id, result: result ?? null });
    };
    return { write, endInput() {}, pause() {}, resume() {}, signal() {} };
  };
  const fs = memoryFileSystem({ "a.py": TEXT, "/bin/pyright-langserver": "" });
  fs.chmodSync("/bin/pyright-langserver", 0o755);
  const session = await startEditor(["a.py"], {
    fs,
    host: { startChild },
    environment: { PATH: "/bin" },
  });
  const { buffer, echo } = session.editor;
  // Reading rests now and then, so the clock must run while a command waits.
  const ticking = setInterval(() => session.clock.advance(100), 1);
  try {
    await session.type(":lsp start<CR>");
    for (let left = 25; left > 0; left--) {
      await session.type(choose.pick(KEYS));
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
  } finally {
    clearInterval(ticking);
  }
  equal(
    echo.log.find((line) => line.includes("Internal error")),
    undefined,
  );
  for (let position = buffer.undo.end; position > 0; position--) buffer.undo.undo(position);
  equal(buffer.store.toString(), TEXT);
}
