import { dirname, join } from "node:path";
import type { EditBuffer } from "../../editor/buffer.js";
import { defineCommand } from "../../editor/command.js";
import type { Editor } from "../../editor/editor.js";
import { fail } from "../../editor/errors.js";
import { displayBuffer, fillListing } from "../../editor/listings/display.js";
import type { MajorMode } from "../../editor/modes.js";
import * as parameter from "../../editor/prompt/parameters.js";
import { attached } from "../../editor/registry.js";
import { outputOf, quoteForShell } from "../../editor/shell.js";
import { explaining } from "../../files/file-system.js";
import { readInstalledText } from "../../files/installation.js";
import { downcase } from "../../text/case.js";
import { type FillRules, breakLines } from "../../text/fill.js";
import { hangingWithin } from "../../text/kinsoku.js";

/** tedit's own documentation, and the system's. */

export const INFO: MajorMode = {
  name: "info-mode",
  label: "Info",
  doc: "A page of tedit's manual.",
  isSpecial: true,
};

const LINK = /\[[^\]]*\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g;
/** The pages that led to this one, which is the last. */
const trailOf = attached<Editor, { path: string; point: number }[]>(() => []);

/** A listing of code, or else a paragraph or an item of a list. Headings and tables match neither. */
const BLOCK = /^```[^]*?^```|^(- |\d+\. )?([^\s#|].*(?:\n(?!- |\d+\. |```) *[^\s#|].*)*)/gm;

/** The pages are written for wider screens than a terminal's. */
const refilled = (page: string, rules: FillRules): string =>
  page.replace(BLOCK, (block, bullet: string | undefined = "", body: string | undefined) =>
    body === undefined
      ? block
      : breakLines(body.replace(/\n */g, " "), bullet, " ".repeat(bullet.length), rules).join("\n"),
  );

function showPage(editor: Editor, path: string, place: (content: string) => number): void {
  const written = explaining("open the manual", () => readInstalledText(path));
  const {
    area,
    buffer: { metrics },
  } = editor.windows.selected;
  const content = refilled(written, {
    width: area.columns - 2,
    metrics,
    kinsoku: hangingWithin(0),
  });
  const buffer = fillListing(editor, "*info*", content, INFO);
  editor.windows.show(buffer);
  buffer.point = place(content);
  editor.window.topLine = buffer.line;
  trailOf(editor).push({ path, point: 0 });
}

function headingIn(content: string, anchor: string | undefined): number {
  const slug = (heading: string): string =>
    downcase(heading)
      .replace(/[^\p{L}\p{N} -]/gu, "")
      .replaceAll(" ", "-");
  return (
    [...content.matchAll(/^#+ (.*)/gm)].find(([, heading = ""]) => slug(heading) === anchor)
      ?.index ?? 0
  );
}

const linksOf = (buffer: EditBuffer): RegExpExecArray[] => [
  ...buffer.read(buffer.accessible).matchAll(LINK),
];

export const commands = [
  defineCommand({
    name: "info",
    doc: "Read tedit's manual.",
    run({ editor }) {
      showPage(editor, "README.md", () => 0);
      editor.echo.say("Tab goes to the next link, Enter follows it, l goes back, q leaves");
    },
  }),
  defineCommand({
    name: "info-next-link",
    doc: "Move to the next link of the manual.",
    run({ buffer }) {
      const links = linksOf(buffer);
      buffer.point = (
        links.find(({ index }) => index > buffer.point) ??
        links[0] ??
        fail("This page has no links")
      ).index;
    },
  }),
  defineCommand({
    name: "info-follow-link",
    doc: "Go to the page of the manual that the link at the cursor names.",
    run({ editor, buffer }) {
      const here = trailOf(editor).at(-1);
      const link = linksOf(buffer).find(
        ({ 0: whole, index }) =>
          index + whole.length > buffer.point && buffer.text.lineAt(index) <= buffer.line,
      );
      if (!here || !link || buffer.mode !== INFO) return fail("There is no link here");
      here.point = buffer.point;
      showPage(editor, link[1] ? join(dirname(here.path), link[1]) : here.path, (content) =>
        headingIn(content, link[2]),
      );
    },
  }),
  defineCommand({
    name: "info-back",
    doc: "Go back to the previous page of the manual.",
    run({ editor }) {
      const trail = trailOf(editor);
      const { path, point } = trail.at(-2) ?? fail("This is the first page");
      trail.length -= 2;
      showPage(editor, path, () => point);
    },
  }),
  defineCommand({
    name: "man",
    doc: "Show a page of the system's manual, such as ls or printf(3).",
    parameters: [parameter.text("Manual page", "man")],
    async run({ editor }, topic) {
      const words = topic
        .trim()
        .replace(/^(.+)\((\w+)\)$/, "$2 $1")
        .split(/\s+/)
        .map(quoteForShell);
      const page = await outputOf(
        editor,
        `env MANWIDTH=${editor.size.columns - 2} man -- ${words.join(" ")}`,
      );
      // Bold and underlined letters are written over each other, or between colour codes.
      displayBuffer(
        editor,
        fillListing(editor, `*Man ${topic}*`, page.replace(/.\x08|\x1b\[[\d;]*m/gu, "")),
      );
    },
  }),
];
