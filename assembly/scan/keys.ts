// Learns the keys that no model declares: those of maps and of untyped objects. A learned key is a number to the facade,
// which makes its string once. Each one has a parent, the key that came before it in its object, so the last key of an
// object names the whole sequence: its shape. A map's keys all have NO_KEY for their parent.
//
// Input decides what is learned, so everything is bounded: the number of keys, their size, and the probes of a look-up.
// What is not learned is read as any other string.
import * as L from "../layout";
import { QUOTE } from "../tokens/bytes";
import { setSlot } from "../tokens/slots";
import { plainTextEnd, readString } from "../tokens/strings";
import { hashText } from "./names";

const KEYS = <i32>memory.data(L.MAX_KEYS * L.KEY_SIZE, L.KEY_SIZE);
const BUCKET_COUNT = 4 * L.MAX_KEYS;
/** The number of a key, as a u16. */
const BUCKETS = <i32>memory.data(2 * BUCKET_COUNT, 2);
const MAX_PROBES = 4;
/** A part of the hash of each key that has been seen once. Keys that never come again, such as ids, get no further. */
const SIGHTING_COUNT = 4096;
const SIGHTINGS = <i32>memory.data(2 * SIGHTING_COUNT, 2);
/** An engine keeps the properties of a much larger object in a hash table, whatever makes it. */
const MAX_SHAPE_LENGTH = 100;
/** When so many keys have found no room, those that fill it are taken to be out of date. */
const MAX_REFUSALS = 1 << 20;

let keyCount: i32 = 1;
let refusals: i32 = 0;
/** The last key that was read by itself, in whatever map. */
let lastLoneKey: i32 = L.NO_KEY;
let mayLearn = false;

/** A learned key is not held against the limit on strings. @inline */
export function beginKeys(maxStringLength: i32): void {
  mayLearn = maxStringLength >= L.KEY_TEXT_SIZE;
}

export function keysAddress(): i32 {
  return KEYS;
}

export function countKeys(): i32 {
  return keyCount;
}

/** @inline */
export function areKeysStale(): bool {
  return refusals > MAX_REFUSALS;
}

/** The facade says whether the keys may go: the slots of an open read refer to them. */
export function refreshKeys(mayForget: bool): void {
  refusals = 0;
  if (!mayForget) return;
  memory.fill(BUCKETS, 0, 2 * BUCKET_COUNT);
  memory.fill(KEYS, 0, L.MAX_KEYS * L.KEY_SIZE);
  lastLoneKey = L.NO_KEY;
  keyCount = 1;
}

/** @inline */
function entryOf(key: i32): i32 {
  return KEYS + key * L.KEY_SIZE;
}

/** The address after the string at `at`, which is this key. @inline */
export function keyEnd(key: i32, at: i32): i32 {
  return at + <i32>load<u8>(entryOf(key), L.KEY_LENGTH) + 2;
}

/** NO_KEY matches nothing. @inline */
function isKeyAt(key: i32, at: i32): bool {
  const entry = entryOf(key);
  const low = i8x16.bitmask(i8x16.eq(v128.load(at, 1), v128.load(entry)));
  const middle = i8x16.bitmask(i8x16.eq(v128.load(at, 17), v128.load(entry, 16)));
  const high = i8x16.bitmask(i8x16.eq(v128.load(at, 33), v128.load(entry, 32)));
  return ((<i64>(<u32>(low | (middle << 16)))) | ((<i64>high) << 32) | load<i64>(entry, L.KEY_IGNORED)) == -1;
}

function addKey(parent: i32, text: i32, length: i32, hash: i32, bucket: i32): i32 {
  const rank = <i32>load<u8>(entryOf(parent), L.KEY_RANK) + 1;
  if (rank > MAX_SHAPE_LENGTH) return L.NO_KEY;
  // The rest of a new shape is learned along with its first new key.
  if (parent == L.NO_KEY || load<u16>(entryOf(parent), L.KEY_NEXT) != L.NO_KEY) {
    const sighting = SIGHTINGS + 2 * (hash & (SIGHTING_COUNT - 1));
    const isKnown = load<u16>(sighting) == <u16>(hash >>> 12);
    store<u16>(sighting, hash >>> 12);
    if (!isKnown) return L.NO_KEY;
  }
  if (keyCount == L.MAX_KEYS) {
    refusals++;
    return L.NO_KEY;
  }
  const entry = entryOf(keyCount);
  memory.copy(entry, text, length + 1);
  store<u8>(entry, length, L.KEY_LENGTH);
  store<u8>(entry, rank, L.KEY_RANK);
  store<u16>(entry, parent, L.KEY_PARENT);
  store<i64>(entry, (<i64>-1) << (length + 1), L.KEY_IGNORED);
  store<u16>(bucket, keyCount);
  return keyCount++;
}

/** The key that the string at `at` is after `parent`, or NO_KEY. */
function findKey(parent: i32, at: i32): i32 {
  const end = plainTextEnd(at);
  const length = end - at - 1;
  if (load<u8>(end) != QUOTE || length >= L.KEY_TEXT_SIZE || !mayLearn) return L.NO_KEY;
  const hash = hashText(at + 1, length, (parent << 8) | length);
  for (let probe = 0; probe < MAX_PROBES; probe++) {
    const bucket = BUCKETS + 2 * ((hash + probe) & (BUCKET_COUNT - 1));
    const key = <i32>load<u16>(bucket);
    if (key == L.NO_KEY) return addKey(parent, at + 1, length, hash, bucket);
    if (isKeyAt(key, at) && <i32>load<u16>(entryOf(key), L.KEY_PARENT) == parent) return key;
  }
  return L.NO_KEY;
}

/** `findKey`, with a first look at the key that followed `parent` last time. @inline */
export function findNextKey(parent: i32, at: i32): i32 {
  const expected = <i32>load<u16>(entryOf(parent), L.KEY_NEXT);
  if (isKeyAt(expected, at)) if (mayLearn) return expected;
  const key = findKey(parent, at);
  if (key != L.NO_KEY) store<u16>(entryOf(parent), key, L.KEY_NEXT);
  return key;
}

/** Reads the string at `at` into `slot`, as a learned key if it is one. Returns the address after it. @inline */
export function readKey(at: i32, slot: i32): i32 {
  let key = <i32>load<u16>(entryOf(lastLoneKey), L.KEY_NEXT_LONE);
  if (!isKeyAt(key, at) || !mayLearn) {
    if ((key = findKey(L.NO_KEY, at)) == L.NO_KEY) return readString(at, slot);
    store<u16>(entryOf(lastLoneKey), key, L.KEY_NEXT_LONE);
  }
  lastLoneKey = key;
  setSlot(slot, key, L.TAG_KEY);
  return keyEnd(key, at);
}
