// The length of a domain label in ASCII, as `java.net.IDN` finds it: IDNA of 2003 (RFC 3490 to 3492). URL parsers follow
// later rules, which take other labels.

export const MAX_LABEL = 63;

/** What Unicode 3.2 had, from U+0000 to U+FFFF: the lengths of assigned and unassigned runs in turn, in base 36. */
const RUNS = `
f5 1 i s 2m 2 1r h 28 g g 4 2 4 1 3 1 5 7 1 1 1 k 1 18 1 13 9 3r 1 1z 1 12 2 2 6 g x 12 2 7 1 13 1 2 6 h 1 n 1 a b r
5 5 n 1 e 1 3 1 1 q 5 m a 3y 2 f 1 e 1 u 3 r 1h 1e 9b 3 1 1h 2 i 2 5 3 p g 3 1 8 2 2 2 m 1 7 1 1 3 4 2 1 1 7 2 2 2 3
9 1 4 2 1 5 2 l 7 1 2 6 4 2 2 m 1 7 1 2 1 2 1 2 2 1 1 5 4 2 2 3 b 4 1 1 7 f c 3 1 7 1 1 1 3 1 m 1 7 1 2 1 5 2 a 1 3
1 3 2 1 f 1 5 a h 3 1 8 2 2 2 m 1 7 1 2 2 4 2 8 3 2 2 3 8 2 4 2 1 3 4 b h 2 1 6 3 3 1 4 3 2 1 1 1 2 3 2 3 3 3 8 1 3
4 5 3 3 1 4 9 1 f c e 3 1 8 1 3 1 n 1 a 1 5 4 7 1 3 1 4 7 2 9 2 4 a i 2 1 8 1 3 1 n 1 a 1 5 4 7 1 3 1 4 7 2 7 1 1 2
4 a i 2 1 8 1 3 1 n 1 g 4 6 2 3 1 4 9 1 8 2 4 a i 2 1 i 3 o 1 9 1 1 2 7 3 1 4 6 1 1 1 8 i 3 c 1m 4 t 11 2 1 1 2 2 1
1 2 1 6 4 1 7 1 3 1 1 1 1 2 2 1 d 1 3 2 5 1 1 1 6 2 a 2 2 y 20 1 y 6 r 4 8 1 10 1 f 2 1 1c y 1 5 1 2 1 7 3 4 6 q 1y
12 a 15 2 1 4 2i 5 1w 5 2a 6 7 1 1r 1 1 1 4 2 7 1 1 1 4 2 13 1 1 1 4 2 v 1 1 1 4 2 7 1 1 1 4 2 7 1 7 1 n 1 v 1 1 1 4
2 7 1 13 1 j 6 s z 2d c hi 9 t 3 29 f d 1 7 b n 9 k c d 1 3 1 2 c 2l 3 a m f 1 a 6 2g 8 16 11y 4c 4 2i 6 m 2 6 2 12
2 6 2 8 1 1 1 1 1 1 1 v 2 1h 1 f 1 e 2 6 1 j 2 3 1 9 1 2b 4 1 7 5 6 8 2 r h i u r l 1n 2 f 7 1d c fz 1d 13 p b l 4f
1 7o 2 2 1 2t 2 a 3b 4 1 4 2 s 1 z 1 1 1 4 3 1 1 7 2 1g 3 o 1 e h s 4 ls ow q 1 2h c 5y q c 4 1s 1 2e 2 2v 5 14 4 2m
1 14 1k 19 3 10 d 17 3 25 4 1b 1 3b 4 2r 2 v 1 52u 22 g4m 2i wd 3 1j 1fd 8mc 2k 6r2 2 1n 45 7 c 5 5 q 1 5 1 1 1 2 1
2 1 30 x a5 g 1s 2 1i 8 19 3 g g 4 c n 2 a 1 j 1 4 4 5 1 3r 2 1 1 5a 3 6 2 6 2 6 2 3 3 7 1 7 a 7`;

const MAPPED_TO_NOTHING = /[\u00ad\u1806\u200b\u2060\ufeff]|\u034f|\u200c|\u200d|[\u180b-\u180d]|[\ufe00-\ufe0f]/g;
/** Controls, marks of direction, spaces, private use and replacement characters. ASCII is left to the caller. */
const PROHIBITED = /[^\P{C}\0-\x7f]|[^\P{Z} ]|[\u2ff0-\u2ffb\ufffc\ufffd]/u;
/** Hebrew, Arabic, Syriac and Thaana, but for their marks, digits and neutral signs. */
const RIGHT_TO_LEFT =
  /(?!\p{M})[\u05be-\u05f4\u061b-\u064a\u066d-\u06d5\u06e5\u06e6\u06fa-\u07b1\ufb1d-\ufb28\ufb2a-\ufd3d\ufd50-\ufdfc\ufe70-\ufefc]/u;
const LETTER = /[\p{L}\p{Mc}\p{Nl}]|[^\P{Nd}0-9\u0660-\u06f9]/u;

const ACE_PREFIX = "xn--";
const PUNYCODE = { base: 36, minDigit: 1, maxDigit: 26, skew: 38, damp: 700, bias: 72, firstPoint: 0x80 };

const isAscii = (text: string): boolean => !/[\u0080-\uffff]/.test(text);

let runEnds: number[] | undefined;

function isUnassigned(char: string): boolean {
  let end = 0;
  runEnds ??= RUNS.trim()
    .split(/\s/)
    .map((run) => (end += parseInt(run, 36)));
  return runEnds.findIndex((runEnd) => char.charCodeAt(0) < runEnd) % 2 === 1;
}

/** Through upper case, so that `ß` becomes `ss`. The dotless `ı` has no folding. */
function foldCase(text: string): string {
  return text.replace(/[^ı]/g, (char) => char.toUpperCase().toLowerCase());
}

/** A label that has a right-to-left letter starts and ends with one, and has no other letters. */
function hasOneDirection(chars: readonly string[]): boolean {
  const flags = chars.map((char) => RIGHT_TO_LEFT.test(char));
  if (!flags.includes(true)) return true;
  return flags[0] && flags[flags.length - 1] && chars.every((char, index) => flags[index] || !LETTER.test(char));
}

/** Nameprep. Undefined for a label that it refuses. */
function prepare(label: string): string | undefined {
  if ([...label].some(isUnassigned)) return undefined;
  const prepared = foldCase(foldCase(label.replace(MAPPED_TO_NOTHING, "")).normalize("NFKC")).normalize("NFKC");
  return PROHIBITED.test(prepared) || !hasOneDirection([...prepared]) ? undefined : prepared;
}

function digitsOf(delta: number, bias: number): number {
  const { base, minDigit, maxDigit } = PUNYCODE;
  for (let count = 1, rest = delta; ; count++) {
    const threshold = Math.min(Math.max(count * base - bias, minDigit), maxDigit);
    if (rest < threshold) return count;
    rest = Math.floor((rest - threshold) / (base - threshold));
  }
}

function biasAfter(delta: number, handled: number, isFirst: boolean): number {
  const { base, minDigit, maxDigit, skew, damp } = PUNYCODE;
  let scaled = Math.floor(delta / (isFirst ? damp : 2));
  scaled += Math.floor(scaled / handled);
  let bias = 0;
  for (; scaled > ((base - minDigit) * maxDigit) / 2; bias += base) scaled = Math.floor(scaled / (base - minDigit));
  return bias + Math.floor(((base - minDigit + 1) * scaled) / (scaled + skew));
}

function punycodeLength(label: string): number {
  const points = Array.from(label, (char) => char.codePointAt(0) as number);
  const basic = points.filter((point) => point < PUNYCODE.firstPoint).length;
  // A hyphen follows the ASCII characters, if there are any.
  let length = basic > 0 ? basic + 1 : 0;
  let { bias, firstPoint: next } = PUNYCODE;
  for (let handled = basic, delta = 0; handled < points.length; delta++, next++) {
    const least = Math.min(...points.filter((point) => point >= next));
    delta += (least - next) * (handled + 1);
    next = least;
    for (const point of points) {
      if (point < next) delta++;
      if (point !== next) continue;
      length += digitsOf(delta, bias);
      bias = biasAfter(delta, handled + 1, handled === basic);
      delta = 0;
      handled++;
    }
  }
  return length;
}

/** `Infinity` for a label that has no ASCII form. */
export function asciiLengthOf(label: string): number {
  const prepared = isAscii(label) ? label : prepare(label);
  if (!prepared || prepared.length > MAX_LABEL) return Infinity;
  if (isAscii(prepared)) return prepared.length;
  return prepared.startsWith(ACE_PREFIX) ? Infinity : ACE_PREFIX.length + punycodeLength(prepared);
}
