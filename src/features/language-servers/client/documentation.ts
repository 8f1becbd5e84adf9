/** What a server can tell of the name, or the call, at the cursor. */
import type { Hover, SignatureHelp } from "vscode-languageserver-protocol/node";
import type { CommandContext } from "../../../editor/command.js";
import type { Message } from "../../../editor/echo.js";
import { fail } from "../../../editor/errors.js";
import { showListing } from "../../../editor/listings/display.js";
import { cutToColumns, stringWidth } from "../../../text/width.js";
import { type Document, requireDocument } from "./document.js";
import { protocol } from "./protocol.js";
import { ask, send, trusting } from "./requests.js";

const MOST_LINES = 2000;

function linesOfHover(hover: Hover | null): string[] {
  const parts = [hover?.contents ?? []]
    .flat()
    .map((part) => (typeof part === "string" ? part : part.value));
  // Some servers write Markdown although they have been asked for plain text.
  const text = parts
    .join("\n")
    .replace(/^```.*\n?/gm, "")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
  return text === "" ? [] : text.split(/\r?\n/, MOST_LINES);
}

/** The signature, with the parameter that the cursor is at marked. */
function signatureOf(
  help: SignatureHelp | null,
): Required<Pick<Message, "lines" | "bar">> | undefined {
  const signature = help?.signatures[help.activeSignature ?? 0] ?? help?.signatures[0];
  if (!signature) return undefined;
  const line = signature.label.replace(/\s/g, " ");
  const label = signature.parameters?.[signature.activeParameter ?? help?.activeParameter ?? 0]
    ?.label ?? [0, 0];
  const from =
    typeof label === "string" ? Math.max(line.indexOf(label, line.indexOf("(")), 0) : label[0];
  return {
    lines: [line],
    bar: { from, to: typeof label === "string" ? from + label.length : label[1] },
  };
}

export async function showDocumentation({ editor, buffer }: CommandContext): Promise<void> {
  const { server, cursor } = requireDocument(buffer);
  const { hoverProvider, signatureHelpProvider } = server.capabilities;
  const lines = await trusting(server, async () => {
    const about = hoverProvider
      ? linesOfHover(await ask(server, protocol().HoverRequest.type, cursor))
      : [];
    const call =
      signatureHelpProvider &&
      signatureOf(await ask(server, protocol().SignatureHelpRequest.type, cursor));
    return [
      ...about,
      ...(call ? [`${about.length > 0 ? "In the call: " : ""}${call.lines.join("")}`] : []),
    ];
  });
  if (lines.length === 0) fail(`${server.name} knows nothing of this`);
  const rows = lines.reduce(
    (sum, line) => sum + Math.ceil((stringWidth(line) + 1) / editor.size.columns),
    0,
  );
  if (rows <= editor.size.rows / 2) editor.echo.list(lines);
  else showListing(editor, "*Documentation*", lines);
}

/** Nothing waits for the answer. */
export function askForSignature(
  { server, cursor }: Document,
  use: (message: Message) => void,
): void {
  const { editor } = server;
  send(server, protocol().SignatureHelpRequest.type, cursor)
    .answer.then((help) => {
      const { lines = [], bar } = signatureOf(help) ?? {};
      if (bar) use({ bar, lines: [cutToColumns(lines.join(""), editor.size.columns - 1)] });
      editor.refresh();
    })
    .catch(() => undefined);
}
