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
