// The fast lane through an object. A step remembers the lead of the member that came next last time: all the bytes
// from the end of one value to the start of the next, such as `,"name":` or the same with its indentation. Those bytes
// were checked when they were learned, so seeing them again checks them. The lane takes only values that need no
// decision, and stops at anything else. It makes no calls, which keeps its state in registers.
import { asciiChunkStart, asciiChunkTag, asciiTop, setAsciiTop } from "../tokens/arenas";
import * as L from "../layout";
import { readShortDouble, readShortInteger, SHORT_NUMBER_SIZE } from "../tokens/short-numbers";
import { setPlace, setSlot } from "../tokens/slots";
import { PLAIN_BOUND, QUOTE_FLIP, specialAmong } from "../tokens/strings";
import {
  BACKSLASH,
  byteAt,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  FAILED,
  FALS_WORD,
  LOWER_E,
  NULL_WORD,
  OPEN_BRACKET,
  QUOTE,
  TRUE_WORD,
} from "../tokens/bytes";
import { hasUnits } from "../tokens/units";

const MAX_LEAD_SIZE = 32;
/** Loaded, they stay in registers. An engine would build a constant vector anew for each string. */
const TEXT_BYTES = <i32>memory.data<u8>([<u8>QUOTE_FLIP, <u8>PLAIN_BOUND, <u8>BACKSLASH]);

/** The step that the lane has reached. */
export let reached: i32 = 0;
let mayLearn = false;

/** The lane checks no limits, so it stays closed if what it takes could exceed one. */
export function beginLane(maxStringLength: i32, maxNumberLength: i32): void {
  mayLearn = maxStringLength >= L.CHUNK_LIMIT && maxNumberLength >= SHORT_NUMBER_SIZE;
}

/** A lead with a stand-in would match other names too. @inline */
function hasStandIn(start: i32, ignored: i32): bool {
  return hasUnits && ((i8x16.bitmask(v128.load(start)) | (i8x16.bitmask(v128.load(start, 16)) << 16)) & ~ignored) != 0;
}

/** `entry` follows `step`, and its lead runs from `start` to `end`. @inline */
export function learn(step: i32, entry: i32, start: i32, end: i32): void {
  const next = load<i32>(step, L.STEP_NEXT);
  if (next != entry) store<i32>(step, next, L.STEP_FORMER);
  store<i32>(step, entry, L.STEP_NEXT);
  v128.store(step, v128.load(start), L.STEP_LEAD);
  v128.store(step, v128.load(start, 16), L.STEP_LEAD + 16);
  const size = end - start;
  const kind = load<i32>(entry, L.NAME_KIND);
  const ignored = (<i64>-1) << size;
  const isTaken = mayLearn && size <= MAX_LEAD_SIZE && kind < L.KIND_SKIP && !hasStandIn(start, <i32>ignored);
  store<i64>(step, isTaken ? ignored : 0, L.STEP_IGNORED);
  store<i32>(step, size, L.STEP_LEAD_SIZE);
  store<i32>(step, kind, L.STEP_KIND);
  store<i32>(step, load<i32>(entry, L.NAME_VALUE), L.STEP_SLOT);
}

/**
 * Reads members from `at` on. Returns the address of a lead that it does not know, which follows `reached`; or the
 * negated address of a value that it leaves, which is that of `reached`. One more container must be allowed to open.
 */
export function runLane(step: i32, at: i32, record: i32): i32 {
  const flips = v128.load8_splat(TEXT_BYTES);
  const bounds = v128.load8_splat(TEXT_BYTES, 1);
  const backslashes = v128.load8_splat(TEXT_BYTES, 2);
  let top = asciiTop;
  while (byteAt(at) != CLOSE_BRACE) {
    const low = i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(step, L.STEP_LEAD)));
    const high = i8x16.bitmask(i8x16.eq(v128.load(at, 16), v128.load(step, L.STEP_LEAD + 16)));
    if (((<i64>(<u32>(low | (high << 16)))) | load<i64>(step, L.STEP_IGNORED)) != -1) break;

    const kind = load<i32>(step, L.STEP_KIND);
    const slot = record + load<i32>(step, L.STEP_SLOT);
    const start = at + load<i32>(step, L.STEP_LEAD_SIZE);
    const word = load<i32>(start);
    step = load<i32>(step, L.STEP_NEXT);
    at = -start;
    setPlace(slot, start);

    if (word == NULL_WORD) {
      store<i32>(slot, L.TAG_NULL, 4);
      at = start + 4;
    } else if (kind == L.KIND_STRING) {
      if ((word & 0xff) != QUOTE) break;
      let size = 0;
      let special: i32;
      while (true) {
        const bytes = v128.load(start + size, 1);
        v128.store(top + size, bytes);
        if ((special = specialAmong(bytes, flips, bounds, backslashes)) != 0) break;
        size += 16;
      }
      size += ctz(special);
      if (load<u8>(start + size, 1) != QUOTE) break;
      const first = top - asciiChunkStart;
      if (first + size >= L.CHUNK_LIMIT) break;
      setSlot(slot, first + size, asciiChunkTag | first);
      top += size;
      at = start + size + 2;
    } else if (kind == L.KIND_DOUBLE) {
      const end = readShortDouble(start, slot);
      if (end == FAILED) break;
      at = end;
    } else if (kind == L.KIND_BOOLEAN) {
      if (word == TRUE_WORD) {
        store<u64>(slot, 1);
        at = start + 4;
      } else {
        if (word != FALS_WORD) break;
        if (byteAt(start + 4) != LOWER_E) break;
        store<u64>(slot, 0);
        at = start + 5;
      }
    } else if (kind <= L.KIND_LONG) {
      const end = readShortInteger(start, slot, kind == L.KIND_INT);
      if (end == FAILED) break;
      at = end;
    } else {
      if (kind != L.KIND_ARRAY) break;
      if ((word & 0xffff) != (OPEN_BRACKET | (CLOSE_BRACKET << 8))) break;
      store<u64>(slot, 0);
      at = start + 2;
    }
  }
  setAsciiTop(top);
  reached = step;
  return at;
}
