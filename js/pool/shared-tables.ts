// A type's tables in memory that every worker can read.
import type { CachedType } from "../core/scanner.js";
import type { Tables } from "../core/tables.js";

const shared = new WeakMap<CachedType, Tables>();

function sharedWords(given: Iterable<number>): Int32Array {
  const values = [...given];
  const words = new Int32Array(new SharedArrayBuffer(4 * values.length));
  words.set(values);
  return words;
}

export function sharedTablesOf(type: CachedType): Tables {
  let tables = shared.get(type);
  if (!tables) {
    const own = type.tables();
    const bytes = new Uint8Array(new SharedArrayBuffer(own.bytes.length));
    bytes.set(own.bytes);
    shared.set(
      type,
      (tables = { bytes, pointers: sharedWords(own.pointers), nameTables: sharedWords(own.nameTables) }),
    );
  }
  return tables;
}
