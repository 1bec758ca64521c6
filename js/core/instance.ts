// Loads the WebAssembly core, and gives it what it imports.
import { instantiateSync } from "@assemblyscript/loader";
import { POWER_MAX, POWER_MIN, POWER_SIZE } from "../../assembly/layout.js";
import { InvalidDefinitionError } from "../errors.js";
import { describeThrown } from "../wording.js";
import { unpack } from "./packing.js";

/** See assembly/index.ts. */
export interface CoreExports {
  /** Spelled out, because users who compile without the DOM's types have no `WebAssembly.Memory`. */
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  scan(mapper: number, key: number, work: number, size: number, flags: number): number;
  setBlocksLimit(address: number): void;
  openMapper(): number;
  closeMapper(mapper: number): void;
  insertTables(mapper: number, key: number, size: number): number;
  indexNames(names: number): void;
  printDouble(value: number, likeJava: 0 | 1): number;
  printedAddress(): number;
}

let compiled: WebAssembly.Module | undefined;

/**
 * Supplies the compiled core, for hosts that forbid compiling WebAssembly from bytes. Call it before the first read.
 * @example
 * import core from "polymapper/core.wasm"; // in a host that imports .wasm files as modules
 * useCoreModule(core);
 */
export function useCoreModule(module: object): void {
  const isCore =
    module instanceof WebAssembly.Module && WebAssembly.Module.exports(module).some(({ name }) => name === "scan");
  if (!isCore) throw new InvalidDefinitionError("useCoreModule needs the WebAssembly.Module of polymapper/core.wasm.");
  compiled = module;
}

function inlinedBytes(): Uint8Array<ArrayBuffer> {
  const text = CORE_TEXT;
  if (BROWSER_BUILD) return unpack(text);
  return globalThis.Buffer?.from(text, "base64") ?? Uint8Array.from(atob(text), (char) => char.charCodeAt(0));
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

export function instantiateCore(): CoreExports {
  try {
    compiled ??= new WebAssembly.Module(inlinedBytes());
    const host = {
      foldUnit,
      fillPowers: (address: number): void => fillPowers(new DataView(core.memory.buffer), address),
    };
    // The loader wraps each export in a function of its own, so the raw ones are used. Browsers are spared its size.
    const instance = BROWSER_BUILD
      ? new WebAssembly.Instance(compiled, { host })
      : instantiateSync(compiled, { host }).instance;
    const core = instance.exports as unknown as CoreExports;
    return core;
  } catch (cause) {
    throw new InvalidDefinitionError(
      `The WebAssembly core cannot be loaded: ${describeThrown(cause)}. It needs WebAssembly with SIMD. ` +
        "Under a Content Security Policy allow 'wasm-unsafe-eval', and where compiling is forbidden call useCoreModule.",
      { cause },
    );
  }
}
