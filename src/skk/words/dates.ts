import type { SkkSettings } from "../settings.js";
import { formatNumber } from "./numbers.js";

export interface Era {
  /** In kanji, then as an initial. */
  readonly names: readonly [string, string];
  readonly reading: string;
  /** Its first day, as the digits of year, month and day. */
  readonly start: number;
}

/** Newest first. */
export const ERAS: readonly Era[] = [
  { names: ["令和", "R"], reading: "れいわ", start: 2019_05_01 },
  { names: ["平成", "H"], reading: "へいせい", start: 1989_01_08 },
  { names: ["昭和", "S"], reading: "しょうわ", start: 1926_12_25 },
  { names: ["大正", "T"], reading: "たいしょう", start: 1912_07_30 },
  { names: ["明治", "M"], reading: "めいじ", start: 1868_01_01 },
];

export const firstYearOf = ({ start }: Era): number => Math.floor(start / 10_000);

/** Without a day, a year in which the era changed counts for the new one. */
export function eraYear(
  year: number,
  month = 12,
  day = 31,
): { era: Era; year: number } | undefined {
  const era = ERAS.find(({ start }) => start <= year * 10_000 + month * 100 + day);
  return era && { era, year: year - firstYearOf(era) + 1 };
}

const WEEKDAYS = ["日月火水木金土".split(""), "So Mo Di Mi Do Fr Sa".split(" ")];
const ENGLISH_WEEKDAYS = "Sun Mon Tue Wed Thu Fri Sat".split(" ");
const ENGLISH_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

export interface DateStyle {
  /** With `%s` for the year, month, day and weekday in turn. */
  readonly format?: string;
  readonly numberType: number;
  readonly usesEra: boolean;
  /** Which of an era's names; for months and weekdays, nothing means English. */
  readonly eraName?: number;
  readonly monthName?: number;
  readonly weekdayName?: number;
}

export const usualDateStyle = ({ dateNumberStyle, westernYear }: SkkSettings): DateStyle => ({
  numberType: dateNumberStyle,
  usesEra: !westernYear,
  monthName: 0,
  weekdayName: 0,
});

export function formatDate(date: Date, style: DateStyle, settings: SkkSettings): string {
  const number = (value: number): string =>
    formatNumber(String(value), style.numberType, settings) ?? String(value);
  const inEra = style.usesEra
    ? eraYear(date.getFullYear(), date.getMonth() + 1, date.getDate())
    : undefined;
  const parts = [
    inEra
      ? `${inEra.era.names[style.eraName ?? 0] ?? ""}${inEra.year === 1 ? "元" : number(inEra.year)}`
      : number(date.getFullYear()),
    style.monthName === undefined ? ENGLISH_MONTHS[date.getMonth()] : number(date.getMonth() + 1),
    number(date.getDate()),
    (WEEKDAYS[style.weekdayName ?? -1] ?? ENGLISH_WEEKDAYS)[date.getDay()],
  ];
  return (style.format ?? "%s年%s月%s日(%s)").replace(/%s/g, () => parts.shift() ?? "");
}

export function formatTime(date: Date, format: string): string {
  const hours = date.getHours();
  const fields: Record<string, number | string | undefined> = {
    Y: date.getFullYear(),
    m: date.getMonth() + 1,
    d: date.getDate(),
    H: hours,
    I: hours % 12 || 12,
    M: date.getMinutes(),
    S: date.getSeconds(),
    p: hours < 12 ? "AM" : "PM",
    a: ENGLISH_WEEKDAYS[date.getDay()],
    b: ENGLISH_MONTHS[date.getMonth()],
    e: String(date.getDate()).padStart(2),
  };
  return format.replace(/%(.)/g, (whole, letter: string) =>
    letter === "%" ? "%" : String(fields[letter] ?? whole).padStart(2, "0"),
  );
}
