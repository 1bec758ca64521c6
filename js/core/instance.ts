// What the core exports, and what it imports.
import { POWER_MAX, POWER_MIN, POWER_SIZE } from "../../assembly/layout.js";
import { instantiate } from "./load.js";

/** See assembly/index.ts. */
export interface CoreExports {
  /** Spelled out, because users who compile without the DOM's types have no `WebAssembly.Memory`. */
  readonly memory: { readonly buffer: ArrayBuffer };
  scan(mapper: number, key: number, work: number, size: number, flags: number): number;
  scanPart(mapper: number, key: number, work: number, start: number, end: number): number;
  setBlocksLimit(address: number): void;
  openMapper(): number;
  closeMapper(mapper: number): void;
  insertTable(mapper: number, key: number, size: number): number;
  evictTable(mapper: number): number;
  indexNames(names: number): void;
  keysAddress(): number;
  countKeys(): number;
  refreshKeys(mayForget: boolean): void;
  printDouble(value: number, likeJava: 0 | 1): number;
  printText(unitCount: number): number;
  fillGaps(gapCount: number, first: number): number;
  printAddress(): number;
  frameAddress(): number;
  findEnd(kind: number, at: number, end: number): number;
  countLines(at: number, end: number): void;
}

/** 10^n has the digits of 5^n, shifted. */
function fillPowers(memory: DataView, address: number): void {
  const put = (exponent: number, value: bigint): void => {
    const leading = value >> BigInt(value.toString(2).length - 128);
    const entry = address + (exponent - POWER_MIN) * POWER_SIZE;
    memory.setBigUint64(entry, leading, true);
    memory.setBigUint64(entry + 8, leading >> 64n, true);
  };
  for (let n = 0, power = 1n; n <= -POWER_MIN; n++, power *= 5n) {
    if (n <= POWER_MAX) put(n, power << 128n);
    put(-n, (1n << 1024n) / power);
  }
}

function foldUnit(unit: number): number {
  const lower = String.fromCharCode(unit).toLowerCase();
  return lower.length === 1 ? lower.charCodeAt(0) : unit;
}

/** See assembly/host.ts for `loadTable`. */
export function instantiateCore(
  memory: CoreExports["memory"],
  loadTable: (mapper: number, owner: number, key: number) => number,
): CoreExports {
  return instantiate(memory, {
    foldUnit,
    loadTable,
    fillPowers: (address) => fillPowers(new DataView(memory.buffer), address),
  }) as CoreExports;
}
