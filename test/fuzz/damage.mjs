// Breaks a document or a value in small ways. What is left may still be right: the references decide.

// prettier-ignore
const FRAGMENTS = [
  ...'{}[]:,"\\ \t\n\r\0\x1f\x7f\x0b\x0c\xa0\ufeff\ud800\udc00éあ😀/*\'+-.eE019tfnu;=<>|',
  ",,", "{}", "[]", '""', '"":', '"a":1,', "null", "true", "false", "nul", "NaN", "\\u", "\\u12", "\\u00g0", "\\ud800", "\\\\", '\\"', "00", "e+", "//",
];
// prettier-ignore
export const BAD_UTF8 = [
  [0x80], [0xbf], [0xc0, 0xa2], [0xc1, 0xbf], [0xc3], [0xe9], [0xe0, 0x9f, 0xbf], [0xe3, 0x81], [0xed, 0xa0, 0x80], [0xed, 0xbf, 0xbf],
  [0xed, 0xa0, 0xbd, 0xed, 0xb8, 0x80], [0xf0, 0x8f, 0xbf, 0xbf], [0xf0, 0x9f, 0x98], [0xf4, 0x90, 0x80, 0x80], [0xf5, 0x80, 0x80, 0x80], [0xff],
];

/** Half of the time beside punctuation, which long strings would otherwise hide. */
function placeIn(random, text) {
  const at = random.int(0, text.length);
  if (random.chance(0.5)) return at;
  return Math.min(text.length, at + Math.max(0, text.slice(at).search(/[{}[\]:,"\\]/)) + random.int(0, 1));
}

function damageText(random, text) {
  const at = placeIn(random, text);
  const replace = (count, insertion) => text.slice(0, at) + insertion + text.slice(at + count);
  const from = placeIn(random, text);
  return random.oneOf(
    [5, () => replace(0, random.pick(FRAGMENTS))],
    [5, () => replace(1, random.pick(FRAGMENTS))],
    [4, () => replace(1, "")],
    [3, () => replace(1, String.fromCharCode(text.charCodeAt(at) ^ (1 << random.int(0, 8))))],
    [2, () => replace(random.int(2, 20), "")],
    [2, () => text.slice(0, at)],
    [1, () => text.slice(0, -1)],
    [1, () => text + random.pick(FRAGMENTS)],
    [1, () => replace(0, text.slice(from, from + random.int(1, 60)))],
    [1, () => replace(Math.max(0, from - at), "")],
  );
}

function damageBytes(random, bytes) {
  let at = random.int(0, bytes.length);
  const wide = bytes.subarray(at).findIndex((byte) => byte >= 0xc0);
  if (wide >= 0 && random.chance(0.6)) at += wide + random.pick([0, 0, 1, 6, 12]);
  const insertion = random.oneOf([3, () => random.pick(BAD_UTF8)], [1, () => [random.int(0, 255)]], [1, () => []]);
  const rest = random.chance(0.1) ? bytes.length : at + random.pick([0, 1, insertion.length]);
  return Buffer.concat([bytes.subarray(0, at), Buffer.from(insertion), bytes.subarray(rest)]);
}

/** A string, or bytes that need not be UTF-8. */
export function damage(random, text) {
  if (random.chance(0.2)) return damageBytes(random, Buffer.from(text));
  const damaged = damageText(random, text);
  return random.chance(0.2) ? damage(random, damaged) : damaged;
}

const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[^\s,:{}[\]]+|[{[]\s*[}\]]|[}\]]/g;

/** JSON in the lenient syntax that stands for the same value. It adds no line. */
export function loosen(random, text) {
  return text.replace(TOKEN, (token, string, colon = "") => {
    if (random.chance(0.7)) return token;
    if (random.chance(0.3)) return `/* ]", é */${token}`;
    if (colon && /^"\w+"$/.test(string)) return string.slice(1, -1) + colon;
    if (string) return `'${string.slice(1, -1).replaceAll("'", "\\'")}'${colon}`;
    return /^[}\]]/.test(token) ? `,${token}` : token.replace(/^\d/, "+0$&");
  });
}

const STRANGERS = [
  undefined,
  null,
  Number.NaN,
  -0,
  1.5,
  2 ** 53,
  1n,
  true,
  '"',
  "01",
  Symbol("s"),
  Math.abs,
  new Date(Number.NaN),
];

/** Puts something else at one place in `value`, which may make a cycle. */
export function spoil(random, value, root = value) {
  const keys = typeof value === "object" && value !== null && !ArrayBuffer.isView(value) ? Object.keys(value) : [];
  if (keys.length === 0 || random.chance(0.1))
    return random.pick([
      ...STRANGERS,
      [],
      [undefined],
      {},
      new Set([1]),
      new Map([[{}, 1]]),
      random.chance(0.1) ? root : "",
    ]);
  const key = random.pick(keys);
  value[key] = spoil(random, value[key], root);
  return value;
}
