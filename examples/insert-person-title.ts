import type { Buffer, Editor } from "tedit";

export default function (editor: Editor): void {
  let titles: Buffer | undefined;

  editor.defineOption({
    name: "titles-file",
    default: "~/titles",
    doc: "A file with lines such as: Sato:Editor in chief",
  });

  function titleOf(name: string): string | undefined {
    if (!titles) {
      const buffer = editor.createBuffer("*titles*", "\n");
      buffer.point = 1;
      buffer.insertFile(String(editor.getOption("titles-file")));
      titles = buffer;
    }
    titles.point = titles.start;
    return titles.search(`\n${name}:`)
      ? titles.slice(titles.point, titles.lineRange().to)
      : undefined;
  }

  editor.defineCommand({
    name: "insert-person-title",
    doc: "Insert the title of the person named before the cursor.",
    run({ buffer }) {
      const name = editor.saveExcursion(() => {
        buffer.move("word", -1);
        const from = buffer.point;
        buffer.move("word");
        return buffer.slice(from, buffer.point);
      });
      buffer.insert(` (${titleOf(name) ?? "???"})`);
    },
  });
}
