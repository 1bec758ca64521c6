// Never run: static.test.ts compiles this file with each decorator convention, and each line is a claim.
import {
  defineClass,
  defineEnum,
  JsonProperty,
  t,
  type Class,
  type ClassOptions,
  type Infer,
  type MemberDecoration,
  type PropertyOptions,
  type PropertySettings,
  type Type,
  type TypeLike,
} from "polymapper";
import * as java from "polymapper/java";

type Id = string & { readonly brand: "Id" };
enum Colour {
  RED = "red",
}
const State = defineEnum({ OPEN: "OPEN", DONE: "DONE" });
abstract class Animal {
  name = "";
}
class Cat extends Animal {
  lives = 9;
}
class Dog extends Animal {
  tricks: string[] = [];
}
class Box<T> {
  content!: T;
}
interface Tree {
  label: Id;
  children: readonly Tree[];
}
interface Named {
  name: string;
  nickname?: string;
}
const Tree: Type<{ label: string; children: unknown[] }> = t.object({ label: t.string, children: t.array(t.unknown) });
declare const settings: PropertySettings;
declare const anyType: TypeLike;

export class Right<T, A extends Animal> {
  @JsonProperty(t.string) same!: string;
  @JsonProperty(t.boolean) inferred = false;
  @JsonProperty(t.string) wider!: string | number;
  @JsonProperty(t.string) narrower!: "a" | "b";
  @JsonProperty(t.string) branded!: Id;
  @JsonProperty(t.string) anything: unknown;
  @JsonProperty(t.unknown) claimed!: Record<string, number>;
  @JsonProperty(t.nullable(t.string)) withoutNull!: string;
  @JsonProperty(t.string) withNull: string | null = null;
  @JsonProperty(t.nullable(t.int)) onlyNull = null;
  @JsonProperty(t.optional(t.int)) withDefault = 1;
  @JsonProperty(t.int) optional?: number;
  @JsonProperty(t.enum(Colour)) colour!: Colour;
  @JsonProperty(t.enum(["red"])) spelt!: Colour;
  @JsonProperty(State) state!: Infer<typeof State>;
  @JsonProperty(t.literal("x")) readonly kind = "x";
  @JsonProperty(t.array(t.nullable(t.string))) ids!: readonly Id[];
  @JsonProperty(t.array(t.int)) pair!: [number, number];
  @JsonProperty(t.array(t.int)) iterable!: Iterable<number>;
  @JsonProperty(t.array(t.nullable(t.int))) sequence!: Iterable<number>;
  @JsonProperty(t.array(t.int)) empty = [];
  @JsonProperty(t.set(t.nullable(t.string))) set!: ReadonlySet<Id>;
  @JsonProperty(t.map(t.string, t.nullable(Cat))) map!: Map<Id, Animal>;
  @JsonProperty(t.record(t.nullable(t.int))) record!: Partial<Record<"a" | "b", number>>;
  @JsonProperty(t.record(t.nullable(t.string))) named!: Named;
  @JsonProperty(t.object({ name: t.nullable(t.string), age: t.int })) object!: Named;
  @JsonProperty(t.bytes) bytes!: Buffer;
  @JsonProperty(Animal) subclass!: Cat;
  @JsonProperty(Cat) superclass!: Animal;
  @JsonProperty(Tree) tree!: Tree;
  @JsonProperty(t.generic(Box, t.nullable(t.int))) box!: Box<number>;
  @JsonProperty(t.lazy(() => Right)) self?: Right<T, A>;
  @JsonProperty(t.param(0)) parameter!: T;
  @JsonProperty(t.array(t.param(0))) parameters!: T[];
  @JsonProperty(t.map(t.string, t.nullable(t.param(0)))) byName!: Map<string, T | null>;
  @JsonProperty(Animal) bounded!: A;
  @JsonProperty(t.string) undecided!: T;
  @JsonProperty(java.optional(java.long)) boxed?: bigint | null;
  @JsonProperty(t.custom(t.string, { read: (text) => () => text, write: (get) => get() })) thunk!: () => string;
  @JsonProperty(t.string, { deserialize: { using: (text: string) => new URL(text) } }) converted!: URL;
  @JsonProperty(t.string, settings) unknownSettings!: string;
  @JsonProperty(anyType) unknownType!: number;
  @JsonProperty(t.int) protected hidden = 0;
  @JsonProperty(t.int) get size(): number {
    return 0;
  }
  @JsonProperty(t.int) set limit(_limit: number) {}
  @JsonProperty(t.string) getSite(): string {
    return "";
  }
  @JsonProperty(t.string) setSite(_site = ""): this {
    return this;
  }
}

export class Wrong<T> {
  // @ts-expect-error
  @JsonProperty(t.string) age!: number;
  // @ts-expect-error
  @JsonProperty(t.string, { name: "n" }) named = 0;
  // @ts-expect-error
  @JsonProperty(t.nullable(t.string)) bothNull: number | null = null;
  // @ts-expect-error
  @JsonProperty(t.optional(t.string)) bothOptional?: number;
  // @ts-expect-error
  @JsonProperty(t.decimal) price!: number;
  // @ts-expect-error
  @JsonProperty(t.bigint) big!: number;
  // @ts-expect-error
  @JsonProperty(t.date) text!: string;
  // @ts-expect-error
  @JsonProperty(java.instant) date!: Date;
  // @ts-expect-error
  @JsonProperty(State) state!: "CLOSED";
  // @ts-expect-error
  @JsonProperty(t.string) list!: string[];
  // @ts-expect-error
  @JsonProperty(t.array(Cat)) one!: Cat;
  // @ts-expect-error
  @JsonProperty(t.array(t.string)) elements!: number[];
  // @ts-expect-error
  @JsonProperty(t.array(t.int)) set!: Set<number>;
  // @ts-expect-error
  @JsonProperty(t.record(t.int)) map!: Map<string, number>;
  // @ts-expect-error
  @JsonProperty(t.map(t.string, t.int)) record!: Record<string, number>;
  // @ts-expect-error
  @JsonProperty(t.map(t.int, t.int)) keys!: Map<string, number>;
  // @ts-expect-error
  @JsonProperty(t.map(t.int, t.int)) values!: Map<number, string>;
  // @ts-expect-error
  @JsonProperty(t.record(t.int)) entries!: Record<string, string>;
  // @ts-expect-error
  @JsonProperty(t.object({ name: t.int })) object!: Named;
  // @ts-expect-error
  @JsonProperty(t.lazy(() => Cat)) sibling!: Dog;
  // @ts-expect-error
  @JsonProperty(t.generic(Box, t.int)) box!: Box<string>;
  // @ts-expect-error
  @JsonProperty(t.string) private secret = 0;
  // @ts-expect-error
  @JsonProperty(t.string) get size(): number {
    return this.secret;
  }
  // @ts-expect-error
  @JsonProperty(t.string) set limit(_limit: number) {}
  // @ts-expect-error
  @JsonProperty(t.int) getSite(): string {
    return "";
  }
  // @ts-expect-error
  @JsonProperty(t.int) setSite(_site: string): void {}
  other?: T;
}

export const plain: MemberDecoration = JsonProperty(t.string);
export const legacy: PropertyDecorator = JsonProperty(t.string);
export const Text = (name: string) => JsonProperty(t.string, { name });
export const wrap = <X extends TypeLike>(type: X): MemberDecoration => JsonProperty(t.nullable(type));

class Account {
  id = 0;
  pet: Animal | null = null;
  0 = "";
  private secret = "";
  protected level = 0;
  #pin = 0;
  static pinOf = (account: Account): string => account.secret + account.#pin;
}
declare const options: PropertyOptions;
declare const properties: Record<string, TypeLike>;
declare const names: string[];

defineClass(Account);
defineClass(Account, { properties: { id: t.long, pet: Cat, 0: t.string, secret: t.string, level: { type: t.int } } });
defineClass(Account, { properties: { id: { type: t.int, access: "READ_ONLY", nulls: "SKIP", alias: ["n"] } } });
defineClass(Account, { properties: { pin: { type: t.string, getter: Account.pinOf }, gone: { ignore: true } } });
defineClass(Account, { properties: { pin: { name: "PIN" }, id: { type: t.string, serialize: { using: (n) => n } } } });
defineClass(Account, { creator: ["cents"], properties: { cents: t.int } });
defineClass(Account, { creator: { properties: ["cents"], factory: () => 0 }, properties: { cents: t.int } });
defineClass(Account, { creator: names, properties: { cents: t.int } });
defineClass(Account, { properties: { id: options } });
defineClass(Account, { properties });
defineClass<typeof Account>(Account, { creator: ["id"], properties: { id: t.int } });
defineClass(Box, { properties: { content: t.param(0) } });
defineClass(class {}, { properties: { undeclared: t.int } });
defineClass(class extends Account {}, { properties: { undeclared: t.int, id: { name: "n" } } });
defineClass(
  class extends Box<0> {
    x = 0;
  },
  { properties: { y: t.int } },
);
export const define = (target: Class, given: ClassOptions) => defineClass(target, given);
export const defineAny = (target: Class) => defineClass(target, { properties: { id: t.int } });
export const defineSame = <C extends Class>(target: C, given: ClassOptions<C["prototype"]>): C =>
  defineClass(target, given);
export const defineOf = <T extends object>(target: Class<T>, given: ClassOptions<T>) => defineClass(target, given);
export const name = <C extends Class>(target: C): C => defineClass(target, { naming: "SNAKE_CASE" });
export function pageOf<X extends TypeLike>(item: X): Class {
  class Page {
    first!: Infer<X>;
    items: Infer<X>[] = [];
  }
  return defineClass(Page, { properties: { first: item, items: t.array(item) } });
}

// @ts-expect-error
defineClass(Account, { properties: { id: t.string } });
// @ts-expect-error
defineClass(Account, { properties: { id: { type: t.string, name: "n" } } });
// @ts-expect-error
defineClass(Account, { properties: { pet: t.array(Cat) } });
// @ts-expect-error
defineClass(Account, { properties: { secret: t.int } });
// @ts-expect-error
defineClass(Account, { creator: ["id"], properties: { id: t.date } });
// @ts-expect-error A misspelt key.
defineClass(Account, { properties: { idd: t.int } });
// @ts-expect-error
defineClass(Box, { properties: { cnotent: t.int } });
// @ts-expect-error
defineClass(Box, { properties: { Contnt: t.int } });
// @ts-expect-error
defineClass(Box, { properties: { kontent: t.int } });
// @ts-expect-error
defineClass(Account, { properties: { id: t.int, number: t.int } });
// @ts-expect-error That of a private member.
defineClass(Account, { creator: ["id"], properties: { id: t.int, secrte: { type: t.string } } });
// @ts-expect-error A misspelt option.
defineClass(Account, { properties: { id: { type: t.int, nmae: "n" } } });
// @ts-expect-error
defineClass(Account, { properties: { id: { type: t.int, format: { shap: "STRING" } } } });
// @ts-expect-error
defineClass(Account, { properties: { id: { type: t.int, access: "READONLY" } } });
