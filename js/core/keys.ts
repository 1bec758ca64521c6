// The names of maps and of untyped objects. Few of them differ from one message to the next, so recent ones are kept:
// the engine has hashed such a string already, and has no new one to look up among its property names.
import { CHUNK_BITS, CHUNK_LIMIT, CHUNK_SIZE } from "../../assembly/layout.js";
import type { Scan } from "./scan.js";
import { stringOf } from "./slots.js";

const INDEX_BITS = 10;
/** Four words, which may overlap, tell any two ASCII names of one length apart. */
const MAX_KEPT_LENGTH = 16;
const WORDS_PER_KEY = 4;
const HASH_MULTIPLIER = 0x2f0b4c47;

const keys = /* @__PURE__ */ Array.from({ length: 1 << INDEX_BITS }, () => "");
const words = /* @__PURE__ */ new Int32Array(WORDS_PER_KEY << INDEX_BITS);

/** The string in a slot, for use as a key. */
export function keyOf(scan: Scan, slot: number): string {
  const { i32, view } = scan;
  const high = i32[slot * 2 + 1];
  const start = high & (CHUNK_LIMIT - 1);
  const length = i32[slot * 2] - start;
  const at = scan.chunkTable[(high >> CHUNK_BITS) * (CHUNK_SIZE / 4)] - scan.base + start;
  if (length > MAX_KEPT_LENGTH || length === 0 || at >= scan.wide) return stringOf(scan, slot);

  const first = length < 4 ? view.getInt32(at, true) << (32 - 8 * length) : view.getInt32(at, true);
  const last = length > 4 ? view.getInt32(at + length - 4, true) : 0;
  const second = length > 8 ? view.getInt32(at + 4, true) : 0;
  const third = length > 12 ? view.getInt32(at + 8, true) : 0;
  const index =
    Math.imul(Math.imul(first + length, HASH_MULTIPLIER) ^ last ^ (second << 3) ^ (third << 5), HASH_MULTIPLIER) >>>
    (32 - INDEX_BITS);
  const entry = index * WORDS_PER_KEY;
  const known = keys[index];
  if (
    known.length === length &&
    ((words[entry] ^ first) | (words[entry + 1] ^ last) | (words[entry + 2] ^ second) | (words[entry + 3] ^ third)) ===
      0
  )
    return known;
  words[entry] = first;
  words[entry + 1] = last;
  words[entry + 2] = second;
  words[entry + 3] = third;
  return (keys[index] = stringOf(scan, slot));
}
