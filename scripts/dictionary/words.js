const LETTERS =
  "aあ iい uう eえ oお kかきくけこ gがぎぐげご sさしすせそ zざずぜぞ jじ tたちつてとっ dだぢづでど nなにぬねのん hはひふへほ bばびぶべぼ pぱぴぷぺぽ mまみむめも yやゆよ rらりるれろ wわを".split(
    " ",
  );
const okuriLetter = (kana) => LETTERS.find((row) => row.includes(kana))?.[0];

export function addWords(words, okuriAri, okuriNasi) {
  for (const { surface, reading, cost, detail } of words) {
    if (!/[一-鿿]/.test(surface) || !/^[ぁ-んー゛]+$/.test(reading)) continue;
    const own = cost + (detail === "固有名詞" ? 4000 : 0);
    const tail = /[ぁ-ん]*$/.exec(surface)[0];
    if (tail === "") okuriNasi.add(reading, surface, own);
    else if (reading.endsWith(tail) && okuriLetter(tail[0]))
      okuriAri.add(
        reading.slice(0, -tail.length) + okuriLetter(tail[0]),
        surface.slice(0, -tail.length),
        own,
      );
  }
}
