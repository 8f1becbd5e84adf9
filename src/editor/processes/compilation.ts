/** A run of a compiler or of grep, whose messages are the list of places that both key sets step through. */
import { attempt } from "../../files/file-system.js";
import { indentEnd, lineText } from "../../text/lines.js";
import type { Mark } from "../../text/marks.js";
import { plural } from "../../text/plural.js";
import { TextView } from "../../text/text-view.js";
import type { EditBuffer } from "../buffer.js";
import type { Editor } from "../editor.js";
import { bufferVisiting, resolvePath, visitFile } from "../files/visiting.js";
import { fillListing } from "../listings/display.js";
import {
  adoptLocations,
  type Location,
  type LocationLine,
  LOCATIONS,
  offsetOfPosition,
} from "../listings/locations.js";
import { attached } from "../registry.js";
import { folderChangeIn, type NamedPlace, placesNamedIn } from "./error-messages.js";
import { Process, shellRequest } from "./process.js";
import { Transcript } from "./transcript.js";

/** Beyond this much output the program is stopped, since the first messages are the ones to keep. */
const [MOST_LINES, MOST_UNITS] = [200_000, 1 << 24];
/** Every mark costs each change some time, so later places go by their line numbers alone. */
const MOST_MARKS = 2000;

interface Place extends NamedPlace {
  anchor?: { readonly buffer: EditBuffer; readonly mark: Mark };
}

const latestOf = attached<Editor, { compilation?: Compilation }>(() => ({}));
export const latestCompilation = (editor: Editor): Compilation | undefined =>
  latestOf(editor).compilation;

export class Compilation {
  readonly buffer: EditBuffer;
  readonly process: Process;
  /** One for each whole line of the buffer. */
  readonly lines: LocationLine[] = [];
  private readonly transcript: Transcript;
  private readonly folders: string[];
  /** By path; nothing for a name that is no file's. */
  private readonly places = new Map<string, Place[] | undefined>();
  private placeCount = 0;
  private markCount = 0;
  private state: "reading" | "overflowed" | "dropped" = "reading";

  constructor(
    private readonly editor: Editor,
    readonly kind: string,
    readonly command: string,
    readonly folder: string,
  ) {
    this.folders = [folder];
    this.buffer = fillListing(
      editor,
      `*${kind}*`,
      `${command.replaceAll("\n", " ")}\n\n`,
      LOCATIONS,
    );
    this.buffer.folder = folder;
    this.lines.push({ text: command }, { text: "" });
    this.transcript = new Transcript(editor, this.buffer);
    this.process = new Process(editor, {
      ...shellRequest(editor, command, folder),
      name: command,
      buffer: this.buffer,
      onOutput: (text) => this.take(text),
      onEnd: ({ description }) => this.finish(description),
    });
    this.process.endInput();
    const stopWatching = editor.hooks.inStepWithFile.add(
      (buffer, how) => how === "opened" && this.anchorAllIn(buffer),
    );
    adoptLocations(
      editor,
      this.buffer,
      this.lines,
      this.process.ended,
      () => (stopWatching(), this.drop()),
    );
    latestOf(editor).compilation = this;
  }

  private take(output: string): void {
    if (this.state !== "reading") return;
    const { store } = this.buffer;
    this.transcript.add(output);
    this.readLines();
    if (store.length <= MOST_UNITS && store.lines.count <= MOST_LINES) return;
    this.state = "overflowed";
    this.process.stop();
  }

  private finish(description: string): void {
    if (this.state === "dropped") return;
    const outcome = this.state === "overflowed" ? "was stopped for printing too much" : description;
    const summary = `${this.command.trim()} ${outcome}`;
    this.transcript.note("");
    this.readLines();
    this.transcript.note(summary);
    const last =
      this.placeCount === 0 && outcome !== "finished"
        ? this.lines.slice(2).findLast(({ text }) => text !== "")?.text
        : undefined;
    this.editor.echo.say(
      last ? `${summary}: ${last}` : `${summary}; ${plural(this.placeCount, "place")} listed`,
    );
  }

  private readLines(): void {
    const text = new TextView(this.buffer.store);
    while (this.lines.length < text.lastLine) {
      const message = lineText(text, this.lines.length);
      const change = folderChangeIn(message);
      if (change?.folder)
        this.folders.push(resolvePath(this.editor, change.folder, this.folders.at(-1)));
      else if (change && this.folders.length > 1) this.folders.pop();
      this.lines.push({ text: message, locate: this.locatorFor(message) });
    }
  }

  private locatorFor(message: string): LocationLine["locate"] {
    const { editor, places } = this;
    for (const place of placesNamedIn(message)) {
      const path = resolvePath(editor, place.name, this.folders.at(-1));
      if (!places.has(path))
        places.set(
          path,
          !path.includes("\0") && attempt(() => editor.host.fs.statSync(path))?.isFile()
            ? []
            : undefined,
        );
      if (!places.get(path)?.push(place)) continue;
      this.placeCount++;
      const open = this.markCount < MOST_MARKS ? bufferVisiting(editor, path) : undefined;
      if (open) this.anchor(place, open);
      return () => this.locate(place, visitFile(editor, path));
    }
    return undefined;
  }

  private locate(place: Place, buffer: EditBuffer): Location {
    if (place.anchor?.buffer === buffer) return { buffer, offset: place.anchor.mark.offset };
    const offset = offsetOfPosition(buffer, place);
    return {
      buffer,
      offset:
        place.column > 0
          ? offset
          : buffer.widened(() => indentEnd(buffer.text, buffer.text.lineAt(offset))),
    };
  }

  private anchor(place: Place, buffer: EditBuffer): void {
    if (this.markCount++ < MOST_MARKS)
      place.anchor = {
        buffer,
        mark: buffer.store.marks.create(this.locate(place, buffer).offset, "after"),
      };
  }

  private anchorAllIn(buffer: EditBuffer): void {
    for (const place of this.places.get(buffer.file?.path ?? "") ?? []) this.anchor(place, buffer);
  }

  private drop(): void {
    this.state = "dropped";
    this.process.stop();
    this.buffer.store.marks.release(this.transcript.end);
    for (const { anchor } of [...this.places.values()].flatMap((places) => places ?? []))
      anchor?.buffer.store.marks.release(anchor.mark);
  }
}
