import { chmodSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { editing } from "../support/editor.js";
import { eventually, readIn, scratchFolder, startProgram } from "../support/program.js";
import { isInDatabase } from "../support/terminfo.js";
import { spawnSync } from "node:child_process";

describe("the mouse", () => {
  const TEXT = Array.from({ length: 60 }, (_, line) => `line ${line} 漢字\n`).join("");
  const after = async (flag, keys, ...events) => {
    const session = await editing(TEXT, [flag]);
    await session.type(keys);
    for (const event of events) await session.press(`<Mouse ${event}>`);
    return session;
  };

  test.each(["--vi", "--emacs"])("%s: a click moves, within a wide character too", async (flag) => {
    expect((await after(flag, "", "press 2 10")).text).toContain("line 2 漢‸字");
  });

  test.each([
    ["--vi", "d", ["press 0 5", "drag 0 6", "drag 1 4"], "line ‸1 漢字"],
    ["--emacs", "<C-w>", ["press 0 5", "drag 1 5"], "line ‸1 漢字"],
    ["--vi", "d", ["press 0 1", "press 0 1"], "‸ 0 漢字"],
  ])("%s %s after %s", async (flag, keys, events, first) => {
    const session = await after(flag, "", ...events);
    await session.type(keys);
    expect(session.text.split("\n")[0]).toBe(first);
  });

  test("a click in insert state goes on typing there", async () => {
    const session = await after("--vi", "ia", "press 1 4");
    await session.type("b");
    expect(session.lines.slice(0, 2)).toEqual(["aline 0 漢字", "lineb 1 漢字"]);
  });

  test.each(["--vi", "--emacs"])("%s: the wheel scrolls the window under it", async (flag) => {
    const { lines } = await after(
      flag,
      "<C-x>2",
      "down 15 0",
      "down 15 0",
      "up 15 0",
      "down 1 0",
      "down 1 0",
    );
    expect([lines[0], lines[12]]).toEqual(["line 6 漢字", "line 3 漢字"]);
  });

  test("dragging a mode line or a divider resizes", async () => {
    expect((await after("--emacs", "<C-x>2", "press 11 5", "drag 5 5")).lines[6]).toBe(
      "line 0 漢字",
    );
    expect(
      (await after("--vi", ":vsp<CR>", "press 3 39", "drag 3 20")).editor.window.area.columns,
    ).toBe(20);
  });
});

test.skipIf(!isInDatabase("xterm-256color"))(
  "the cursor's shape, the title and the mouse are set, and undone on leaving",
  async () => {
    const session = startProgram(scratchFolder({ "a\x07b": "one two\n" }), [
      "--cmd",
      "set mouse=a",
      "a\x07b",
    ]);
    const titles = [];
    session.terminal.onTitleChange((title) => titles.push(title));
    await session.shows("one two");
    session.send("\x1b[<0;5;1M\x1b[<0;5;1mi");
    await eventually(() => expect(session.output).toContain("\x1b[6 q"));
    session.type("X<Esc>");
    await session.shows("one Xtwo");
    expect(session.terminal.modes.mouseTrackingMode).toBe("drag");
    session.type(":q!<CR>");
    await session.ended;
    await eventually(() =>
      expect([
        session.terminal.modes.mouseTrackingMode,
        titles,
        session.output.includes("\x1b[23;2t"),
      ]).toEqual(["none", ["a^Gb - tedit"], true]),
    );
    const reset = spawnSync("tput", ["-T", "xterm-256color", "Se"], { encoding: "latin1" }).stdout;
    expect(session.output.match(/\x1b\[\d q/g).at(-1)).toBe(reset);
  },
);

test("the terminal's answer about its background chooses the colours, and is no key", async () => {
  const session = startProgram(scratchFolder({ "a.c": "1\n" }), ["a.c"]);
  const colour = () => session.terminal.buffer.active.getLine(0).getCell(0).getFgColor();
  await eventually(() =>
    expect([session.output.includes("\x1b]11;?"), colour()]).toEqual([true, 215]),
  );
  session.send("\x1b]11;rgb:ffff/ffff/f0f0\x1b\\");
  await eventually(() => expect([colour(), session.lines[0]]).toEqual([130, "1"]));
});

test("NO_COLOR leaves only attributes", async () => {
  const session = startProgram(scratchFolder({ "a.c": "return 1;\n" }), ["a.c"], {
    environment: { NO_COLOR: "1" },
  });
  await session.shows("return 1");
  expect([
    session.output.includes("\x1b[1mreturn"),
    /\x1b\[[349]\d/.test(session.output.replace(/\x1b\[\d+(;\d+)?[A-Z]/g, "")),
  ]).toEqual([true, false]);
});

describe("the clipboard", () => {
  test("goes through the terminal, and what was copied can be put again", async () => {
    const session = startProgram(scratchFolder({ file: "漢字 x\n" }), ["file"]);
    await session.shows("漢字");
    session.type('"+p');
    await session.shows("cannot be read");
    session.type('"+yy"*p');
    await session.shows("漢字 x\n漢字 x");
    expect(session.output).toContain(`\x1b]52;c;${Buffer.from("漢字 x\n").toString("base64")}\x07`);
  });

  test("uses the platform's program, and with the option shares every kill", async () => {
    const xclip = '#!/bin/sh\nif [ "$3" = -o ]; then cat "$HOME/$2"; else cat > "$HOME/$2"; fi\n';
    const folder = scratchFolder({ xclip, file: "one two\n", clipboard: "outside " });
    chmodSync(join(folder, "xclip"), 0o755);
    const session = startProgram(folder, ["--cmd", "set cb=unnamedplus", "file"], {
      environment: { DISPLAY: ":none", PATH: `${folder}:${process.env.PATH}` },
    });
    await session.shows("one two");
    session.type("P$diw");
    await session.shows("outside one\n");
    await eventually(() => expect(readIn(folder, "clipboard")).toBe("two"));
  });
});

test("Emacs's commands for the clipboard", async () => {
  const session = await editing("‸a b", ["--emacs"]);
  const copied = [];
  session.screen.copy = (text) => copied.push(text) > 0;
  await session.type(
    "<M-@><M-x>clipboard-kill-ring-save<CR><C-x>h<M-x>clipboard-kill-region<CR>x<C-a><C-k><M-x>clipboard-yank<CR>",
  );
  expect([copied, session.text]).toEqual([["a", "a b"], "a b‸"]);
});

test("xterm-mouse-mode and show-paren-mode switch", async () => {
  const session = await editing("‸()", ["--emacs"]);
  await session.type("<M-x>xterm-mouse-mode<CR><M-x>show-paren-mode<CR>");
  expect([session.screen.frame.reportsMouse, session.screen.frame.cells[0]]).toEqual([
    true,
    "(".charCodeAt(0),
  ]);
});
