// Matches property names, type ids and enum constants without making strings of them.
import { asciiTop, copyAscii, wideTop } from "../tokens/arenas";
import { foldUnit } from "../host";
import {
  NAMES_GUESS,
  NAME_SIZE,
  NAME_SPELLING,
  NAME_SPELLING_HEAD,
  NAME_SPELLING_MASK,
  NAME_SPELLING_SIZE,
  NAME_TEXT,
  NAME_TEXT_SIZE,
  NAMES_BUCKET_MASK,
  NAMES_BUCKETS,
  NAMES_COUNT,
  NAMES_ENTRIES,
  NAMES_FOLD_CASE,
} from "../layout";
import { decodeString, isPlainString, plainTextEnd, textEnd, textIsWide } from "../tokens/strings";
import { CASE_BIT, FAILED } from "../tokens/bytes";

export const NO_ENTRY = 0;
const MAX_COMPARED_NAMES = 6;
const UPPER_A = 0x41;
const HASH_MULTIPLIER: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

/** The result of `findName`: an entry, or NO_ENTRY. */
export let foundName: i32 = NO_ENTRY;

function tailMatches(entry: i32, at: i32): bool {
  const size = load<i32>(entry, NAME_SPELLING_SIZE);
  const spelling = load<i32>(entry, NAME_SPELLING);
  // The last comparison overlaps the one before it, so that it ends with the spelling.
  for (let done = 16; done < size; done += 16) {
    const offset = min(done, size - 16);
    if (v128.any_true(v128.xor(v128.load(at + offset), v128.load(spelling + offset)))) return false;
  }
  return true;
}

/** Whether the input at `at` is the entry's name in its usual spelling, quotes and all. @inline */
export function isSpelledAs(entry: i32, at: i32): bool {
  const equal = i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(entry, NAME_SPELLING_HEAD)));
  if ((load<i32>(entry, NAME_SPELLING_MASK) & ~equal) != 0) return false;
  return load<i32>(entry, NAME_SPELLING_SIZE) <= 16 || tailMatches(entry, at);
}

/** The entry that is spelled at `at`, if the table has so few that comparing costs less than hashing. @inline */
export function findAmongFew(names: i32, at: i32): i32 {
  const count = load<i32>(names, NAMES_COUNT);
  // If case is ignored, several names may match. Only the hash table knows which of them wins.
  if (count > MAX_COMPARED_NAMES || load<i32>(names, NAMES_FOLD_CASE)) return NO_ENTRY;
  const end = names + NAMES_ENTRIES + count * NAME_SIZE;
  let entry = names + NAMES_ENTRIES;
  while (entry < end && !isSpelledAs(entry, at)) entry += NAME_SIZE;
  return entry < end ? entry : NO_ENTRY;
}

function foldAscii(unit: i32): i32 {
  return <u32>(unit - UPPER_A) < 26 ? unit | CASE_BIT : unit;
}

function foldCase(text: i32, size: i32): void {
  const end = text + (size >>> 1);
  if ((size & 1) == 0) {
    for (let at = text; at < end; at++) store<u8>(at, foldAscii(load<u8>(at)));
    return;
  }
  for (let at = text; at < end; at += 2) {
    const unit = <i32>load<u16>(at);
    store<u16>(at, unit < 0x80 ? foldAscii(unit) : foldUnit(unit));
  }
}

/** Up to 24 bytes, no branch depends on the size of the text. @inline */
export function hashText(text: i32, bytes: i32, seed: i32): i32 {
  const mask = bytes < 8 ? ((<u64>1) << ((<u64>bytes) << 3)) - 1 : u64.MAX_VALUE;
  const lastOffset = max(bytes - 8, 0);
  let hash = ((load<u64>(text) & mask) ^ ((<u64>seed) << 29)) * HASH_MULTIPLIER;
  for (let done = 16; done < lastOffset; done += 8) hash = (rotl(hash, 29) ^ load<u64>(text + done)) * HASH_MULTIPLIER;
  hash ^= rotl(load<u64>(text + min(lastOffset, 8)) & mask, 19) + (load<u64>(text + lastOffset) & mask);
  return <i32>(((hash ^ (hash >> 32)) * HASH_MULTIPLIER) >> 32);
}

/** The entry for the string from the quote at `at` to that at `end`, which is plain text. Case is not folded. @inline */
export function findPlainName(names: i32, at: i32, end: i32): i32 {
  const bytes = end - at - 1;
  const buckets = load<i32>(names, NAMES_BUCKETS);
  const mask = load<i32>(names, NAMES_BUCKET_MASK);
  let index = hashText(at + 1, bytes, bytes << 1);
  let entry: i32;
  do entry = load<i32>(buckets + ((index++ & mask) << 2));
  while (entry != NO_ENTRY && !isSpelledAs(entry, at));
  return entry;
}

/** The bucket that holds the text's entry, or the empty one where it would go. `size` is as NAME_TEXT_SIZE. */
function bucketFor(names: i32, text: i32, size: i32): i32 {
  if (load<i32>(names, NAMES_FOLD_CASE)) foldCase(text, size);
  const bytes = size >>> 1;
  // The last word is masked, not padded in memory: a load that spans two fresh stores stalls.
  const lastOffset = bytes & ~7;
  const last = load<u64>(text + lastOffset) & (((<u64>1) << ((<u64>(bytes & 7)) << 3)) - 1);
  const buckets = load<i32>(names, NAMES_BUCKETS);
  const mask = load<i32>(names, NAMES_BUCKET_MASK);
  for (let index = hashText(text, bytes, size); ; index++) {
    const bucket = buckets + ((index & mask) << 2);
    const entry = load<i32>(bucket);
    if (entry == NO_ENTRY) return bucket;
    if (load<i32>(entry, NAME_TEXT_SIZE) != size) continue;
    const known = load<i32>(entry, NAME_TEXT);
    let difference = load<u64>(known + lastOffset) ^ last;
    for (let done = 0; done < lastOffset; done += 8) difference |= load<u64>(known + done) ^ load<u64>(text + done);
    if (difference == 0) return bucket;
  }
  return unreachable();
}

/** Fills the hash table of a name table that the facade has written. Of names that fold alike, the first wins. */
export function indexNames(names: i32): void {
  const count = load<i32>(names, NAMES_COUNT);
  for (let i = 0; i < count; i++) {
    const entry = names + NAMES_ENTRIES + i * NAME_SIZE;
    const bucket = bucketFor(names, load<i32>(entry, NAME_TEXT), load<i32>(entry, NAME_TEXT_SIZE));
    if (load<i32>(bucket) == NO_ENTRY) store<i32>(bucket, entry);
  }
}

/** Looks up the string at `at` into `foundName`, and returns the address after it. */
export function findName(names: i32, at: i32): i32 {
  if ((foundName = findAmongFew(names, at)) != NO_ENTRY) return at + load<i32>(foundName, NAME_SPELLING_SIZE);
  if (!load<i32>(names, NAMES_FOLD_CASE)) {
    // Plain text is looked up where it stands.
    const plainEnd = plainTextEnd(at);
    if (isPlainString(at, plainEnd)) {
      foundName = findPlainName(names, at, plainEnd);
      return plainEnd + 1;
    }
  }
  const end = decodeString(at);
  if (end == FAILED) return FAILED;
  const text = textIsWide ? wideTop : asciiTop;
  foundName = load<i32>(bucketFor(names, text, ((textEnd - text) << 1) | (<i32>textIsWide)));
  return end;
}

/** `findName` for a value, which is often the same as last time. */
export function findValueName(names: i32, at: i32): i32 {
  const guess = load<i32>(names, NAMES_GUESS);
  if (isSpelledAs(guess, at)) {
    foundName = guess;
    return at + load<i32>(guess, NAME_SPELLING_SIZE);
  }
  const end = findName(names, at);
  if (end != FAILED && foundName != NO_ENTRY) store<i32>(names, foundName, NAMES_GUESS);
  return end;
}

/** The entry for a number or a boolean, by its text. */
export function findBareName(names: i32, start: i32, end: i32): i32 {
  return load<i32>(bucketFor(names, asciiTop, (copyAscii(start, end) - asciiTop) << 1));
}
