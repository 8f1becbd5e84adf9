/** A run of a compiler or of grep, whose messages are the list of places that both key sets step through. */
import { fileSource } from "../../files/byte-source.js";
import { type Detected, detectEncoding } from "../../files/encodings/detect.js";
import { attempt, withOpenFile } from "../../files/file-system.js";
import { localeCodec } from "../../files/locale.js";
import { isFolder } from "../../files/operations.js";
import { expandHome } from "../../files/paths.js";
import { splitLines } from "../../text/alignment.js";
import { indentEnd, lineText } from "../../text/lines.js";
import type { Mark } from "../../text/marks.js";
import { plural } from "../../text/plural.js";
import { TextView } from "../../text/text-view.js";
import type { EditBuffer } from "../buffer.js";
import type { Editor } from "../editor.js";
import { bufferVisiting, resolveLocal, visitFile } from "../files/visiting.js";
import { fillListing } from "../listings/display.js";
import {
  adoptLocations,
  type Location,
  type LocationLine,
  LOCATIONS,
  offsetOfPosition,
} from "../listings/locations.js";
import { attached } from "../registry.js";
import type { Window } from "../windows/window.js";
import { BuildFolders } from "./build-folders.js";
import { type NamedPlace, placesNamedIn } from "./error-messages.js";
import { isMisread, reread } from "./output-encoding.js";
import { Process, shellRequest } from "./process.js";
import { Transcript } from "./transcript.js";

/** Beyond this much output the program is stopped, since the first messages are the ones to keep. */
const [MOST_LINES, MOST_UNITS] = [200_000, 1 << 24];
/** Every mark costs each change some time, so later places go by their line numbers alone. */
const MOST_MARKS = 2000;
const LONGEST_HELD = 1 << 16;

interface ErrorLocation extends NamedPlace {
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
  private readonly folders: BuildFolders;
  private readonly codecs = new Map<string, Detected | undefined>();
  /** The start of a line that may name a place or be in another encoding, and so has to be read whole. */
  private unfinished = "";
  private lastBinary: string | undefined;
  /** By path; nothing for a name that is no file's. */
  private readonly places = new Map<string, ErrorLocation[] | undefined>();
  private placeCount = 0;
  private markCount = 0;
  private state: "reading" | "overflowed" | "dropped" = "reading";

  constructor(
    private readonly editor: Editor,
    readonly kind: string,
    readonly command: string,
    readonly folder: string,
    /** The window whose location list it becomes, if not the editor's list. */
    owner?: Window,
  ) {
    this.folders = new BuildFolders(folder, command, (name, from) => {
      const path = resolveLocal(editor, name, from);
      return !path.includes("\0") && isFolder(editor.host.fs, path) ? path : undefined;
    });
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
      owner,
    );
    latestOf(editor).compilation = this;
  }

  private take(output: string): void {
    if (this.state !== "reading") return;
    const { store } = this.buffer;
    const lines = splitLines(this.unfinished + output);
    const last = lines.at(-1) ?? "";
    const isHeld =
      !last.endsWith("\n") && last.length < LONGEST_HELD && (isMisread(last) || last.includes(":"));
    this.unfinished = (isHeld && lines.pop()) || "";
    this.add(lines);
    if (store.length <= MOST_UNITS && store.lineCount <= MOST_LINES) return;
    this.state = "overflowed";
    this.process.stop();
  }

  private add(lines: readonly string[]): void {
    let run = "";
    for (const line of lines) {
      // The folder of a line's file is known only once the lines before it have been read.
      if (isMisread(line)) run = (this.addText(run), this.readable(line));
      else run += line;
    }
    this.addText(run);
  }

  private addText(text: string): void {
    if (text !== "") this.transcript.add(text);
    this.readLines();
  }

  /** The file's name stays as its bytes, so that it still leads to the file. */
  private readable(line: string): string {
    const { fs, environment } = this.editor.host;
    const { place, path } = this.placeIn(line) ?? {};
    const likely = localeCodec(environment);
    if (!place || path === undefined) return reread(line, [likely]);
    if (!this.codecs.has(path))
      this.codecs.set(
        path,
        attempt(() =>
          withOpenFile(fs, fs.openSync(path, "r"), (fd) => detectEncoding(fileSource(fs, fd, 0))),
        ),
      );
    const { codec, isBinary } = this.codecs.get(path) ?? {};
    const end = line.indexOf(place.name) + place.name.length;
    if (!isBinary) return line.slice(0, end) + reread(line.slice(end), [codec, likely]);
    const isRepeated = this.lastBinary === path;
    this.lastBinary = path;
    return isRepeated ? "" : `${place.name}: binary file matches\n`;
  }

  private finish(description: string): void {
    if (this.state === "dropped") return;
    this.add([this.unfinished]);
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
      this.folders.follow(message);
      this.lines.push({ text: message, ...this.locatorFor(message) });
    }
  }

  /** The first reading of `message` whose file exists. */
  private placeIn(message: string): { place: ErrorLocation; path: string } | undefined {
    const { editor, places } = this;
    for (const place of placesNamedIn(message)) {
      for (const folder of this.folders.candidates) {
        const path = resolveLocal(editor, expandHome(place.name, editor.host.environment), folder);
        if (!places.has(path))
          places.set(
            path,
            !path.includes("\0") && attempt(() => editor.host.fs.statSync(path))?.isFile()
              ? []
              : undefined,
          );
        if (places.get(path)) return { place, path };
      }
    }
    return undefined;
  }

  private locatorFor(message: string): Omit<LocationLine, "text"> | undefined {
    const { editor } = this;
    const { place, path } = this.placeIn(message) ?? {};
    if (!place || path === undefined) return undefined;
    this.places.get(path)?.push(place);
    this.placeCount++;
    const open = this.markCount < MOST_MARKS ? bufferVisiting(editor, path) : undefined;
    if (open) this.anchor(place, open);
    return { path, locate: () => this.locate(place, visitFile(editor, path)) };
  }

  private locate(place: ErrorLocation, buffer: EditBuffer): Location {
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

  private anchor(place: ErrorLocation, buffer: EditBuffer): void {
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
