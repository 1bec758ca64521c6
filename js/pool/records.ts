// Copies the parts of a workspace that are in use into one buffer, and opens such a copy on the calling thread.
import * as L from "../../assembly/layout.js";
import { LearnedKeys } from "../core/keys.js";
import type { Workspace } from "../core/memory.js";
import { Scan } from "../core/scan.js";
import type { Records } from "./protocol.js";

const CHUNK_WORDS = L.CHUNK_SIZE / 4;

/** In a worker. `offered` is used if it is large enough. */
export function pack({ core, scan, words, address, regions }: Workspace, offered: ArrayBuffer): Records {
  const { base, wide, chunkTable } = scan;
  const ascii = regions.ascii - regions.input;
  let [asciiEnd, wideEnd, chunkWords] = [ascii, wide, 0];
  for (; chunkTable[chunkWords] !== 0; chunkWords += CHUNK_WORDS) {
    const end = chunkTable[chunkWords + L.CHUNK_END / 4] - base;
    if (end < wide) asciiEnd = Math.max(asciiEnd, end);
    else wideEnd = Math.max(wideEnd, end);
  }
  const slotBytes = words[L.WORK_SLOTS_TOP / 4] - address - regions.slots;

  let size = 0;
  const copies: [from: Uint8Array, to: number][] = [];
  const append = (from: Uint8Array): number => {
    const to = size;
    copies.push([from, to]);
    // The gap keeps an empty arena apart from the next region.
    size += from.length - (from.length % L.SLOT_SIZE) + L.SLOT_SIZE;
    return to;
  };
  const copy = (region: number, length: number): number =>
    append(scan.bytes.subarray(region - regions.input, region - regions.input + length));
  const input = copy(regions.input, scan.end + 1);
  const packedAscii = copy(regions.ascii, asciiEnd - ascii);
  const packed = {
    input,
    wide: copy(regions.wide, wideEnd - wide),
    chunks: copy(regions.chunks, 4 * chunkWords + L.CHUNK_SIZE),
    slots: copy(regions.slots, slotBytes),
    offsets: copy(regions.offsets, slotBytes / 2),
  };
  const keys = append(core.keys.entries().subarray(0, core.exports.countKeys() * L.KEY_SIZE));
  for (let word = 0; word < chunkWords; word++) {
    chunkTable[word] += chunkTable[word] - base < wide ? packedAscii - ascii : packed.wide - wide;
  }

  const buffer = offered.byteLength >= size ? offered : roomFor(size);
  const bytes = new Uint8Array(buffer);
  for (const [from, to] of copies) bytes.set(from, to);
  return { buffer, regions: packed, keys, base, inputSize: scan.end };
}

/** With a quarter to spare, so that it serves the next task too. A Float64Array must be able to view it. */
export function roomFor(size: number): ArrayBuffer {
  return new ArrayBuffer(Math.ceil((1.25 * size) / L.SLOT_SIZE) * L.SLOT_SIZE);
}

export function unpack({ buffer, regions, keys, base, inputSize }: Records): Scan {
  const scan = new Scan(buffer, 0, regions, base, new LearnedKeys(() => new Uint8Array(buffer, keys)));
  scan.end = inputSize;
  return scan;
}
