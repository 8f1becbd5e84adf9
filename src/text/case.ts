/** A letter whose other case has another length, such as ß, is left as it is. */
const eachLetter =
  (convert: (letter: string) => string) =>
  (text: string): string =>
    text.replace(/\p{L}/gu, (letter) => {
      const converted = convert(letter);
      return converted.length === letter.length ? converted : letter;
    });

export const upcase = (text: string): string => text.toUpperCase();
const downcaseEach = eachLetter((letter) => letter.toLowerCase());

/** These change their length, depend on their neighbours, or have a case although they are no letters. */
const IRREGULAR = /[\u0130\u03a3\u2160-\u216f\u24b6-\u24cf]/;

export const downcase = (text: string): string =>
  IRREGULAR.test(text) ? downcaseEach(text) : text.toLowerCase();
export const hasUpperCase = (text: string): boolean => text !== text.toLowerCase();

export const swapCase = eachLetter((letter) =>
  hasUpperCase(letter) ? letter.toLowerCase() : letter.toUpperCase(),
);

export const capitalize = (text: string): string =>
  text.replace(
    /([\p{L}\p{N}])([\p{L}\p{N}\p{M}]*)/gu,
    (_, first: string, rest: string) => upcase(first) + downcase(rest),
  );

/** Like `capitalize`, but the other letters stay as they are. */
export const upcaseInitials = (text: string): string =>
  text.replace(/(?<![\p{L}\p{N}\p{M}])\p{L}/gu, upcase);

export const rot13 = (text: string): string =>
  text.replace(/[a-z]/gi, (letter) =>
    String.fromCharCode(letter.charCodeAt(0) + (letter.toLowerCase() < "n" ? 13 : -13)),
  );
