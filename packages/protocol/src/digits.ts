const DIGIT = /\p{Nd}/u;

/** Unicode lays out each script's digits as runs of ten, from zero. Some runs lie side by side. */
function valueOf(digit: string): number {
  const codePoint = digit.codePointAt(0) ?? 0;
  let start = codePoint;
  while (DIGIT.test(String.fromCodePoint(start - 1))) start--;
  return (codePoint - start) % 10;
}

/** Turns the digits of any script (`１２`, `٤٢`) into ASCII, and leaves all else. */
export function toAsciiDigits(text: string): string {
  return text.replace(/\p{Nd}/gu, (digit) => String(valueOf(digit)));
}

export function digitsOf(text: string): string {
  return toAsciiDigits(text).replace(/\D/g, '');
}
