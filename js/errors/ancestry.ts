/** The names of an error's class and its ancestors, from the base down. `instanceof` goes by them. */
export const ANCESTRY: unique symbol = Symbol.for("polymapper.errorFamily");

/** Names an error class in a way that survives minifiers, and that another copy of the library recognizes. */
export function nameErrorClass(errorClass: { readonly prototype: Error }, name: string): void {
  const inherited = (errorClass.prototype as { [ANCESTRY]?: readonly string[] })[ANCESTRY] ?? [];
  Object.defineProperty(errorClass, "name", { value: name });
  Object.defineProperties(errorClass.prototype, {
    name: { value: name, writable: true, configurable: true },
    [ANCESTRY]: { value: [...inherited, name] },
  });
}
