// The ids of collections and maps. Spring names one by its class at run time, which the producer seldom chooses:
// `List.of` alone has two, by the size.

export const MAP = "java.util.Map";
const COLLECTION = "java.util.Collection";

/** The JDK's classes end in what they are, but for a digit or an N that tells the size. */
const INTERFACES: readonly (readonly [RegExp, string])[] = [
  [/(?:List(?:12|N|View)?|Vector|Stack)$/, "java.util.List"],
  [/(?:(?<!Bit)Set(?:12|N|View)?|SetFromMap)$/, "java.util.Set"],
  [/(?:Map(?:1|N|View)?|Hashtable|Properties)$/, MAP],
  [/(?:Collection(?:View)?|Values(?:View)?|Queue|Deque)$/, COLLECTION],
];

export function interfaceOf(className: string): string | undefined {
  return className.startsWith("java.util.") ? INTERFACES.find(([ending]) => ending.test(className))?.[1] : undefined;
}

/** The class, and what follows it: `<Content>`, `<Key,Content>` or nothing, as in Jackson's canonical names. */
export function splitId(id: string): [className: string, contents: string] {
  const start = id.indexOf("<");
  return start < 0 ? [id, ""] : [id.slice(0, start), id.slice(start)];
}

/** The mappings of containers, each under its interface's name. One for the interface itself wins, and else the first. */
export function byInterface<T>(mappings: ReadonlyMap<string, T>): Map<string, T> {
  const found = new Map<string, T>();
  for (const [id, value] of mappings) {
    const [className, contents] = splitId(id);
    const name = interfaceOf(className);
    if (name && (name === className || !found.has(name + contents))) found.set(name + contents, value);
  }
  return found;
}

/** The names in `byInterface` that may stand for a container, the best first. */
export function standInsFor(className: string, contents: string): string[] {
  const name = interfaceOf(className);
  const names = name === undefined ? [] : name === MAP ? [name] : [name, COLLECTION];
  return [...names.map((each) => each + contents), ...names];
}
