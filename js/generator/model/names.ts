/** Words that cannot name a class, a type or a parameter in a module. */
const RESERVED = new Set(
  `any arguments as await bigint boolean break case catch class const continue debugger default delete do else enum eval
  export exports extends false finally for function globalThis if implements import in infer instanceof interface keyof
  let never new null number object package private protected public readonly require return static string super switch
  symbol this throw true try typeof undefined unique unknown var void while with yield Infinity NaN Object`.split(
    /\s+/,
  ),
);

/** `name` as an identifier that may be declared. Java allows currency signs, which TypeScript does not. */
export function identifierFor(name: string): string {
  const plain = name.replace(/[^\p{ID_Continue}$]/gu, "_").replace(/^(?![\p{ID_Start}$_])/u, "_");
  return RESERVED.has(plain) ? `${plain}_` : plain;
}

/** `wanted`, or the first of `wanted2`, `wanted3`… that is free. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted}${count}`;
  return name;
}

export function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
