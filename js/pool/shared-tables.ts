// Tables in memory that every worker can read, so that sending them with each task costs nothing.
import type { CachedTable, Encoding } from "../core/cache.js";
import type { Table } from "../core/tables.js";

// Each table is a header, and then its pointers, its name tables and its bytes. All sizes are in words.
const KEY = 0;
const POINTER_COUNT = 1;
const NAME_TABLE_COUNT = 2;
const SIZE = 3;
const HEADER_SIZE = 4;
const FIRST_CAPACITY = 16 * 1024;
/** A store only grows, so a flood of types makes way for a new one. */
const MAX_STORE_SIZE = 8 * 1024 * 1024;

/** With each table it has all that this links to. What it has written never changes. */
class Store {
  words = new Int32Array(new SharedArrayBuffer(4 * FIRST_CAPACITY));
  size = 0;
  readonly tables = new WeakSet<Table>();

  add(root: Table): void {
    const added = new Set([root]);
    for (const table of added) {
      this.#append(table.key, table.encode());
      this.tables.add(table);
      for (const linked of table.links.values()) if (!this.tables.has(linked)) added.add(linked);
    }
  }

  #append(key: number, encoding: Encoding): void {
    const [pointers, nameTables] = [[...encoding.pointers], [...encoding.nameTables]];
    const fieldCount = HEADER_SIZE + pointers.length + nameTables.length;
    const size = fieldCount + encoding.bytes.length / 4;
    if (this.size + size > this.words.length) {
      const larger = new Int32Array(new SharedArrayBuffer(8 * (this.size + size)));
      larger.set(this.words);
      this.words = larger;
    }
    this.words.set([key, pointers.length, nameTables.length, size].concat(pointers, nameTables), this.size);
    new Uint8Array(this.words.buffer).set(encoding.bytes, 4 * (this.size + fieldCount));
    this.size += size;
  }
}

let store: Store | undefined;

/** On the calling thread: memory that has this table, and all that it reaches. */
export function sharedTablesOf(root: Table): SharedArrayBuffer {
  if (!store?.tables.has(root)) {
    if (!store || store.size > MAX_STORE_SIZE) store = new Store();
    store.add(root);
  }
  return store.words.buffer;
}

/** In a worker: a table of that memory. It is looked for only if it has to be loaded. */
export function sharedTable(memory: SharedArrayBuffer, key: number): CachedTable {
  const encode = (): Encoding => {
    const words = new Int32Array(memory);
    let start = 0;
    while (words[start + KEY] !== key) start += words[start + SIZE];
    const pointersEnd = start + HEADER_SIZE + words[start + POINTER_COUNT];
    const fieldsEnd = pointersEnd + words[start + NAME_TABLE_COUNT];
    return {
      pointers: words.subarray(start + HEADER_SIZE, pointersEnd),
      nameTables: words.subarray(pointersEnd, fieldsEnd),
      bytes: new Uint8Array(memory).subarray(4 * fieldsEnd, 4 * (start + words[start + SIZE])),
    };
  };
  return { key, encode, linked: (other) => sharedTable(memory, other) };
}
