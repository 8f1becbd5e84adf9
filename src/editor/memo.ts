/** Keeps a result for as long as the values that it was made from stay the same. */
export class Memo<T> {
  private last: { readonly inputs: readonly unknown[]; readonly result: T } | undefined;

  /** `inputs` must always be of one length. */
  get(inputs: readonly unknown[], make: () => T): T {
    const { last } = this;
    let same = 0;
    while (last && same < inputs.length && last.inputs[same] === inputs[same]) same++;
    if (last && same === inputs.length) return last.result;
    const result = make();
    this.last = { inputs, result };
    return result;
  }
}

/** `make`, which must be pure, remembering its last result. A command that `:g` repeats parses its text once. */
export function memoizeLast<A, T>(make: (a: A) => T): (a: A) => T;
export function memoizeLast<A, B, T>(make: (a: A, b: B) => T): (a: A, b: B) => T;
export function memoizeLast<A, B, T>(make: (a: A, b: B) => T): (a: A, b: B) => T {
  let last: { readonly a: A; readonly b: B; readonly result: T } | undefined;
  return (a, b) => {
    if (!last || last.a !== a || last.b !== b) last = { a, b, result: make(a, b) };
    return last.result;
  };
}
