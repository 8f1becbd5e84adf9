// A language server that misbehaves in the way that its argument names.
import { writeFileSync } from "node:fs";

const [manner] = process.argv.slice(2);
const send = (message) => {
  const body = Buffer.from(JSON.stringify({ jsonrpc: "2.0", ...message }));
  return process.stdout.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
};
const at = (line, from, to = from) => ({
  start: { line, character: from },
  end: { line, character: to },
});
const ABILITIES =
  "hover definition references rename documentFormatting documentSymbol codeAction".split(" ");
let [uri, text, version] = ["", "", 0];

function flood() {
  const diagnostics = Array.from({ length: 50 }, () => ({
    range: at(0, 0, 1),
    message: `flood \x1b]0;x\x07 ${Math.random()}`,
  }));
  while (
    send({ method: "textDocument/publishDiagnostics", params: { uri, diagnostics } }) &&
    send({ method: "window/logMessage", params: { message: "x" } })
  );
  process.stdout.once("drain", flood);
}

function follow({ contentChanges, textDocument }) {
  for (const { range, text: inserted } of contentChanges) {
    const offset = ({ line, character }) =>
      text.split("\n", line).reduce((sum, it) => sum + it.length + 1, character);
    text = range
      ? text.slice(0, offset(range.start)) + inserted + text.slice(offset(range.end))
      : inserted;
  }
  ({ version } = textDocument);
}

const whole = () => ({ start: at(0, 0).start, end: at(1e6, 0).end });
const ANSWERS = {
  nonsense: () => [{ range: "here", contents: 7, name: 1 }, 5],
  stale: () => ({
    documentChanges: [
      {
        textDocument: { uri, version: version - 1 },
        edits: [{ range: at(0, 0, 1), newText: "!" }],
      },
    ],
  }),
  overlapping: () => [at(0, 0, 3), at(0, 1, 4)].map((range) => ({ range, newText: "!" })),
  shouting: () => [{ range: whole(), newText: text.toUpperCase() }],
  lossy: () => [{ range: whole(), newText: "gone\n" }],
  mirror: () => ({ contents: JSON.stringify(text) }),
  snippet: () => [
    {
      label: "loop",
      insertTextFormat: 2,
      insertText: "loop(${1:a}, ${2|b,c|}) {\n\t$0\n} \\$$1",
      additionalTextEdits: [{ range: at(0, 0), newText: "use loop\n" }],
    },
  ],
};

function take({ id, method, params }) {
  if (method === "initialize" && manner !== "mute") {
    const capabilities = Object.fromEntries(ABILITIES.map((name) => [`${name}Provider`, true]));
    send({
      id,
      result: { capabilities: { ...capabilities, textDocumentSync: 2, completionProvider: {} } },
    });
  } else if (method === "textDocument/didOpen") {
    ({ uri, text, version } = params.textDocument);
    if (manner === "flooding") flood();
    if (manner === "babbling") process.stdout.write("no protocol\n".repeat(1000));
    if (manner === "huge") process.stdout.write("Content-Length: 9999999999\r\n\r\n");
    if (manner === "meddling")
      send({
        id: "edit",
        method: "workspace/applyEdit",
        params: { edit: { changes: { [uri]: ANSWERS.lossy() } } },
      });
    if (manner === "nonsense")
      send({
        method: "textDocument/publishDiagnostics",
        params: { uri, diagnostics: [{ range: 1 }, null] },
      });
    while (manner === "hanging");
  } else if (method === "textDocument/didChange") follow(params);
  else if (method && id !== undefined && manner === "dying") process.exit(3);
  else if (method && id !== undefined && manner !== "mute")
    send({ id, result: ANSWERS[manner]?.() ?? null });
}

writeFileSync("server-ran", "");
let waiting = Buffer.of();
process.stdin.on("end", () => process.exit());
process.stdin.on("data", (bytes) => {
  waiting = Buffer.concat([waiting, bytes]);
  for (
    let header;
    (header = /^Content-Length: (\d+)\r\n\r\n/.exec(waiting.toString("latin1", 0, 40)));
  ) {
    const end = header[0].length + Number(header[1]);
    if (waiting.length < end) break;
    take(JSON.parse(waiting.toString("utf8", header[0].length, end)));
    waiting = waiting.subarray(end);
  }
});
