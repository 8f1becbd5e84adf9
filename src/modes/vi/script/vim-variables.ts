/** The `v:` variables that follow the editor's state. */
import type { Value } from "../../../vimscript/values.js";
import { highlightSearch } from "../options/moving.js";
import type { Session } from "./session.js";

const VARIABLES: Readonly<Record<string, (session: Session) => Value>> = {
  count: ({ vi }) => vi.given.count ?? 0,
  count1: ({ vi }) => vi.given.count ?? 1,
  prevcount: () => 0,
  register: ({ vi }) => vi.given.register ?? '"',
  operator: ({ vi }) => vi.given.operator,
  searchforward: ({ vi }) => Number(vi.search.direction > 0),
  hlsearch: ({ vi, editor }) => Number(editor.get(highlightSearch) && !vi.search.highlightsHidden),
  insertmode: ({ vi }) => (vi.insertion?.replacing ? "r" : "i"),
  vim_did_enter: ({ vi }) => Number(vi.scripts?.events.hasEntered),
  lang: ({ editor }) => editor.host.environment.LANG ?? "C",
  ctype: ({ editor }) => editor.host.environment.LANG ?? "C",
  progname: () => "tedit",
  progpath: () => "tedit",
  servername: () => "",
  termresponse: () => "",
  this_session: () => "",
  cmdarg: () => "",
  dying: () => 0,
  maxcol: () => 2 ** 31 - 1,
  argv: () => ["tedit"],
  oldfiles: () => [],
  event: () => new Map(),
  completed_item: () => new Map(),
  colornames: ({ vm }) => vm.vim.set("colornames", new Map()).get("colornames") ?? 0,
};

export const editorVariable = (session: Session, name: string): Value | undefined =>
  Object.hasOwn(VARIABLES, name) ? VARIABLES[name]?.(session) : undefined;
