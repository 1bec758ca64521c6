// Never run: static.test.ts compiles this file, and each line is a claim that the compiler checks.
import type { Readable } from "node:stream";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import {
  defineClass,
  defineEnum,
  InvalidTypeIdError,
  JsonProcessingError,
  JsonProperty,
  ObjectMapper,
  only,
  pick,
  presets,
  t,
  type Infer,
  type ObjectReader,
  type Type,
  type TypeLike,
} from "polymapper";
import * as java from "polymapper/java";
import { MapperPool } from "polymapper/pool";

/** Stricter than assignability both ways: it tells `any`, `readonly` and optional keys apart. */
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

declare function value<V>(value: V): { is<Wanted>(...proof: Same<V, Wanted> extends true ? [] : [never]): void };
declare function type<X extends TypeLike>(type: X): ReturnType<typeof value<Infer<X>>>;
declare function identity<X extends TypeLike>(type: X): (value: Infer<X>) => Infer<X>;

// @ts-expect-error The check can fail,
type(t.string).is<string | null>();
// @ts-expect-error and `any` does not pass it.
value(JSON.parse("")).is<string>();

type(t.string).is<string>();
type(t.boolean).is<boolean>();
type(t.number).is<number>();
type(t.int).is<number>();
type(t.long).is<number>();
type(t.bigint).is<bigint>();
type(t.decimal).is<string>();
type(t.date).is<Date>();
type(t.bytes).is<Uint8Array>();
type(t.unknown).is<unknown>();
type(t.json).is<unknown>();
type(t.literal("x")).is<"x">();
type(t.literal(1)).is<1>();
type(t.literal(true)).is<true>();
type(t.primitive(t.int)).is<number>();
type(t.primitive(java.long)).is<bigint>();
// @ts-expect-error A date has no zero.
t.primitive(t.date);

enum Colour {
  RED = "red",
  BLUE = "blue",
}
enum Level {
  LOW,
  HIGH,
}
const State = defineEnum({ OPEN: "OPEN", OTHER: "OTHER" }, { default: "OTHER" });
type(t.enum(["a", "b"])).is<"a" | "b">();
// `Same` would tell an enum from the union of its members, so these are checked in both directions.
export const colours: (colour: Colour) => Colour = identity(t.enum(Colour));
export const levels: (level: Level) => Level = identity(t.enum(Level));
type(State).is<"OPEN" | "OTHER">();
type(t.enum(State)).is<"OPEN" | "OTHER">();
// @ts-expect-error The default is one of the constants.
t.enum(["a", "b"], { default: "c" });

class Order {
  id = 0;
}
abstract class Payment {
  cents = 0;
}
class Card extends Payment {
  readonly kind = "card";
}
class Token {
  private constructor(readonly text: string) {}
}
type(Order).is<Order>();
type(Payment).is<Payment>();
type(Token).is<Token>();
value(defineClass(Order, { properties: { id: t.int } })).is<typeof Order>();
// @ts-expect-error A misspelt option.
defineClass(Order, { propertes: {} });
// @ts-expect-error An instance is no type.
t.array(new Order());

type(t.array(Order)).is<Order[]>();
type(t.tuple(t.string, t.nullable(Order))).is<[string, Order | null]>();
type(t.oneOf(t.literal("auto"), t.int, t.array(t.date))).is<"auto" | number | Date[]>();
type(t.set(t.int)).is<Set<number>>();
type(t.map(t.enum(["a"]), t.nullable(Order))).is<Map<"a", Order | null>>();
type(t.record(t.array(t.date))).is<Record<string, Date[]>>();
type(t.nullable(t.string)).is<string | null>();
type(t.optional(t.string)).is<string | undefined>();
type(t.lazy(() => Order)).is<Order>();
type(t.custom(t.string, { read: (text) => new URL(text), write: (url) => url.href })).is<URL>();
// @ts-expect-error `write` gives what the JSON's type holds.
t.custom(t.string, { read: (text) => new URL(text), write: (url) => url });

type(t.object({})).is<{}>();
type(t.object({ a: t.int, b: t.nullable(t.int), c: t.unknown })).is<{ a: number; b: number | null; c: unknown }>();
type(t.object({ a: t.optional(t.int) })).is<{ a?: number | undefined }>();
type(t.object({ a: t.nullable(t.optional(t.int)) })).is<{ a?: number | null | undefined }>();
type(t.object({ a: t.optional(t.nullable(t.int)) })).is<{ a?: number | null | undefined }>();
type(t.object({ a: t.lazy(() => t.optional(t.int)) })).is<{ a?: number | undefined }>();

interface Tree {
  children: Tree[];
}
const Tree: Type<Tree> = t.object({ children: t.array(t.lazy(() => Tree)) });
type(Tree).is<Tree>();

const Method = t.union({
  property: "kind",
  subtypes: { card: Card, cash: t.object({}), 7: t.object({ code: t.string }) },
});
type(Method).is<Card | { kind: "cash" } | { kind: "7"; code: string }>();
type(t.union({ subtypes: { a: t.object({}) } })).is<{ "@type": "a" }>();
type(t.union({ use: "CLASS", subtypes: { a: t.object({}) } })).is<{ "@class": "a" }>();
type(t.union({ subtypes: { card: Card }, defaultImpl: Order })).is<Card | Order>();
type(t.union({ subtypes: { card: Card }, defaultImpl: () => Order })).is<Card | Order>();
type(t.union({ property: "k", subtypes: { a: t.lazy(() => t.object({ n: t.int })) } })).is<{ k: "a"; n: number }>();
const Outcome = t.union({ property: "ok", subtypes: { true: t.object({ ok: t.literal(true) }), no: t.object({}) } });
type(Outcome).is<{ ok: true } | { ok: "no" }>();
const Outgoing = t.union({ property: "channel", subtypes: { SMS: t.object({}), card: Card } });
type(t.union({ property: "way", subtypes: { OUT: t.lazy(() => Outgoing) } })).is<
  { way: "OUT"; channel: "SMS" } | Card
>();

export function exhaustive(method: Infer<typeof Method>): unknown {
  switch (method.kind) {
    case "card":
      return value(method).is<Card>();
    case "cash":
      return method;
    case "7":
      return value(method.code).is<string>();
    default:
      return method satisfies never;
  }
}

export function incomplete(method: Infer<typeof Method>): unknown {
  if (method.kind === "card" || method.kind === "cash") return method;
  // @ts-expect-error One member is left.
  return method satisfies never;
}

class Envelope<T> {
  @JsonProperty(t.param(0)) data!: T;
  @JsonProperty(t.array(t.param(0))) earlier: T[] = [];
  @JsonProperty(t.unknown) extra: unknown;
}
class Page<K, V> {
  byKey = new Map<K, V>();
}
declare const mapper: ObjectMapper;
const envelope = mapper.readValue("", t.generic(Envelope, Order));
export const asDeclared: Envelope<Order> = envelope;
value(envelope.data).is<Order>();
value(envelope.earlier).is<Order[]>();
value(envelope.extra).is<unknown>();
value(mapper.readValue("", t.generic(Envelope, t.generic(Envelope, t.nullable(t.int)))).data.data).is<number | null>();
type(Envelope).is<Envelope<unknown>>();
type(t.generic(Page, t.int, Order)).is<Page<unknown, unknown>>();
type(t.generic(Page<number, Order>, t.int, Order)).is<Page<number, Order>>();

value(mapper.readValue(new Uint8Array(), Payment)).is<Payment>();
value(mapper.readValue(new ArrayBuffer(0), t.int)).is<number>();
value(mapper.convertValue({}, t.array(Order))).is<Order[]>();
value(mapper.readerFor(Order)).is<ObjectReader<Order>>();
value(mapper.writeValueAsString(new Card(), Payment)).is<string>();
export const body: BodyInit = mapper.writeValueAsBytes(new Order());
// @ts-expect-error The value is of the type.
mapper.writeValueAsString("1", t.int);
// @ts-expect-error So is a writer's.
mapper.writerFor(Order).writeValueAsString(null);
// @ts-expect-error A parsed value is for convertValue.
mapper.readValue({}, Order);
export const configured = new ObjectMapper({ ...presets.strict, limits: { maxDepth: 9 } });
// @ts-expect-error A misspelt option.
export const misconfigured = new ObjectMapper({ failOnUnknownProperty: false });

const result = mapper.tryReadValue("", Order);
if (result.ok) value(result.value).is<Order>();
else if (result.error instanceof InvalidTypeIdError) value(result.error.knownTypeIds).is<readonly string[]>();
else value(result.error).is<JsonProcessingError>();

const reader = mapper.readerFor(Method);
export const schema: StandardSchemaV1<unknown, Infer<typeof Method>> = reader;
declare const output: StandardSchemaV1.InferOutput<typeof reader>;
value(output).is<Infer<typeof Method>>();

declare const nodeStream: Readable;
declare const webStream: ReadableStream<Uint8Array>;
declare const signal: AbortSignal;
value(mapper.readValues(nodeStream, Payment, { signal })).is<AsyncGenerator<Payment, void>>();
value(mapper.readBatches(webStream, Payment, { format: "array" })).is<AsyncGenerator<Payment[], void>>();
value(mapper.readerFor(t.int).readValues(["1\n", new Uint8Array()])).is<AsyncGenerator<number, void>>();
value(mapper.readerFor(t.int).readBatches("1")).is<AsyncGenerator<number[], void>>();
mapper.readValues("", Order, {
  onError(error, { line, bytes }) {
    value({ error, line, bytes }).is<{ error: JsonProcessingError; line: number; bytes: Uint8Array }>();
  },
});
// @ts-expect-error There is no such format.
mapper.readValues("", Order, { format: "csv" });
// @ts-expect-error Chunks are bytes or text.
mapper.readValues([1], Order);

const pool = new MapperPool(mapper, { threads: 2 });
value(pool.readValue("", Payment)).is<Promise<Payment>>();
value(pool.readBatches(nodeStream, Payment)).is<AsyncGenerator<Payment[], void>>();
value(pool.map(nodeStream, new URL("file:///task.js"))).is<AsyncGenerator<unknown, void>>();
value(pool.map<number>(webStream, "task.js")).is<AsyncGenerator<number, void>>();
value(pool.close()).is<Promise<void>>();

// Reading less.
{
  const Line = t.object({ sku: t.string, count: t.optional(t.int) });
  const Sale = t.object({ id: t.string, lines: t.nullable(t.array(Line)), byShop: t.map(t.string, Line) });
  type(pick(Sale, { id: true, lines: { count: true }, byShop: { sku: true } })).is<{
    id: string;
    lines: { count: number | undefined }[] | null;
    byShop: Map<string, { sku: string }>;
  }>();
  type(pick(t.array(Sale), { id: true })).is<{ id: string }[]>();
  // @ts-expect-error
  pick(Sale, { id: true, lines: { price: true } });
  // @ts-expect-error
  pick(Sale, { id: { length: true } });

  const Circle = t.object({ radius: t.int });
  const Circles = only(t.union({ property: "is", subtypes: { circle: Circle, dot: t.object({}) } }), [Circle]);
  type(Circles).is<{ is: "circle"; radius: number } | undefined>();
  value(new ObjectMapper().readValues("", Circles)).is<AsyncGenerator<{ is: "circle"; radius: number }, void>>();
}
