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

function inlinedBytes(): Uint8Array<ArrayBuffer> {
  const text = CORE_TEXT;
  if (globalThis.Buffer) return globalThis.Buffer.from(text, "base64");
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

function instanceOf(module: WebAssembly.Module, imports: WebAssembly.Imports): WebAssembly.Instance {
  // The loader makes a TextDecoder when it is evaluated, which Jest's jsdom lacks. The core needs nothing that it adds.
  if (typeof TextDecoder === "undefined") return new WebAssembly.Instance(module, imports);
  // The build puts the loader in the place of this call, to be evaluated when it is first made.
  const loader = require("@assemblyscript/loader") as typeof import("@assemblyscript/loader");
  return loader.instantiateSync(module, imports).instance;
}

/** The exports of a new instance. `host` has the functions that assembly/host.ts declares. */
export function instantiate(host: Record<string, (...args: number[]) => unknown>): unknown {
  try {
    compiled ??= new WebAssembly.Module(inlinedBytes());
    // The loader wraps each export in a function of its own, so the raw ones are used.
    return instanceOf(compiled, { host }).exports;
  } catch (cause) {
    throw new InvalidDefinitionError(
      `The WebAssembly core cannot be loaded: ${describeThrown(cause)}. It needs WebAssembly with SIMD. ` +
        "Under a Content Security Policy allow 'wasm-unsafe-eval', and where compiling is forbidden call useCoreModule.",
      { cause },
    );
  }
}
