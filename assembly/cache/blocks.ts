// The allocator behind the type caches. The facade owns the memory, and moves the limit.
// Blocks come in powers of two with a free list each, so a freed block serves the next table of a similar size.

const SIZE_CLASSES = 32;
const FREE_LISTS = <i32>memory.data(SIZE_CLASSES * 4, 4);
const SMALLEST_CLASS = 7;
const ALIGNMENT = 64;

let top: i32 = (<i32>__heap_base + ALIGNMENT - 1) & -ALIGNMENT;
let limit: i32 = 0;

function sizeClassOf(size: i32): i32 {
  return max(SMALLEST_CLASS, 32 - clz(size - 1));
}

/** The memory that a block of this size takes. */
export function blockSizeOf(size: i32): i32 {
  return 1 << sizeClassOf(size);
}

export function setBlocksLimit(address: i32): void {
  limit = address;
}

/** Returns a block of zeros, or 0 if the limit is in the way. */
export function allocateBlock(size: i32): i32 {
  const sizeClass = sizeClassOf(size);
  const list = FREE_LISTS + (sizeClass << 2);
  let block = load<i32>(list);
  if (block != 0) {
    store<i32>(list, load<i32>(block));
  } else {
    if (1 << sizeClass > limit - top) return 0;
    block = top;
    top += 1 << sizeClass;
  }
  memory.fill(block, 0, size);
  return block;
}

export function freeBlock(block: i32, size: i32): void {
  const list = FREE_LISTS + (sizeClassOf(size) << 2);
  store<i32>(block, load<i32>(list));
  store<i32>(list, block);
}
