// The type cache: maps a type's key to its resident table. Each mapper has its own bound and its own order.
//
// It is a segmented LRU. A new entry is on probation, and a second use makes it protected. Eviction takes the oldest
// on probation first, so a flood of types that are used once never reaches the hot ones. A scan loads what
// it needs and evicts nothing, so each table that it has found stays where it is until it ends.
import { allocateBlock, blockSizeOf, freeBlock } from "./blocks";
import { loadTable } from "../host";
import {
  LINK_EPOCH,
  LINK_KEY,
  LINK_OWNER,
  NODE_CONTENT,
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
/** The number of the read that loaded it. */
const ENTRY_READ = 24;
const ENTRY_MAPPER = 28;
const ENTRY_TABLE = 64;

const ON_PROBATION = 1;
const PROTECTED = 2;

const PROBATION_RING = MAPPER_PRIVATE;
const PROTECTED_RING = MAPPER_PRIVATE + 8;
const PROTECTED_COUNT = MAPPER_PRIVATE + 16;
const RESIDENT_BYTES = MAPPER_PRIVATE + 20;
/** Whether the present read has had to load a table. */
const HAS_MISSED = MAPPER_PRIVATE + 24;
const MAPPER_SIZE = MAPPER_PRIVATE + 28;

/** A class or an enum may have any number of names, so the bytes are bounded as well as the count. */
const MAX_RESIDENT_BYTES = 64 << 20;

/** One hash table serves all mappers. Keys are handed out in sequence, so they need no mixing. */
const BUCKET_COUNT = 8192;
const BUCKETS = <i32>memory.data(BUCKET_COUNT * 4, 4);

/** The mapper whose scan this is. */
let scanning: i32 = 0;
let readNumber: i32 = 0;
/** Changes whenever a table leaves, which makes every link look its table up again. A new link has 0. */
let epoch: i32 = 1;

/** Mappers with equal options have the same keys, so each starts at another bucket. */
function bucketOf(mapper: i32, key: i32): i32 {
  return BUCKETS + (((key + (mapper >>> 6)) & (BUCKET_COUNT - 1)) << 2);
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

/** Returns its key. */
function removeColdest(mapper: i32): i32 {
  let entry = load<i32>(mapper + PROBATION_RING, NEWER);
  if (entry == mapper + PROBATION_RING) entry = load<i32>(mapper + PROTECTED_RING, NEWER);
  unlink(mapper, entry);
  const key = load<i32>(entry, ENTRY_KEY);
  let link = bucketOf(mapper, key);
  while (load<i32>(link) != entry) link = load<i32>(link) + ENTRY_CHAIN;
  store<i32>(link, load<i32>(entry, ENTRY_CHAIN));
  add(mapper + MAPPER_CACHE_SIZE, -1);
  add(mapper + RESIDENT_BYTES, -blockSizeOf(load<i32>(entry, ENTRY_BYTES)));
  freeBlock(entry, load<i32>(entry, ENTRY_BYTES));
  epoch = (epoch + 2) | 1;
  return key;
}

/** The address of the table for `key`, or 0. A use in a later read than the one that loaded it protects it. */
function findTable(key: i32): i32 {
  const mapper = scanning;
  let entry = load<i32>(bucketOf(mapper, key));
  while (entry != 0 && (load<i32>(entry, ENTRY_KEY) != key || load<i32>(entry, ENTRY_MAPPER) != mapper))
    entry = load<i32>(entry, ENTRY_CHAIN);
  if (entry == 0) return 0;
  const isProtected = load<i32>(entry, ENTRY_STATE) == PROTECTED;
  // The order of the protected entries matters only once the cache is about to be full.
  const keepsOrder = 2 * load<i32>(mapper, MAPPER_CACHE_SIZE) > load<i32>(mapper, MAPPER_CACHE_CAPACITY);
  const isInPlace = isProtected && (!keepsOrder || load<i32>(mapper + PROTECTED_RING, OLDER) == entry);
  if (!isInPlace && load<i32>(entry, ENTRY_READ) != readNumber) protect(mapper, entry);
  return entry + ENTRY_TABLE;
}

/** Starts a scan. Returns the address of the root's table, or 0. @inline */
export function findRoot(mapper: i32, key: i32): i32 {
  scanning = mapper;
  // The newest protected entry stays where it is, and a loop over one type finds it there.
  const newest = load<i32>(mapper + PROTECTED_RING, OLDER);
  return newest != mapper + PROTECTED_RING && load<i32>(newest, ENTRY_KEY) == key
    ? newest + ENTRY_TABLE
    : findTable(key);
}

/** Counts a read that is over, however many scans it took. @inline */
export function countRead(mapper: i32): void {
  count(mapper + (load<i32>(mapper, HAS_MISSED) ? MAPPER_MISSES : MAPPER_HITS));
  store<i32>(mapper, 0, HAS_MISSED);
  readNumber++;
}

function resolveLink(link: i32): i32 {
  const key = load<i32>(link, LINK_KEY);
  const table = findTable(key);
  if (table == 0) return loadTable(scanning, load<i32>(link, LINK_OWNER), key);
  // A table on probation is looked up at each use, so that its second read is noticed.
  if (load<i32>(table - ENTRY_TABLE, ENTRY_STATE) == PROTECTED) {
    store<i32>(link, table, NODE_CONTENT);
    store<i32>(link, epoch, LINK_EPOCH);
  }
  return table;
}

/** The table that a link stands for, which is loaded if need be; 0 if there is no block for it. @inline */
export function followLink(link: i32): i32 {
  return load<i32>(link, LINK_EPOCH) == epoch ? load<i32>(link, NODE_CONTENT) : resolveLink(link);
}

/** Returns where the facade is to write the table of `key`; 0 if there is no block. */
export function insertTable(mapper: i32, key: i32, size: i32): i32 {
  const bytes = ENTRY_TABLE + size;
  const entry = allocateBlock(bytes);
  if (entry == 0) return 0;
  store<i32>(entry, key, ENTRY_KEY);
  store<i32>(entry, mapper, ENTRY_MAPPER);
  store<i32>(entry, bytes, ENTRY_BYTES);
  store<i32>(entry, readNumber, ENTRY_READ);
  store<i32>(entry, load<i32>(bucketOf(mapper, key)), ENTRY_CHAIN);
  store<i32>(bucketOf(mapper, key), entry);
  linkAsNewest(mapper, entry, ON_PROBATION);
  add(mapper + MAPPER_CACHE_SIZE, 1);
  add(mapper + RESIDENT_BYTES, blockSizeOf(bytes));
  store<i32>(mapper, 1, HAS_MISSED);
  return entry + ENTRY_TABLE;
}

/** Between scans: evicts one table if the cache is past a bound, and returns its key. Else it returns 0. */
export function evictTable(mapper: i32): i32 {
  const size = load<i32>(mapper, MAPPER_CACHE_SIZE);
  const isTooLarge = size > 1 && load<i32>(mapper, RESIDENT_BYTES) > MAX_RESIDENT_BYTES;
  if (size <= load<i32>(mapper, MAPPER_CACHE_CAPACITY) && !isTooLarge) return 0;
  count(mapper + MAPPER_EVICTIONS);
  return removeColdest(mapper);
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
