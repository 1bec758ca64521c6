// Where decoded text goes: one arena for ASCII and one for UTF-16, each cut into chunks between strings.
import { CHUNK_BITS, CHUNK_END, CHUNK_LIMIT, CHUNK_SIZE, CHUNK_START, FIRST_WIDE_CHUNK } from "../layout";
import { setSlot } from "./slots";

/** Text that is decoded here but not kept is overwritten by the next. */
export let asciiTop: i32 = 0;
export let wideTop: i32 = 0;

let chunks: i32 = 0;
export let chunkCount: i32 = 0;
// The open chunk of each arena: where it starts, and its index shifted into the place that it has in a slot.
export let asciiChunkStart: i32 = 0;
export let asciiChunkTag: i32 = 0;
let wideChunkStart: i32 = 0;
let wideChunkTag: i32 = 0;

/** Opens a chunk in each arena, after the `count` that the table has. @inline */
export function beginArenas(ascii: i32, wide: i32, chunkTable: i32, count: i32): void {
  asciiTop = asciiChunkStart = ascii;
  wideTop = wideChunkStart = wide;
  asciiChunkTag = count << CHUNK_BITS;
  wideChunkTag = (count + FIRST_WIDE_CHUNK) << CHUNK_BITS;
  chunks = chunkTable;
  chunkCount = count + FIRST_WIDE_CHUNK + 1;
}

/** For a caller that has kept strings within the open chunk by itself. @inline */
export function setAsciiTop(top: i32): void {
  asciiTop = top;
}

/** @inline */
function closeChunk(tag: i32, start: i32, end: i32): void {
  const entry = chunks + (tag >>> CHUNK_BITS) * CHUNK_SIZE;
  store<i32>(entry, start, CHUNK_START);
  store<i32>(entry, end, CHUNK_END);
}

/** @inline */
export function finishArenas(): void {
  closeChunk(asciiChunkTag, asciiChunkStart, asciiTop);
  closeChunk(wideChunkTag, wideChunkStart, wideTop);
  store<i32>(chunks + chunkCount * CHUNK_SIZE, 0, CHUNK_START);
}

function nextAsciiChunk(): void {
  if (asciiTop == asciiChunkStart) return;
  closeChunk(asciiChunkTag, asciiChunkStart, asciiTop);
  asciiChunkStart = asciiTop;
  asciiChunkTag = chunkCount++ << CHUNK_BITS;
}

/** Keeps the text from `asciiTop` to `end` as the string in `slot`. @inline */
export function keepAscii(end: i32, slot: i32): void {
  if (end - asciiChunkStart >= CHUNK_LIMIT) nextAsciiChunk();
  const chunkStart = asciiChunkStart;
  setSlot(slot, end - chunkStart, asciiChunkTag | (asciiTop - chunkStart));
  asciiTop = end;
}

/** Keeps the text from `wideTop` to `end` as the string in `slot`. */
export function keepWide(end: i32, slot: i32): void {
  if (end - wideChunkStart >= CHUNK_LIMIT && wideTop != wideChunkStart) {
    closeChunk(wideChunkTag, wideChunkStart, wideTop);
    wideChunkStart = wideTop;
    wideChunkTag = chunkCount++ << CHUNK_BITS;
  }
  setSlot(slot, (end - wideChunkStart) >>> 1, wideChunkTag | ((wideTop - wideChunkStart) >>> 1));
  wideTop = end;
}

/** Copies ASCII input to `asciiTop`, and returns the end of the copy. */
export function copyAscii(start: i32, end: i32): i32 {
  const size = end - start;
  for (let done = 0; done < size; done += 16) v128.store(asciiTop + done, v128.load(start + done));
  return asciiTop + size;
}
