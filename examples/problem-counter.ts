import type { Editor } from "tedit";

export default function (editor: Editor): void {
  const problems = editor.defineVariable(0);

  editor.defineCommand({
    name: "note-problem",
    doc: "Add to this buffer's tally of problems, which \\[report-problems] shows.",
    run: ({ count }) => problems.set(problems.get() + count),
  });

  editor.defineCommand({
    name: "report-problems",
    doc: "Show this buffer's tally of problems.",
    run: ({ buffer }) => editor.message(`Problems in ${buffer.name}: ${problems.get()}`),
  });

  editor.defineCommand({
    name: "monitor-problems",
    doc: "Give this buffer keys for counting problems.",
    run({ buffer }) {
      editor.bindKey("<C-c>p", "note-problem", { buffer });
      editor.bindKey("<C-c>r", "report-problems", { buffer });
    },
  });
}
