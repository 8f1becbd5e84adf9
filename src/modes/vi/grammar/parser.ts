import type { Editor } from "../../../editor/editor.js";
import { fail, Withdrawal } from "../../../editor/errors.js";
import type { Keymap } from "../../../editor/input/keymap.js";
import {
  control,
  ESC,
  isPrintable,
  type Key,
  parseKeys,
  RETURN,
} from "../../../editor/input/keys.js";
import { servedBuffers } from "../../../editor/languages/served.js";
import { modeKeymaps, sharedKeymaps } from "../../../editor/modes.js";
import { readRegisterName } from "../editing/expression-register.js";
import { isRegister } from "../editing/registers.js";
import { readMapped } from "../maps/expansion.js";
import { COMMAND } from "../maps/notation.js";
import { hasAny, type MapState } from "../maps/tables.js";
import { wholeLines } from "../motions/vertical.js";
import { toggleCase, toggleCharacters } from "../operators/case.js";
import { change } from "../operators/cut.js";
import { SURROUNDING } from "../operators/surround.js";
import { controlX, tildeOperator } from "../options/index.js";
import { viOf } from "../state.js";
import type {
  Action,
  Operator,
  OperatorTarget,
  Shape,
  ViBinding,
  ViCommand,
} from "./declarations.js";

const [DELETE] = parseKeys("<Del>");
const LARGEST_COUNT = 999_999_999;
const FORCED_SHAPES: Readonly<Record<Key, Shape>> = {
  v: "characters",
  V: "lines",
  [control("v")]: "block",
};

/** In a listing such as Dired's, other keys have the meaning that it gives them. */
const KEPT_IN_LISTINGS = [..."0hjklgnNv?"];

/** The keymaps that a sequence starting with `first` is looked up in, around those of a state. */
export function keymapsOver(
  editor: Editor,
  own: Keymap<ViBinding>,
  first: Key,
): Keymap<ViBinding>[] {
  const vi = viOf(editor);
  const { keymaps, selection } = vi;
  const followsVim = own !== keymaps.operator && editor.get(controlX) === "vim";
  if (followsVim && first === control("x"))
    return [selection ? keymaps.vimVisual : keymaps.vimCommand];
  const shared = first === control("x") ? [editor.keymap("global")] : [];
  const laid = own === vi.keymaps.command ? vi.dialect.command : undefined;
  const isListing =
    own === vi.keymaps.command && editor.buffer.mode.isSpecial && !KEPT_IN_LISTINGS.includes(first);
  return [
    ...(isListing ? modeKeymaps(editor, editor.buffer) : []),
    ...(own === vi.keymaps.operator ? [] : sharedKeymaps(editor, first)),
    ...(laid ? [laid] : []),
    ...(own !== keymaps.operator && servedBuffers.has(editor.buffer)
      ? [selection ? keymaps.servedVisual : keymaps.served]
      : []),
    ...(selection?.isReplacedByTyping ? [keymaps.select] : []),
    ...(selection && followsVim ? [keymaps.vimVisual] : []),
    own,
    vi.keymaps.motion,
    ...shared,
  ];
}

class Parser {
  private count: number | undefined;
  private register: string | undefined;

  private mapState: MapState;

  constructor(private readonly editor: Editor) {
    this.mapState = viOf(editor).selection ? "v" : "n";
  }

  async command(first: Key): Promise<ViCommand> {
    const { editor } = this;
    const { keymaps, selection } = viOf(editor);
    if (
      selection?.isReplacedByTyping &&
      (isPrintable(first) || first === RETURN || first === "\n")
    ) {
      editor.keys.queue.putBack(first);
      return { binding: change, operand: "", key: "c" };
    }
    let key = await this.afterCount(first);
    while (key === '"') {
      viOf(editor).given.register = this.register = await readRegisterName(editor);
      viOf(editor).pendingKeys.push(this.register);
      if (!isRegister(editor, this.register))
        fail(`${this.register} is not the name of a register`);
      key = await this.afterCount(await this.nextKey());
    }
    const { keys, binding: found } = await this.sequence(
      selection ? keymaps.visual : keymaps.command,
      key,
    );
    const named = typeof found === "string" ? editor.loop.resolve(found) : (found ?? fail());
    const binding = named === toggleCharacters && editor.get(tildeOperator) ? toggleCase : named;
    const operand =
      binding.kind === "command" ? "" : ((await binding.operand?.(editor, this.count ?? 1)) ?? "");
    const { register } = this;
    const last = keys.at(-1) ?? "";

    if (binding.kind === "shorthand") {
      const { operator, target } = binding;
      const { count } = this;
      return typeof target === "string"
        ? { register, operand, key: last, count, binding: operator, reshape: target }
        : {
            register,
            operand,
            key: last,
            count,
            binding: operator,
            target: { binding: target, operand },
          };
    }
    return binding.kind === "operator" && !selection
      ? this.operation(binding, keys, operand)
      : { register, operand, key: last, count: this.count, binding };
  }

  private async operation(
    binding: Operator,
    keys: readonly Key[],
    operand: string,
  ): Promise<ViCommand> {
    const target = await this.target(binding, keys);
    const { register, count } = this;
    const key = keys.at(-1) ?? "";
    if (!("kind" in target)) return { register, operand, key, count, binding, target };
    if (target.kind === "operator") return this.operation(target, [...keys, "s"], operand);
    const own = (await target.operand?.(this.editor, count ?? 1)) ?? operand;
    return { operand: own, key, count, binding: target };
  }

  private async target(
    operator: Operator,
    operatorKeys: readonly Key[],
  ): Promise<OperatorTarget | Operator | Action> {
    const { editor } = this;
    const { keymaps } = viOf(editor);
    let forcedShape: Shape | undefined;
    this.mapState = "o";
    Object.assign(viOf(editor).given, { operator: operatorKeys.join(""), awaitsMotion: true });
    let key = await this.afterCount(await this.nextKey());
    for (; key in FORCED_SHAPES; key = await this.afterCount(await this.nextKey())) {
      forcedShape = FORCED_SHAPES[key];
    }
    const doubled = { binding: wholeLines, operand: "", forcedShape };
    // After `gw`, a `w` is the motion, which comes to the same unless it has a count.
    if (key === operatorKeys.at(-1) && key !== "w") return doubled;
    const surrounding = key === "s" && SURROUNDING.get(operator);
    if (surrounding) return surrounding;
    const { keys, binding } = await this.sequence(keymaps.operator, key);
    if (keys.join() === operatorKeys.join() || binding === operator) return doubled;
    if (typeof binding === "object" && binding.kind === "action" && operator.effect === "delete")
      return binding;
    if (typeof binding !== "object" || (binding.kind !== "motion" && binding.kind !== "object"))
      return fail();
    return {
      binding,
      operand: (await binding.operand?.(editor, this.count ?? 1)) ?? "",
      forcedShape,
    };
  }

  /** Within a count, a zero is a digit whatever it is mapped to. */
  private async nextKey(inCount = false): Promise<Key> {
    const { editor } = this;
    const isZero = inCount && hasAny(editor, "maps") && (await editor.keys.peek(0))?.key === "0";
    return isZero ? editor.keys.read() : readMapped(editor, this.mapState);
  }

  /** Takes the digits that start with `first`, if any; gives the key after them. Counts multiply. */
  private async afterCount(first: Key): Promise<Key> {
    const { pendingKeys } = viOf(this.editor);
    let key = first;
    let digits = "";
    for (pendingKeys.push(key); ; pendingKeys.push((key = await this.nextKey(digits !== "")))) {
      if (key.length === 1 && key >= (digits === "" ? "1" : "0") && key <= "9") digits += key;
      else if (key === DELETE && digits !== "") {
        digits = digits.slice(0, -1);
        pendingKeys.splice(-2);
      } else break;
      // A map that follows may read the count.
      this.countWith(digits);
    }
    if (digits !== "") this.count = this.countWith(digits);
    return key;
  }

  private countWith(digits: string): number {
    return (viOf(this.editor).given.count = Math.min(
      (this.count ?? 1) * Number(digits),
      LARGEST_COUNT,
    ));
  }

  private async sequence(
    own: Keymap<ViBinding>,
    first: Key,
  ): Promise<{ keys: readonly Key[]; binding: ViBinding | undefined }> {
    const { editor } = this;
    const vi = viOf(editor);
    if (first === COMMAND)
      return { keys: [first], binding: vi.commandKey[Number(own === vi.keymaps.operator)] };
    const typed = vi.pendingKeys.slice(0, -1);
    const sequence = await editor.keys.readSequence(
      keymapsOver(editor, own, first),
      first,
      (keys) => (vi.pendingKeys = [...typed, ...keys]),
    );
    if (!sequence.binding && sequence.keys.at(-1) === ESC) throw new Withdrawal();
    return sequence;
  }
}

/** Reads the command that starts with `first`. */
export async function readCommand(editor: Editor, first: Key): Promise<ViCommand> {
  try {
    return await new Parser(editor).command(first);
  } finally {
    viOf(editor).pendingKeys = [];
  }
}
