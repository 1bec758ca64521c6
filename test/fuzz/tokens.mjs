// Strings, names and numbers, biased to the sizes and values at which a parser changes its path.

const LETTERS = [..."abcdefghijklmnopqrstuvwxyzABCXYZ0123456789_ "];
const SYNTAX = [...'{}[]:,"\\/ tnue01-.\x7f'];
const CONTROLS = [..."\n\t\r\b\f\0\x01\x1f"];
const LATIN = [..."éüßñ\x80\xa0\xff"];
const WIDE = [..."жλĢŜ\u07ff\u0800日本語あ€\u2028\u2200\u5c5c\ud7ff\ue000\ufeff\ufffd\uffff"];
const ASTRAL = [..."😀𝒳\u{10000}\u{10ffff}"];
const LONE_SURROGATES = ["\ud800", "\udbff", "\udc00", "\udfff"];
/** Runs of characters of one size in UTF-8 are decoded by the vector. */
const RUNS = [[..."привет\x80\u07ff"], [..."привет мир"], [..."日本語あ\u0800\ud7ff\ue000\uffff"]];
const ALPHABETS = [LETTERS, SYNTAX, CONTROLS, LATIN, WIDE, ASTRAL, ...RUNS, [...LATIN, ...WIDE, ...ASTRAL, ...LETTERS]];
/** Vectors, the shortest `substring` that keeps its parent, the look for a late id, and a chunk of strings. */
const BOUNDARIES = [8, 13, 16, 24, 32, 48, 64, 128, 256, 512, 683, 1024, 2048, 4096];

const WORDS = ["id", "type", "kind", "name", "a", "b", "t", "value", "items", "created_at", "createdBy", "x1", "url"];
const AWKWARD_NAMES = ["__proto__", "constructor", "toString", "length", "7", "0", "null", "true", "@type", 'a":"b'];

function lengthOf(random) {
  return random.oneOf(
    [3000, () => random.int(0, 12)],
    [1500, () => random.int(10, 70)],
    [1, () => random.int(4000, 70_000)],
    [400, () => random.pick(BOUNDARIES.slice(0, 9)) + random.int(-3, 3)],
    [100, () => random.pick(BOUNDARIES) + random.int(-20, 3) + 12],
  );
}

export function randomText(random, length = lengthOf(random)) {
  const alphabet = random.chance(0.7) ? LETTERS : random.pick(ALPHABETS);
  const characters = random.list(length, () => random.pick(alphabet));
  // One odd character in plain text finds the lane of a vector that is wrong.
  while (length > 0 && random.chance(0.25)) {
    const at = random.pick([0, length - 1, random.int(0, length - 1), random.int(0, length - 1)]);
    characters[at] = random.pick(random.chance(0.06) ? LONE_SURROGATES : random.pick(ALPHABETS));
  }
  return characters.join("");
}

/** Text that a hash or a comparison which looks at too little would take for `text`. */
export function nearMiss(random, text) {
  const at = random.pick([text.length - 1, random.int(0, text.length)]);
  return random.oneOf(
    [4, () => text.slice(0, at) + random.pick(LETTERS) + text.slice(at + 1)],
    [2, () => text + random.pick([...LETTERS, "\0", '"', "é"])],
    [2, () => text.slice(0, -1)],
    [1, () => text.slice(0, at) + String.fromCharCode(text.charCodeAt(at) ^ 0x100) + text.slice(at + 1)],
    [1, () => text.toUpperCase()],
  );
}

export const MAX_NAME_LENGTH = 80;

/** A name or an id that is not in `taken`, to which it is added. */
export function freshName(random, taken) {
  for (;;) {
    const name = random.oneOf(
      [8, () => random.pick(WORDS)],
      [4, () => random.list(random.int(2, 5), () => random.pick(WORDS)).join("_")],
      [4, () => nearMiss(random, random.pick([...taken, "name"]))],
      [3, () => randomText(random, random.pick([random.int(1, 18), random.int(26, 36)]))],
      [1, () => random.pick(AWKWARD_NAMES)],
    );
    if (name === "" || name.length > MAX_NAME_LENGTH || taken.has(name)) continue;
    taken.add(name);
    return name;
  }
}

/** `text` as a JSON string. Each unit is escaped without need with the probability `escapes`. */
export function spell(random, text, escapes) {
  if (escapes === 0) return JSON.stringify(text);
  let spelling = "";
  for (const character of text) {
    const usual = JSON.stringify(character).slice(1, -1);
    // A lone surrogate may stand unescaped in a string input, though not in UTF-8.
    if (!random.chance(escapes)) spelling += usual.startsWith("\\ud") && random.chance(0.5) ? character : usual;
    else if (character === "/") spelling += "\\/";
    else {
      for (const unit of character.split("")) {
        const hex = unit.charCodeAt(0).toString(16).padStart(4, "0");
        spelling += `\\u${random.chance(0.5) ? hex : hex.toUpperCase()}`;
      }
    }
  }
  return `"${spelling}"`;
}

const digits = (random, count) => random.list(count, () => random.int(0, 9)).join("");
const sign = (random) => (random.chance(0.25) ? "-" : "");

/** An integer of at most `most` digits, or one beside a power of two or ten of about that size. */
export function integerText(random, most) {
  const count = random.chance(0.5) ? random.int(1, Math.min(most, 4)) : random.int(1, most);
  const edges = [0n, 2n ** 30n, 2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 63n, 2n ** 64n, 10n ** BigInt(count)];
  const magnitude = random.chance(0.05)
    ? random.pick(edges.filter((edge) => edge < 10n ** BigInt(most + 1))) + BigInt(random.int(-2, 1))
    : BigInt(digits(random, count));
  return `${sign(random)}${magnitude < 0n ? -magnitude : magnitude}`;
}

// prettier-ignore
const HARD_DOUBLES = [
  "-0", "-0.0", "0e0", "0E-999999999999", "1e999", "-1e400", "5e-324", "2.4703282292062327e-324", "2.4703282292062328e-324",
  "2.2250738585072011e-308", "2.2250738585072014e-308", "1.7976931348623157e308", "1.7976931348623159e308", "1e22", "1e23",
  "9007199254740993", "9007199254740992.5", "9999999999999999999", "18446744073709551616", "1e4294967297", "1e-0000000000001",
];

function anyDouble(random) {
  const [value] = new Float64Array(Uint32Array.of(random.bits(), random.bits()).buffer);
  return Number.isFinite(value) ? value : 1;
}

/** The exact middle between two neighbouring doubles, or a hair to either side: only every digit decides it. */
export function halfwayText(random) {
  const odd = (1n << 53n) | (BigInt(random.int(0, 2 ** 21 - 1)) << 32n) | BigInt(random.bits()) | 1n;
  const power = random.chance(0.8) ? random.int(-70, 30) : random.int(-1075, 970);
  const whole = power < 0 ? odd * 5n ** BigInt(-power) : odd << BigInt(power);
  const text = String(whole * 10n + BigInt(random.int(-1, 1))).slice(0, random.pick([17, 19, 20, 21, 900, 900]));
  return `${text[0]}.${text.slice(1)}e${String(whole).length - 1 + Math.min(power, 0)}`;
}

/** A writer that prints every number of a document alike, as a sensor or a map would. */
export function numberFormat(random) {
  const [whole, places] = [random.int(1, 9), random.pick([0, 0, 1, 2, 6, 7, 8, 9, 13, 15, 16])];
  return () => integerText(random, whole) + (places > 0 ? `.${digits(random, places)}` : "");
}

export function numberText(random) {
  const fraction = (most) => `.${"0".repeat(random.pick([0, 0, 0, 1, 7, 25]))}${digits(random, random.int(1, most))}`;
  const exponent = () =>
    `${random.pick("eE")}${random.pick(["", "+", "-", "-", "-00"])}${random.int(0, random.pick([25, 25, 330]))}`;
  return random.oneOf(
    [20, () => integerText(random, 21)],
    [20, () => `${integerText(random, 4)}.${digits(random, random.int(1, 3))}`],
    [20, () => `${integerText(random, 3)}.${digits(random, random.int(7, 18))}`],
    [10, () => integerText(random, 20) + fraction(24)],
    [10, () => integerText(random, 18) + (random.chance(0.5) ? fraction(18) : "") + exponent()],
    [10, () => String(anyDouble(random))],
    [5, () => sign(random) + halfwayText(random)],
    [3, () => random.pick(HARD_DOUBLES)],
  );
}
