import type { Editor } from "../../editor/editor.js";
import { options } from "./options.js";

/** In English, then in Japanese. `$1` and `$2` are filled in. */
const MESSAGES = {
  "not-a-list-key": [
    "Choose with a listed key; Space goes on, x back, C-g cancels",
    "一覧のキーで選んでください (Space: 次、x: 前、C-g: 中止)",
  ],
  "no-completion": ["No further completion", "補完候補がありません"],
  "already-reading": ["A reading has already been started", "すでに▽モードです"],
  purge: ["Really purge $1 /$2/?", "$1 /$2/ を辞書から削除しますか?"],
  "is-okurigana": ["Is $2 the okurigana of $1?", "「$1」の「$2」は送り仮名ですか?"],
  code: ["Code (2422, a4a2, 04-02, U+3042): ", "文字コード (2422, a4a2, 04-02, U+3042): "],
  "bad-code": ["No character has the code $1", "文字コード $1 に当たる文字はありません"],
  "no-character": ["There is no character at the cursor", "カーソルの位置に文字がありません"],
  "nothing-committed": ["No conversion has been committed here", "確定した変換がありません"],
  "word-edited": ["The word has been edited since", "確定した語はすでに編集されています"],
  "keys-reading": [
    "Space: convert, q: other script, Tab: complete, C-j: commit, C-g: cancel",
    "Space: 変換、q: カナ変換、Tab: 補完、C-j: 確定、C-g: 取り消し",
  ],
  "keys-choosing": [
    "Space: next, x: previous, C-j: commit, C-g: back to the reading",
    "Space: 次候補、x: 前候補、C-j: 確定、C-g: 読みに戻る",
  ],
  radical: ["Radical (its number, or a kanji that has it): ", "部首 (番号か、その部首の漢字): "],
  "character-table": [
    "Arrows move, Space and x turn the page, Enter inserts, q leaves ",
    "矢印: 移動、Space と x: ページ送り、Enter: 挿入、q: 終了 ",
  ],
  discard: [
    "Give up what SKK has learned since the last save?",
    "前回の保存からの学習内容を破棄しますか?",
  ],
  "which-dictionary": ["Dictionary (empty for the personal one): ", "辞書 (空欄なら個人辞書): "],
  count: ["$1 candidates", "候補は $1 個です"],
  note: ["Note on $1: ", "「$1」の注釈: "],
  "no-server": ["No dictionary server is set", "辞書サーバーが設定されていません"],
  "server-silent": ["The dictionary server failed: $1", "辞書サーバーとの通信に失敗しました: $1"],
  "private-on": ["SKK now learns and stores nothing", "学習も保存もしません"],
  "private-off": ["SKK learns again", "学習を再開します"],
  saved: ["Saved $1", "$1 を保存しました"],
  "server-failed": [
    "The dictionary server $1 is not used for now: $2",
    "辞書サーバー $1 を一時的に使いません: $2",
  ],
  misfit: [
    "$1 cannot be saved in $2, and lasts for this run only; skk-convert-jisyo-to-utf-8 keeps it",
    "「$1」は $2 では保存できず、今回限りです。skk-convert-jisyo-to-utf-8 で UTF-8 にすると保存できます",
  ],
  "bad-lines": [
    "Line $1 of $2 is no entry; it is kept as it is",
    "$2 の $1 行目は見出しではありません。そのまま残します",
  ],
} as const;

export function message(editor: Editor, name: keyof typeof MESSAGES, ...values: string[]): string {
  const template = MESSAGES[name][editor.get(options.japaneseMessages) ? 1 : 0];
  return template.replace(/\$(\d)/g, (_, index: string) => values[Number(index) - 1] ?? "");
}
