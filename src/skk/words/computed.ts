/** The closed set of Lisp forms whose result tedit knows. Any other is just text. */
import type { SkkSettings } from "../settings.js";
import {
  type DateStyle,
  ERAS,
  eraYear,
  firstYearOf,
  formatDate,
  formatTime,
  usualDateStyle,
} from "./dates.js";
import { type Form, isList, parseForm, symbolOf } from "./forms.js";

/** What a form may ask about. */
export interface Surroundings {
  readonly settings: SkkSettings;
  readonly now: Date;
  readonly fillColumn: number;
  readonly windowWidth: number;
  readonly version: () => string;
}

export interface Scope extends Surroundings {
  readonly reading: string;
  /** The numbers in the reading. */
  readonly numbers: readonly string[];
}

type Value = string | number | Date | undefined;
type Shape = (scope: Scope, ...forms: readonly (Form | undefined)[]) => Value;

const LONGEST_RULE = 1000;

const UNIT_FACTORS: Readonly<Record<string, number>> = {
  "mile km": 1.6093,
  "mile yard": 1760,
  "yard feet": 3,
  "yard cm": 91.44,
  "feet inch": 12,
  "feet cm": 30.48,
  "inch feet": 1 / 12,
  "inch cm": 2.54,
};

const isNil = (form: Form | undefined): boolean => form === undefined || symbolOf(form) === "nil";
const asString = (form: Form | undefined): string | undefined =>
  typeof form === "string" ? form : undefined;
const asNumber = (value: Form | Value): number | undefined =>
  typeof value === "number" ? value : undefined;
const rounded = (value: number): string => String(Number(value.toPrecision(14)));

/** The one `lambda` that dictionaries use only passes a style on, so it is read as that style. */
function dateStyle({ settings }: Scope, lambda: Form | undefined): DateStyle | undefined {
  if (isNil(lambda)) return usualDateStyle(settings);
  const call = isList(lambda) && symbolOf(lambda[0]) === "lambda" ? lambda[2] : undefined;
  if (!isList(call) || symbolOf(call[0]) !== "skk-default-current-date") return undefined;
  const [, , format, numberType, era, ...names] = call;
  const [eraName, monthName, weekdayName] = names.map(asNumber);
  return {
    format: asString(format),
    numberType: asNumber(numberType) ?? 0,
    usesEra: !isNil(era),
    eraName,
    monthName,
    weekdayName,
  };
}

const relativeDate: Shape = (scope, lambda, _format, _andTime, ...shifts) => {
  const by = (unit: string): number =>
    asNumber(shifts[shifts.findIndex((it) => symbolOf(it) === unit) + 1]) ?? 0;
  const { now } = scope;
  const [year, month] = [now.getFullYear() + by(":yy"), now.getMonth() + by(":mm")];
  const lastDay = new Date(year, month + 1, 0).getDate();
  const date = new Date(year, month, Math.min(now.getDate(), lastDay) + by(":dd"));
  const style = dateStyle(scope, lambda);
  return style && !Number.isNaN(date.getTime())
    ? formatDate(date, style, scope.settings)
    : undefined;
};

const SHAPES = new Map<string, Shape>(
  Object.entries<Shape>({
    concat(scope, ...parts) {
      const values = parts.map((part) => evaluate(scope, part));
      return values.every((value) => typeof value === "string") ? values.join("") : undefined;
    },
    "skk-current-date": (scope, lambda) => relativeDate(scope, lambda),
    "skk-relative-date": relativeDate,
    "current-time": ({ now }) => now,
    "current-time-string": ({ now }) => formatTime(now, "%a %b %e %H:%M:%S %Y"),
    "format-time-string": ({ now }, format) =>
      typeof format === "string" ? formatTime(now, format) : undefined,
    substring(scope, form, from, to) {
      const text = evaluate(scope, form);
      return typeof text === "string" ? text.slice(asNumber(from), asNumber(to)) : undefined;
    },
    "skk-gengo-to-ad"({ reading, numbers }, head, tail) {
      const era = ERAS.find((it) => reading.startsWith(it.reading));
      const year = Number(numbers[0]);
      return era && year > 0
        ? `${asString(head) ?? ""}${firstYearOf(era) + year - 1}${asString(tail) ?? ""}`
        : undefined;
    },
    "skk-ad-to-gengo"({ numbers }, name, divider, tail) {
      const { era, year } = eraYear(Number(numbers[0])) ?? {};
      return (
        era &&
        `${era.names[asNumber(name) ?? 0] ?? ""}${asString(divider) ?? ""}${year === 1 ? "元" : year}${asString(tail) ?? ""}`
      );
    },
    "skk-gadget-units-conversion"({ numbers }, from, _amount, to) {
      const value = Number(numbers[0]) * (UNIT_FACTORS[`${asString(from)} ${asString(to)}`] ?? NaN);
      return Number.isFinite(value) ? `${rounded(value)}${asString(to)}` : undefined;
    },
    "skk-times": ({ numbers }) =>
      numbers.some((it) => it.includes("."))
        ? rounded(numbers.reduce((product, it) => product * Number(it), 1))
        : String(numbers.reduce((product, it) => product * BigInt(it), 1n)),
    "make-string"(scope, length, character) {
      const count = asNumber(evaluate(scope, length)) ?? -1;
      const point = asNumber(character) ?? -1;
      const valid =
        count >= 0 &&
        count <= LONGEST_RULE &&
        Number.isInteger(point) &&
        point >= 32 &&
        point < 0xd800;
      return valid ? String.fromCharCode(point).repeat(count) : undefined;
    },
    "-": (scope, a, b) => (asNumber(evaluate(scope, a)) ?? NaN) - (asNumber(b) ?? NaN),
    "window-width": ({ windowWidth }) => windowWidth,
    "skk-version": ({ version }) => `tedit ${version()}`,
  }),
);

function evaluate(scope: Scope, form: Form | undefined): Value {
  if (isList(form)) return SHAPES.get(symbolOf(form[0]) ?? "")?.(scope, ...form.slice(1));
  if (typeof form !== "object") return form;
  return form.symbol === "fill-column" ? scope.fillColumn : undefined;
}

/** The text that a word of a dictionary stands for. */
export function textOfWord(word: string, scope: Scope): string {
  const value = evaluate(scope, parseForm(word));
  return typeof value === "string" ? value : word;
}
