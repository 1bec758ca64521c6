// Spells the core as text, which js/core/load.ts reads back.

/** The digits are the characters from "#" to "~". Those past SINGLE_DIGITS start a pair. */
const FIRST_DIGIT = 35;
const SINGLE_DIGITS = 90;

function spell(rank) {
  const lead = SINGLE_DIGITS - 1 + Math.floor(rank / SINGLE_DIGITS);
  const digits = rank < SINGLE_DIGITS ? [rank] : [lead, rank % SINGLE_DIGITS];
  return String.fromCharCode(...digits.map((digit) => FIRST_DIGIT + digit));
}

/**
 * The constants of js/build.d.ts. Node decodes base64 at once. But base64 spells equal bytes in three ways, which hides
 * them from gzip, so for a page each byte is spelled as its rank by frequency. That is 8 kB less to download.
 */
export function coreConstants(core, isForPages) {
  const counts = new Uint32Array(256);
  for (const byte of core) counts[byte]++;
  const byRank = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const text = isForPages ? Array.from(core, (byte) => spell(byRank.indexOf(byte))).join("") : core.toString("base64");
  const constants = {
    IS_FOR_PAGES: isForPages,
    CORE_TEXT: text,
    CORE_SIZE: core.length,
    CORE_BYTES_BY_RANK: String.fromCharCode(...byRank),
    CORE_FIRST_DIGIT: FIRST_DIGIT,
    CORE_SINGLE_DIGITS: SINGLE_DIGITS,
  };
  return Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));
}
