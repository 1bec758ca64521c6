// Random hierarchies of legal Java, in which a few properties are declared, overridden and inherited in every way.
import fc from "fast-check";

/** Types from the widest to the narrowest, so that an override may take any later one, each with two constants. */
const FAMILIES: readonly (readonly (readonly [type: string, ...constants: string[]])[])[] = [
  [["String", '""', '"x"']],
  [["int", "0", "7"]],
  [["boolean", "true", "false"]],
  [["Long", "1L", "null"]],
  [["Tone", "Tone.LOW", "Tone.HIGH"]],
  [["Optional<String>", "Optional.empty()", 'Optional.of("x")']],
  [["JsonNode", "null", "null"]],
  [
    ["Object", '"x"', "null"],
    ["String", '"x"', '"y"'],
  ],
  [
    ["Number", "1", "null"],
    ["Long", "1L", "2L"],
  ],
  [
    ["Part", "new Part()", "null"],
    ["Gear", "new Gear()", "null"],
  ],
  [
    ["Collection<String>", "List.of()", "null"],
    ["Set<String>", "Set.of()", 'Set.of("x")'],
  ],
  [
    ["List<? extends Part>", "List.of()", "null"],
    ["List<Gear>", "List.of()", "null"],
  ],
];

export const SHARED =
  "enum Tone { LOW, HIGH } class Part { public int size; } class Gear extends Part { public int teeth; }";

const NAMES = ["a", "b", "c"];

/** A declaration of one property's getter. `level` is the place of its type in the family. */
interface Getter {
  readonly owner: Type;
  readonly level: number;
  readonly hasBody: boolean;
}

interface Type {
  readonly name: string;
  readonly kind: "interface" | "abstract class" | "class" | "record";
  /** It has the property `c` as a `T`, and hands that parameter to all its supertypes. */
  readonly isGeneric: boolean;
  /** The type itself, its superclasses from the nearest on, and then its interfaces. */
  readonly lineage: Type[];
  readonly getters: Map<string, Getter>;
}

/** Whether Java lets the type inherit these getters without declaring its own. */
function mayInherit({ kind }: Type, all: readonly Getter[]): boolean {
  const inClass = all.find(({ owner }) => owner.kind !== "interface");
  const nearest = all.filter(
    (each) => !all.some((other) => other !== each && other.owner.lineage.includes(each.owner)),
  );
  const chosen = inClass ?? nearest.at(0);
  if (!chosen) return true;
  if (all.some(({ level }) => level > chosen.level)) return false;
  if (!inClass && nearest.length > 1 && nearest.some(({ hasBody }) => hasBody)) return false;
  return chosen.hasBody || kind === "interface" || kind === "abstract class";
}

class Tangle {
  readonly #types: Type[] = [];
  readonly #families: Map<string, (typeof FAMILIES)[number]>;
  readonly #below: (bound: number) => number;
  /** What the types that are not generic give for `T`. Half of the hierarchies have no generic type. */
  readonly #argument: string | undefined;

  constructor(below: (bound: number) => number) {
    this.#below = below;
    const shared = this.#pick(FAMILIES);
    this.#families = new Map(NAMES.map((name) => [name, below(2) ? shared : this.#pick(FAMILIES)]));
    const narrowest = (this.#families.get("c") as typeof shared).slice(-1);
    this.#argument = below(2) && /^[A-Z]/.test(narrowest[0][0]) ? narrowest[0][0] : undefined;
    if (this.#argument) this.#families.set("c", narrowest);
  }

  #pick<T>(items: readonly T[]): T {
    return items[this.#below(items.length)];
  }

  declare(name: string, kind: Type["kind"]): string {
    const isGeneric = this.#argument !== undefined && this.#below(3) > 0;
    const earlier = this.#types.filter((each) => each.isGeneric || !isGeneric);
    const use = (each: Type): string =>
      each.isGeneric ? `${each.name}<${isGeneric ? "T" : this.#argument}>` : each.name;
    const classes = earlier.filter((each) => each.kind.endsWith("class"));
    const superclass = kind.endsWith("class") && this.#below(4) ? this.#pick(classes) : undefined;
    const interfaces = earlier.filter((each) => each.kind === "interface" && this.#below(5) < 2);
    const above = [...(superclass ? [superclass] : []), ...interfaces].flatMap(({ lineage }) => lineage);
    const type: Type = { name, kind, isGeneric, lineage: [], getters: new Map() };
    type.lineage.push(...new Set([type, ...above]));
    const parameters: string[] = [];
    const members = NAMES.map((property) => this.#member(type, property, parameters));
    this.#types.push(type);

    const list = interfaces.map(use).join(", ");
    const heritage = `${superclass ? ` extends ${use(superclass)}` : ""}${list && ` ${kind === "interface" ? "extends" : "implements"} ${list}`}`;
    const mark = this.#below(8) === 0 ? "@JsonTypeInfo(use = Id.CLASS) " : "";
    if (kind === "record") return `record ${use(type)}(${parameters.join(", ")})${heritage} { ${members.join(" ")} }`;
    const stores = parameters.map((each) => each.split(" ").at(-1)).map((each) => `this.${each} = ${each};`);
    const creator = `${name}() {} @JsonCreator(mode = JsonCreator.Mode.PROPERTIES) ${name}(${parameters.join(", ")}) { ${stores.join(" ")} }`;
    return `${mark}${kind} ${use(type)}${heritage} { ${members.join(" ")} ${parameters.length > 0 ? creator : ""} }`;
  }

  #member(type: Type, name: string, parameters: string[]): string {
    const inherited = type.lineage.flatMap(({ getters }) => getters.get(name) ?? []);
    const family = this.#families.get(name) as (typeof FAMILIES)[number];
    const level = Math.max(this.#below(family.length), ...inherited.map((each) => each.level));
    const [java, ...constants] = type.isGeneric && name === "c" ? ["T", "null"] : family[level];
    const [constant, capital] = [this.#pick(constants), name.toUpperCase()];
    const mark = this.#pick([
      "",
      "",
      "",
      "",
      "",
      "@JsonIgnore ",
      `@JsonProperty("${name}2") `,
      "@NotNull ",
      "@JsonProperty(access = READ_ONLY) ",
    ]);
    if (mayInherit(type, inherited) && this.#below(2)) {
      return type.kind.endsWith("class") && this.#below(6) === 0 ? `${mark}public ${java} ${name};` : "";
    }
    const isAbstract = /interface|abstract/.test(type.kind) && this.#below(2) === 0;
    type.getters.set(name, { owner: type, level, hasBody: !isAbstract });
    if (isAbstract) return `${mark}public abstract ${java} get${capital}();`;
    const getter = (value: string): string =>
      `${mark}${type.kind === "interface" ? "default" : "public"} ${java} get${capital}() { return ${value}; }`;
    const computed = [
      getter(constant),
      getter(constant),
      getter(`hashCode() > 0 ? ${constant} : ${constants[0]}`),
      getter(`"ab".length() > ${type.name}.class.getName().length() ? ${constant} : ${constants[0]}`),
    ];
    const twin = NAMES.find(
      (other) => other < name && type.getters.get(other)?.level === level && this.#families.get(other) === family,
    );
    if (twin) computed.push(getter(`get${twin.toUpperCase()}()`), getter(`get${twin.toUpperCase()}()`));
    if (type.kind === "interface" || this.#below(3) === 0) return this.#pick(computed);
    const field = type.kind === "record" || this.#below(4) ? name : `${name}${type.name}`;
    if (type.kind === "record" || this.#below(4) === 0) parameters.push(`${java} ${field}`);
    if (type.kind === "record") return getter(field);
    const setter = this.#below(3) ? `public void set${capital}(${java} value) { this.${field} = value; }` : "";
    return `private ${java} ${field}${this.#below(3) ? "" : ` = ${constant}`}; ${getter(field)} ${setter}`;
  }
}

const KINDS = [
  "interface",
  "interface",
  "interface",
  "abstract class",
  "class",
  "abstract class",
  "class",
  "class",
  "record",
] as const;

/** The declarations of one hierarchy, whose names start with `T` and the seed. */
export function tangle(seed: number): string {
  const [numbers] = fc.sample(fc.noBias(fc.infiniteStream(fc.noBias(fc.nat()))), { seed, numRuns: 1 });
  const builder = new Tangle((bound) => (bound === 0 ? 0 : (numbers.next().value as number) % bound));
  return KINDS.map((kind, index) => builder.declare(`T${seed}x${index}`, kind)).join("\n");
}
