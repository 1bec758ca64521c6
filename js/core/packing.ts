// The core as text, for the browser. Base64 spreads each byte over two characters, which hides its repeats from gzip
// and costs 40% more. Here a byte is always the same one or two characters. All are printable ASCII, which no bundler
// escapes and no charset changes.

/** A byte below this is one character. A larger one has a prefix, which says how many times this is added. */
const BASE = 90;
/** `#`: the characters run from there to `~`, and the last two are the prefixes. */
const FIRST = 0x23;

/** For the build. */
export function pack(bytes: Uint8Array): string {
  const digits = [...bytes].flatMap((byte) =>
    byte < BASE ? [byte] : [BASE - 1 + Math.floor(byte / BASE), byte % BASE],
  );
  return digits.map((digit) => String.fromCharCode(FIRST + digit)).join("");
}

export function unpack(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let size = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - FIRST;
    if (digit < BASE) bytes[size++] += digit;
    else bytes[size] = (digit - BASE + 1) * BASE;
  }
  return bytes.subarray(0, size);
}
