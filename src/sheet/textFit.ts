/** Widths of Calibri's letters, in digits, which are the unit of a column's width. Any other counts as 1. */
const WIDTHS: [RegExp, number][] = [
  [/[ \u00A0iljI.,:;'’|]/, 0.47],
  [/[ftr()/"“”-]/, 0.68],
  [/[cgksvxyzEFJLST]/, 0.88],
  [/[mwMW%@—…]/, 1.65],
  [/[A-Z&]/, 1.2],
  [/[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Extended_Pictographic}]/u, 2.1],
  [/[^\p{ASCII}£€]/u, 1.2],
];
const ASCII = Array.from({ length: 128 }, (_, code) => widthOfLetter(String.fromCharCode(code)));
/** A screen draws words a little wider than paper does. */
const SLACK = 1.05;

function widthOfLetter(letter: string): number {
  return WIDTHS.find(([letters]) => letters.test(letter))?.[1] ?? 1;
}

export function textWidth(text: string): number {
  let width = 0;
  for (const letter of text) width += ASCII[letter.charCodeAt(0)] ?? widthOfLetter(letter);
  return SLACK * width;
}

/** How many lines a text takes when it wraps between words, and inside a word that is longer than a line. */
export function linesOf(text: string, width: number): number {
  let lines = 0;
  for (const paragraph of text.split("\n")) {
    let used = Infinity;
    for (const word of paragraph.split(" ").map(textWidth)) {
      used += textWidth(" ") + word;
      if (used <= width) continue;
      const taken = Math.max(Math.ceil(word / width), 1);
      lines += taken;
      used = word - (taken - 1) * width;
    }
  }
  return lines;
}
