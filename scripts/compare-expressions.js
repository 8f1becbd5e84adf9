// Evaluates random expressions of Vim script in Vim and in the built tedit: node scripts/compare-expressions.js SEED COUNT
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inRoot } from "./project.js";

const [seed = 1, count = 5000] = process.argv.slice(2).map(Number);
let state = seed;
const below = (limit) =>
  Math.floor(((state = (Math.imul(state, 1103515245) + 12345) >>> 0) / 2 ** 32) * limit);
const oneOf = (items) => items[below(items.length)];
const words = (text) => text.split(/\s{2,}/).filter(Boolean);

/** In a form, N is a number, F a float, S a string, L a list, D a dictionary, P a pattern, I a small number and A anything. */
const FORMS = {
  N: words(`(N + N)  (N - N)  (N * N)  (N / N)  (N % N)  -N  !N  (N ? N : N)  (N && N)  (N || N)  (A == A)  (A isnot A)  (N < N)  (S ># S)  (S ==? S)  (S =~ P)  (S !~? P)  (F >= N)  (S + N)
    len(A)  strlen(S)  strchars(S)  strwidth(S)  stridx(S, S)  strridx(S, S)  match(S, P)  match(S, P, I)  matchend(S, P)  str2nr(S)  str2nr(S, 16)  char2nr(S)  byteidx(S, I)  charidx(S, I)
    index(L, A)  count(L, A)  count(S, S)  empty(A)  type(A)  has_key(D, S)  max([N, N])  min([N, N, N])  abs(N)  and(N, N)  xor(N, N)  float2nr(F)  S->len()  {x -> x + N}(N)`),
  F: words(
    "(F + F)  (F * N)  (F / F)  (N - F)  -F  round(F)  floor(F)  ceil(F)  sqrt(abs(F))  pow(F, I)  fmod(F, F)  str2float(S)",
  ),
  S: words(`(S . S)  (S .. N)  S[I]  S[I : I]  S[I :]  (N ? S : S)  (S ?? S)  string(A)  toupper(S)  tolower(S)  trim(S)  repeat(S, I)  strpart(S, I, I)  strcharpart(S, I, I)  escape(S, S)
    matchstr(S, P)  substitute(S, P, S, 'g')  substitute(S, P, '[&]', '')  substitute(S, P, '\\=len(submatch(0))', 'g')  join(L, S)  join(L)  printf('%5d|%-4s|%x', N, S, N)  printf('%.2f %s', F, A)
    tr(S, 'ab', 'xy')  shellescape(S)  fnameescape(S)  strtrans(S)  fnamemodify(S, ':t:r')  json_encode(L)  slice(S, I, I)`),
  L: words(`[A, A]  [N, N, N]  (L + L)  L[I : I]  split(S)  split(S, P)  split(S, P, 1)  range(I, I)  reverse(L)  sort([N, N, N], 'n')  sort([S, S, S])  uniq(L)  add(L, A)  insert(L, A)  extend(L, L)
    map(L, 'type(v:val) + v:key')  filter(L, {i, v -> i % 2})  sort(keys(D))  matchlist(S, P)  matchstrpos(S, P)  str2list(S)  repeat(L, I)  flatten(L)  deepcopy(L)`),
  D: words("{S : A}  #{a: A}  filter(D, 'N')  map(D, 'v:key')"),
  A: words("N  N  S  S  F  L  D  get(L, I, A)  get(D, S)  L[I]  v:true  v:null"),
};
const LEAVES = {
  N: words("0  1  2  7  10  255  0x1f  017  0b11  100000  4294967296  9223372036854775807"),
  I: words("0  1  2  3  5  -1  -2"),
  F: words("0.5  1.0  2.25  1.0e3  3.14159  100.125  1.5e-4"),
  S: words(
    `''  'a'  'abc'  'a b c'  ' Foo_bar '  '12'  '-3x'  '0x1A'  '1.5'  'it''s'  "a\\tb"  '日本語'  'aあb'  'é'  'a,b,,c'  'dir/name.tar.gz'  'ABab'`,
  ),
  P: words(
    String.raw`'a'  '\s\+'  ','  '\w\+'  '^.'  '.$'  '\d'  '[a-c]*'  '\(a\)\(b\)\='  '\v(\a+)_'  '\zs'  'あ\|語'  '\u'  '\<'  'b\@='  '.\{-2,}'`,
  ),
  L: words("[]  [1, 2, 3]  ['b', 'a']  [[1], 'x', 2]"),
  D: words("{}  {'a': 1}"),
  A: words("3  'x'  [0]"),
};

const generate = (kind, depth) =>
  depth === 0 || !FORMS[kind] || below(6) === 0
    ? oneOf(LEAVES[kind])
    : oneOf(FORMS[kind]).replace(/(?<![\w'\\])[NFSLDPIA](?![\w'])/g, (inner) =>
        generate(inner, depth - 1),
      );

const expressions = Array.from({ length: count }, () =>
  generate(oneOf([..."NNSSSFLLD"]), 1 + below(4)),
);
const folder = mkdtempSync(join(tmpdir(), "tedit-expressions-"));
writeFileSync(join(folder, "in"), `${expressions.join("\n")}\n`);
writeFileSync(
  join(folder, "s.vim"),
  `let out = []
for line in readfile('in')
  try
    call add(out, strtrans(string(eval(line))))
  catch
    call add(out, matchstr(v:exception, 'E\\d\\+'))
  endtry
endfor
call writefile(out, 'out')
qa!
`,
);
function results(program, ...flags) {
  rmSync(join(folder, "out"), { force: true });
  spawnSync(program, [...flags, "-u", "NONE", "-es", "-c", "source s.vim"], {
    cwd: folder,
    input: "",
    timeout: 120_000,
    env: { ...process.env, LC_ALL: "C.UTF-8" },
  });
  return readFileSync(join(folder, "out"), "utf8").split("\n");
}
const [wanted, got] = [
  results("vim", "-N", "-i", "NONE"),
  results("node", inRoot("bin", "tedit.js")),
];
rmSync(folder, { recursive: true });
const differing = expressions.flatMap((source, index) =>
  wanted[index] === got[index] ? [] : `${source}\n  Vim ${wanted[index]}  tedit ${got[index]}`,
);
for (const line of differing.sort((a, b) => a.length - b.length).slice(0, 40)) console.log(line);
console.log(`seed ${seed}: ${count - differing.length} of ${count} agree, error numbers included`);
