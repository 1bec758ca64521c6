// Between bytes and strings. Node's Buffer does each of these in one native call; elsewhere the web's codecs do.

/** Buffer's own methods, which work on any Uint8Array and skip the checks of the public ones. */
export interface TextView {
  latin1Slice(start: number, end: number): string;
  ucs2Slice(start: number, end: number): string;
  utf8Slice(start: number, end: number): string;
  utf8Write(text: string, start: number, room: number): number;
  /** Only Buffer has it. */
  ucs2Write?(text: string, start: number, room: number): number;
}

/** Kept from import, so that views and their methods come from the same Buffer if the global changes. */
const NodeBuffer = globalThis.Buffer as typeof Buffer | undefined;

/** Undefined where there is no Buffer, or only a stand-in without these methods. */
function bufferMethods(): TextView | undefined {
  const prototype = NodeBuffer?.prototype as Partial<TextView> | undefined;
  const { latin1Slice, ucs2Slice, ucs2Write, utf8Slice, utf8Write } = prototype ?? {};
  if (!(latin1Slice && ucs2Slice && utf8Slice && utf8Write)) return undefined;
  return { latin1Slice, ucs2Slice, ucs2Write, utf8Slice, utf8Write };
}

const NATIVE = bufferMethods();
/** Whether text views have `ucs2Write`. */
export const WRITES_UNITS = NATIVE?.ucs2Write !== undefined;

const UNITS_PER_CALL = 4096;

/** Keeps lone surrogates, which a TextDecoder would replace. */
export function fromUnits(units: Uint16Array): string {
  let text = "";
  for (let at = 0; at < units.length; at += UNITS_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(at, at + UNITS_PER_CALL)) as string;
  }
  return text;
}

/** The most that `shortText` takes. From here on, one native call is quicker. */
export const MAX_SHORT_TEXT = 32;

/** A string that starts with the `size` bytes at `i`, as Latin-1. It may go on with the bytes after them. */
// prettier-ignore
export function shortText(b: Uint8Array, i: number, size: number): string {
  if (size <= 8) return String.fromCharCode(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7]);
  if (size <= 18) return String.fromCharCode(
    b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7], b[i + 8],
    b[i + 9], b[i + 10], b[i + 11], b[i + 12], b[i + 13], b[i + 14], b[i + 15], b[i + 16], b[i + 17],
  );
  return String.fromCharCode(
    b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7],
    b[i + 8], b[i + 9], b[i + 10], b[i + 11], b[i + 12], b[i + 13], b[i + 14], b[i + 15],
    b[i + 16], b[i + 17], b[i + 18], b[i + 19], b[i + 20], b[i + 21], b[i + 22], b[i + 23],
    b[i + 24], b[i + 25], b[i + 26], b[i + 27], b[i + 28], b[i + 29], b[i + 30], b[i + 31],
  );
}

/** Up to here, passing each byte as an argument is quicker than a browser's decoder. */
const MAX_SPREAD_TEXT = 96;
/** The list of arguments for each size. */
const spreads: number[][] = [];

function webView(buffer: ArrayBuffer, offset: number): TextView {
  const bytes = new Uint8Array(buffer, offset);
  const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  const utf16 = new TextDecoder("utf-16le", { ignoreBOM: true });
  const encoder = new TextEncoder();
  const utf8Slice = (start: number, end: number): string => utf8.decode(bytes.subarray(start, end));
  return {
    // Only ever used for ASCII.
    latin1Slice(start, end) {
      if (end - start > MAX_SPREAD_TEXT) return utf8Slice(start, end);
      const codes = (spreads[end - start] ??= Array.from({ length: end - start }, () => 0));
      for (let index = 0; index < codes.length; index++) codes[index] = bytes[start + index];
      return String.fromCharCode.apply(null, codes);
    },
    utf8Slice,
    ucs2Slice(start, end) {
      const text = utf16.decode(bytes.subarray(start, end));
      return text.includes("\ufffd") ? fromUnits(new Uint16Array(buffer, offset + start, (end - start) / 2)) : text;
    },
    // Callers leave room for the worst case, and a subarray would add half to the cost of a short text.
    utf8Write: (text, start) => encoder.encodeInto(text, start === 0 ? bytes : bytes.subarray(start)).written,
  };
}

export function textView(buffer: ArrayBuffer, offset = 0): TextView {
  if (!NodeBuffer || !NATIVE) return webView(buffer, offset);
  // Buffer's prototype is a dictionary, in which optimized code would look these up at each call.
  return Object.assign(NodeBuffer.from(buffer, offset), NATIVE);
}

// Jest's jsdom has Buffer and lacks the web's codecs, so these two work with either.

/** Keeps a byte order mark, as Java does. */
export function decodeUtf8(bytes: Uint8Array): string {
  if (NATIVE) return NATIVE.utf8Slice.call(bytes, 0, bytes.length);
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

function encodeUtf8(text: string): Uint8Array {
  // A short Buffer shares its memory with others, so it is copied.
  return typeof TextEncoder === "undefined" && NodeBuffer
    ? new Uint8Array(NodeBuffer.from(text))
    : new TextEncoder().encode(text);
}

const LONE_SURROGATE = /\p{Surrogate}/u;

export function hasLoneSurrogate(text: string): boolean {
  const isWellFormed = (text as { isWellFormed?: () => boolean }).isWellFormed?.();
  return isWellFormed === undefined ? LONE_SURROGATE.test(text) : !isWellFormed;
}

/** UTF-8, except that a lone surrogate takes the three bytes that any other unit of its size would. */
export function encodeLosslessly(text: string): Uint8Array {
  const bytes = encodeUtf8(text);
  if (!hasLoneSurrogate(text)) return bytes;
  // The encoder has put U+FFFD, which is as long, in the place of each.
  let at = 0;
  for (const char of text) {
    const point = char.codePointAt(0) as number;
    if (point >= 0xd800 && point <= 0xdfff) bytes.set([0xed, 0x80 | ((point >> 6) & 0x3f), 0x80 | (point & 0x3f)], at);
    at += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
  }
  return bytes;
}
