/** The keys and the ex command of language servers. They call named commands, which Emacs keys have too. */
import { fail } from "../../../editor/errors.js";
import type { KeyTable } from "../../../editor/input/keymap.js";
import type { ExCommand } from "../ex/command.js";
import { namedEditorCommand } from "../ex/table.js";
import { revealFor } from "../folding/rules.js";
import {
  type Action,
  defineAction,
  defineOperator,
  type ViBinding,
} from "../grammar/declarations.js";
import { addPlace, jumpListOf, recordJump } from "../marks/marks.js";
import { placeAt } from "../marks/places.js";

const jumping = (name: string, doc: string, command: string): Action =>
  defineAction({
    name,
    doc,
    async run({ editor, buffer, count }) {
      const { point } = buffer;
      const { window } = editor;
      await editor.loop.call(command, { value: count, form: "number" });
      if (editor.buffer === buffer) recordJump(editor, point);
      else addPlace(jumpListOf(window), placeAt(buffer, point));
      revealFor(editor, "tag");
    },
  });

const definition = jumping(
  "go-to-definition",
  "Go to the definition of the name at the cursor.",
  "eglot-find-definition",
);

/** These take the place of the usual keys in a buffer that has a server. */
export const serverKeys: KeyTable<ViBinding> = [
  ["<C-]>", definition],
  ["gd", definition],
  [
    "gD",
    jumping(
      "go-to-declaration",
      "Go to the declaration of the name at the cursor.",
      "eglot-find-declaration",
    ),
  ],
  [
    "gri",
    jumping(
      "go-to-implementation",
      "Go to what implements the name at the cursor.",
      "eglot-find-implementation",
    ),
  ],
  [
    "grt",
    jumping("go-to-type", "Go to the type of the name at the cursor.", "eglot-find-typeDefinition"),
  ],
  ["grr", "xref-find-references"],
  ["grn", "eglot-rename"],
  ["gra", "eglot-code-actions"],
  ["K", "eldoc"],
  ["]d", jumping("next-diagnostic", "Move to the next diagnostic.", "flymake-goto-next-error")],
  [
    "[d",
    jumping("previous-diagnostic", "Move to the previous diagnostic.", "flymake-goto-prev-error"),
  ],
];

export const visualServerKeys: KeyTable<ViBinding> = [
  [
    "gra",
    defineOperator({
      name: "selection-actions",
      doc: "Choose among the fixes and refactorings for the selection.",
      repeatable: false,
      async apply({ editor, buffer }, { from, to }) {
        buffer.region.push(to);
        buffer.region.active = true;
        buffer.point = from;
        try {
          await editor.loop.call("eglot-code-actions");
        } finally {
          buffer.region.active = false;
        }
      },
    }),
  ],
];

const SUBCOMMANDS: Readonly<Record<string, string>> = {
  start: "eglot",
  stop: "eglot-shutdown",
  restart: "eglot-reconnect",
  status: "eglot-status",
  log: "eglot-stderr-buffer",
  format: "eglot-format",
  diagnostics: "flymake-show-project-diagnostics",
};

export const serverCommand: ExCommand = {
  spelling: "lsp",
  doc: `Work the language server: ${Object.keys(SUBCOMMANDS).join(", ")}. Given lines are what format acts on.`,
  range: "line",
  isUnsafe: true,
  argument: "text",
  words: Object.keys(SUBCOMMANDS),
  execute(context) {
    const word = context.argument.trim() || "status";
    const name = Object.hasOwn(SUBCOMMANDS, word) ? SUBCOMMANDS[word] : undefined;
    return namedEditorCommand(
      name ?? fail(`:lsp takes one of ${Object.keys(SUBCOMMANDS).join(", ")}`),
    ).execute(context);
  },
};
