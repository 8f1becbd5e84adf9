/** The functions of types, functions and JSON. */
import { DEEPEST_VALUE, raise } from "../errors.js";
import { type Builtin, type Builtins, plain, waiting } from "../frame.js";
import { isLocked } from "../locks.js";
import {
  FALSE,
  Float,
  formatFloat,
  Funcref,
  isDict,
  isEmpty,
  isList,
  NULL,
  requireWalkable,
  Special,
  toDict,
  toList,
  toText,
  TRUE,
  typeOf,
  type Value,
  written,
} from "../values.js";
import { fullFunctionName, scopeOf, splitName } from "../variables.js";

/** With `fixes`, it stays the function that the name now has. */
const referring = (fixes: boolean): Builtin =>
  plain(1, 3, ([given, second, third], frame) => {
    const { vm } = frame;
    const { name, target, bound, self } =
      given instanceof Funcref ? given : new Funcref(fullFunctionName(frame, toText(given)));
    const known = target ?? vm.functions.get(name);
    if (!known && !name.includes("#") && !Object.hasOwn(vm.builtins, name))
      raise(700, `Unknown function: ${name}`);
    const dict = isDict(second) ? second : third === undefined ? self : toDict(third);
    return new Funcref(
      name,
      fixes ? known : target,
      [...bound, ...(second === undefined || isDict(second) ? [] : toList(second))],
      dict,
    );
  });

function toJson(value: Value, depth = 0): string {
  if (depth === 0) requireWalkable(value);
  if (depth > DEEPEST_VALUE) raise(724, "Variable nested too deep");
  if (isList(value)) return `[${value.map((item) => toJson(item, depth + 1)).join()}]`;
  if (isDict(value))
    return `{${Array.from(value, ([key, item]) => `${JSON.stringify(key)}:${toJson(item, depth + 1)}`).join()}}`;
  if (value instanceof Funcref) raise(1161, "Cannot json encode a func");
  if (value instanceof Special) return value.name.slice("v:".length).replace("none", "null");
  return value instanceof Float
    ? formatFloat(value.value)
    : typeof value === "string"
      ? JSON.stringify(value)
      : String(value);
}

function fromJson(value: unknown): Value {
  if (Array.isArray(value)) return value.map(fromJson);
  if (typeof value === "number") return Number.isSafeInteger(value) ? value : new Float(value);
  if (typeof value === "boolean") return value ? TRUE : FALSE;
  return typeof value === "string"
    ? value
    : value
      ? new Map(Object.entries(value).map(([key, item]) => [key, fromJson(item)]))
      : NULL;
}

export const GENERAL_FUNCTIONS: Builtins = {
  type: plain(1, 1, ([value = 0]) => typeOf(value)),
  empty: plain(1, 1, ([value = 0]) => Number(isEmpty(value))),
  string: plain(1, 1, ([value = 0]) => written(value)),
  eval: waiting(1, 1, ([source], frame) => frame.vm.evaluate(toText(source), frame)),
  function: referring(false),
  funcref: referring(true),
  call: waiting(2, 3, ([given, values, dict], frame) => {
    const { name, target, bound, self } =
      given instanceof Funcref ? given : frame.vm.functionCalled(toText(given), frame);
    return frame.vm.call(
      new Funcref(name, target, bound, dict === undefined ? self : toDict(dict)),
      toList(values).slice(),
      frame,
    );
  }),
  islocked: plain(1, 1, ([name], frame) => {
    const [scope, key] = splitName(toText(name));
    const dict = scopeOf(frame, scope, key);
    return dict?.has(key) ? Number(isLocked(dict, key)) : -1;
  }),
  garbagecollect: plain(0, 1, () => 0),
  json_encode: plain(1, 1, ([value = 0]) => toJson(value)),
  json_decode: plain(1, 1, ([text]) => {
    const source = toText(text);
    try {
      return fromJson(JSON.parse(source));
    } catch {
      return raise(491, `JSON decode error at '${source.slice(0, 80)}'`);
    }
  }),
};
