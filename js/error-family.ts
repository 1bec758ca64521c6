/** The names of an error's class and its ancestors, from the base down. `instanceof` goes by them. */
export const FAMILY: unique symbol = Symbol.for("polymapper.errorFamily");

/** Names an error class in a way that survives minifiers, and that another copy of the library recognizes. */
export function enlist(errorClass: { readonly prototype: Error }, name: string): void {
  const inherited = (errorClass.prototype as { [FAMILY]?: readonly string[] })[FAMILY] ?? [];
  Object.defineProperty(errorClass, "name", { value: name });
  Object.defineProperties(errorClass.prototype, {
    name: { value: name, writable: true, configurable: true },
    [FAMILY]: { value: [...inherited, name] },
  });
}

/** While a stream reads for `onError`, our errors get no stack trace: it would cost as much as ten good messages. */
export const tracing = { isOff: false };
