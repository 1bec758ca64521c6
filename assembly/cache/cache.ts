// The type cache: maps a root type's key to its resident tables. Each mapper has its own bound and its own order.
//
// It is a segmented LRU. A new entry is on probation, and a second use makes it protected. Eviction takes the oldest
// on probation first, so a flood of types that are used once never reaches the hot ones.
import { allocateBlock, freeBlock } from "./blocks";
import {
  MAPPER_CACHE_CAPACITY,
  MAPPER_CACHE_SIZE,
  MAPPER_EVICTIONS,
  MAPPER_HITS,
  MAPPER_MISSES,
  MAPPER_PRIVATE,
} from "../layout";

// Each segment is a ring through a head in the mapper: the head's OLDER is the newest entry, and its NEWER the oldest.
const NEWER = 0;
const OLDER = 4;
const ENTRY_KEY = 8;
const ENTRY_CHAIN = 12;
const ENTRY_BYTES = 16;
const ENTRY_STATE = 20;
const ENTRY_TABLES = 64;

/** The scan that follows a load belongs to the miss, so it is neither a hit nor a second use. */
const LOADED = 0;
const ON_PROBATION = 1;
const PROTECTED = 2;

const PROBATION_RING = MAPPER_PRIVATE;
const PROTECTED_RING = MAPPER_PRIVATE + 8;
const PROTECTED_COUNT = MAPPER_PRIVATE + 16;
const RESIDENT_BYTES = MAPPER_PRIVATE + 20;
const MAPPER_SIZE = MAPPER_PRIVATE + 24;

/** An entry holds the tables of everything that its type can reach, so the bytes are bounded as well as the count. */
const MAX_RESIDENT_BYTES = 64 << 20;

/** Keys are unique across mappers and handed out in sequence, so one table serves all and needs no hashing. */
const BUCKET_COUNT = 8192;
const BUCKETS = <i32>memory.data(BUCKET_COUNT * 4, 4);

function bucketOf(key: i32): i32 {
  return BUCKETS + ((key & (BUCKET_COUNT - 1)) << 2);
}

function add(address: i32, amount: i32): void {
  store<i32>(address, load<i32>(address) + amount);
}

function count(counter: i32): void {
  store<f64>(counter, load<f64>(counter) + 1);
}

function unlink(mapper: i32, entry: i32): void {
  store<i32>(load<i32>(entry, NEWER), load<i32>(entry, OLDER), OLDER);
  store<i32>(load<i32>(entry, OLDER), load<i32>(entry, NEWER), NEWER);
  if (load<i32>(entry, ENTRY_STATE) == PROTECTED) add(mapper + PROTECTED_COUNT, -1);
}

function linkAsNewest(mapper: i32, entry: i32, state: i32): void {
  const ring = mapper + (state == PROTECTED ? PROTECTED_RING : PROBATION_RING);
  store<i32>(entry, ring, NEWER);
  store<i32>(entry, load<i32>(ring, OLDER), OLDER);
  store<i32>(load<i32>(ring, OLDER), entry, NEWER);
  store<i32>(ring, entry, OLDER);
  store<i32>(entry, state, ENTRY_STATE);
  if (state == PROTECTED) add(mapper + PROTECTED_COUNT, 1);
}

function protect(mapper: i32, entry: i32): void {
  unlink(mapper, entry);
  linkAsNewest(mapper, entry, PROTECTED);
  // A fifth of the cache is kept for probation, so that a new type has time to prove itself.
  const capacity = load<i32>(mapper, MAPPER_CACHE_CAPACITY);
  if (load<i32>(mapper, PROTECTED_COUNT) <= capacity - max(1, capacity / 5)) return;
  const oldest = load<i32>(mapper + PROTECTED_RING, NEWER);
  unlink(mapper, oldest);
  linkAsNewest(mapper, oldest, ON_PROBATION);
}

function removeColdest(mapper: i32): void {
  let entry = load<i32>(mapper + PROBATION_RING, NEWER);
  if (entry == mapper + PROBATION_RING) entry = load<i32>(mapper + PROTECTED_RING, NEWER);
  unlink(mapper, entry);
  let link = bucketOf(load<i32>(entry, ENTRY_KEY));
  while (load<i32>(link) != entry) link = load<i32>(link) + ENTRY_CHAIN;
  store<i32>(link, load<i32>(entry, ENTRY_CHAIN));
  add(mapper + MAPPER_CACHE_SIZE, -1);
  add(mapper + RESIDENT_BYTES, -load<i32>(entry, ENTRY_BYTES));
  freeBlock(entry, load<i32>(entry, ENTRY_BYTES));
}

/** The address of the tables for `key`, or 0. */
export function findTables(mapper: i32, key: i32): i32 {
  let entry = load<i32>(bucketOf(key));
  while (entry != 0 && load<i32>(entry, ENTRY_KEY) != key) entry = load<i32>(entry, ENTRY_CHAIN);
  if (entry == 0) return 0;
  if (load<i32>(entry, ENTRY_STATE) == LOADED) {
    store<i32>(entry, ON_PROBATION, ENTRY_STATE);
  } else {
    count(mapper + MAPPER_HITS);
    if (load<i32>(mapper + PROTECTED_RING, OLDER) != entry) protect(mapper, entry);
  }
  return entry + ENTRY_TABLES;
}

/** Makes room for the tables of `key`, and returns where the facade is to write them; 0 if there is no block. */
export function insertTables(mapper: i32, key: i32, size: i32): i32 {
  const bytes = ENTRY_TABLES + size;
  while (load<i32>(mapper, MAPPER_CACHE_SIZE) > 0) {
    const isFull = load<i32>(mapper, MAPPER_CACHE_SIZE) >= load<i32>(mapper, MAPPER_CACHE_CAPACITY);
    if (!isFull && load<i32>(mapper, RESIDENT_BYTES) + bytes <= MAX_RESIDENT_BYTES) break;
    removeColdest(mapper);
    count(mapper + MAPPER_EVICTIONS);
  }
  const entry = allocateBlock(bytes);
  if (entry == 0) return 0;
  store<i32>(entry, key, ENTRY_KEY);
  store<i32>(entry, bytes, ENTRY_BYTES);
  store<i32>(entry, load<i32>(bucketOf(key)), ENTRY_CHAIN);
  store<i32>(bucketOf(key), entry);
  linkAsNewest(mapper, entry, LOADED);
  add(mapper + MAPPER_CACHE_SIZE, 1);
  add(mapper + RESIDENT_BYTES, bytes);
  count(mapper + MAPPER_MISSES);
  return entry + ENTRY_TABLES;
}

function clearRing(ring: i32): void {
  store<i32>(ring, ring, NEWER);
  store<i32>(ring, ring, OLDER);
}

/** A mapper with an empty cache, whose settings the facade is to write; 0 if there is no block. */
export function openMapper(): i32 {
  const mapper = allocateBlock(MAPPER_SIZE);
  if (mapper == 0) return 0;
  clearRing(mapper + PROBATION_RING);
  clearRing(mapper + PROTECTED_RING);
  return mapper;
}

export function closeMapper(mapper: i32): void {
  while (load<i32>(mapper, MAPPER_CACHE_SIZE) > 0) removeColdest(mapper);
  freeBlock(mapper, MAPPER_SIZE);
}
