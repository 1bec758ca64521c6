// The core as text, for the browser. Base64 spreads each byte over two characters, which hides its repeats from gzip
// and costs 40% more. Here a byte is always the same one or two characters. All are printable ASCII, which no bundler
// escapes and no charset changes.

/** A byte below this is one character. A larger one has a prefix, which says how many times this is added. */
const BASE = 90;
/**
 * Any order works, and the last two are the prefixes. In this one the core's commonest bytes get the characters that
 * are commonest in minified code, since gzip has one Huffman code for both.
 */
const DIGITS = "t:)rno?[{+u=cp-l(1O&|#MA05_d2BDPeisa}><khbCT3ENLSjJQUG49FWxV$K^7y fzv];gm!w8/I*X6RYZ'q%@H~,.";

/** For the build. */
export function pack(bytes: Uint8Array): string {
  const digits = [...bytes].flatMap((byte) =>
    byte < BASE ? [byte] : [BASE - 1 + Math.floor(byte / BASE), byte % BASE],
  );
  return digits.map((digit) => DIGITS[digit]).join("");
}

export function unpack(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let size = 0;
  for (const char of text) {
    const digit = DIGITS.indexOf(char);
    if (digit < BASE) bytes[size++] += digit;
    else bytes[size] = (digit - BASE + 1) * BASE;
  }
  return bytes.subarray(0, size);
}
