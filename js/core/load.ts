// Compiles the WebAssembly core, and makes instances of it.
import { InvalidDefinitionError } from "../errors/errors.js";
import { describeThrown } from "../errors/wording.js";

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

function fromRanks(text: string): Uint8Array<ArrayBuffer> {
  const byRank = Uint8Array.from(CORE_BYTES_BY_RANK, (character) => character.charCodeAt(0));
  const bytes = new Uint8Array(CORE_SIZE);
  for (let at = 0, from = 0; at < CORE_SIZE; at++) {
    let rank = text.charCodeAt(from++) - CORE_FIRST_DIGIT;
    if (rank >= CORE_SINGLE_DIGITS)
      rank = (rank - CORE_SINGLE_DIGITS + 1) * CORE_SINGLE_DIGITS + text.charCodeAt(from++) - CORE_FIRST_DIGIT;
    bytes[at] = byRank[rank];
  }
  return bytes;
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  if (globalThis.Buffer) return globalThis.Buffer.from(text, "base64");
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

function instanceOf(module: WebAssembly.Module, imports: WebAssembly.Imports): WebAssembly.Instance {
  // The core needs nothing that the loader adds, so a page does not download it. It also makes a TextDecoder when it is
  // evaluated, which Jest's jsdom lacks.
  if (!IS_FOR_PAGES && typeof TextDecoder !== "undefined") {
    // The build puts the loader in the place of this call, to be evaluated when it is first made.
    const loader = require("@assemblyscript/loader") as typeof import("@assemblyscript/loader");
    return loader.instantiateSync(module, imports).instance;
  }
  return new WebAssembly.Instance(module, imports);
}

export function unloadable(cause: unknown): InvalidDefinitionError {
  return new InvalidDefinitionError(
    `The WebAssembly core cannot be loaded: ${describeThrown(cause)}. It needs WebAssembly with SIMD. ` +
      "Under a Content Security Policy allow 'wasm-unsafe-eval', and where compiling is forbidden call useCoreModule.",
    { cause },
  );
}

/** The exports of a new instance. `host` has the functions that assembly/host.ts declares. */
export function instantiate(memory: object, host: Record<string, (...args: number[]) => unknown>): unknown {
  try {
    compiled ??= new WebAssembly.Module(IS_FOR_PAGES ? fromRanks(CORE_TEXT) : fromBase64(CORE_TEXT));
    // The loader wraps each export in a function of its own, so the raw ones are used.
    return instanceOf(compiled, { host, env: { memory: memory as WebAssembly.Memory } }).exports;
  } catch (cause) {
    throw unloadable(cause);
  }
}
