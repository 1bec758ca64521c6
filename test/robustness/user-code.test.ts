// Constructors, setters, converters and resolvers run in the middle of a read, and may do anything.
import { defineClass, JsonMappingError, t, type ObjectMapper } from "polymapper";
import { MapperPool } from "polymapper/pool";
import { describe, expect, test } from "vitest";
import { errorOf, inBothTiers, model } from "../support.js";

type Hook = () => void;

/** For each place where user code runs, a type that reads `{"text":…}` into a value with that `text`. */
const PLACES: Record<string, (hook: Hook) => any> = {
  "a constructor": (hook) =>
    defineClass(
      class {
        constructor() {
          hook();
        }
      },
      { properties: { text: t.string } },
    ),
  "a factory": (hook) => {
    const factory = (text: string) => (hook(), Object.assign(new Made(), { text }));
    const Made: any = model("Made", { creator: { properties: ["text"], factory }, properties: { text: t.string } });
    return Made;
  },
  "a setter": (hook) => {
    const setter = (target: any, text: string) => void (hook(), (target.text = text));
    return model("WithSetter", { properties: { text: { type: t.string, setter } } });
  },
  "an any-setter": (hook) => {
    class Open {
      put(this: any, name: string, value: string) {
        hook();
        this[name] = value;
      }
    }
    return defineClass(Open, { anySetter: { member: "put", type: t.string } });
  },
  "a converter": (hook) => t.object({ text: t.custom(t.string, { read: (text) => (hook(), text), write: String }) }),
  "a resolver": (hook) => {
    const Base = model("Base", { resolveWith: () => (hook(), Own) });
    const Own: any = model("Own", { properties: { text: t.string } }, Base);
    return Base;
  },
};

/** What follows the hooked value is still in the core's memory when the hook runs. */
function documents(hooked: any) {
  const type = t.object({
    before: t.string,
    hooked,
    after: t.string,
    wide: t.string,
    numbers: t.array(t.number),
    raw: t.unknown,
  });
  const values = [0, 1, 2].map((n) => ({
    before: `before ${n}`,
    hooked: { text: `text ${n}` },
    after: `after ${n} `.repeat(300),
    wide: `日本 ${n}`,
    numbers: [n, 0.5, 1e300],
    raw: { n: [n] },
  }));
  return { type, values, json: JSON.stringify(values) };
}

const plain = (value: unknown) => structuredClone(value);
const Strings = t.array(t.string);
const Payment: any = model("Payment", { typeInfo: { property: "kind" } });
let fresh = 0;

function readStrings(mapper: ObjectMapper, count: number) {
  const strings = mapper.readValue(`[${'"é overwritten","overwritten",'.repeat(count)}"last"]`, Strings);
  expect([strings.length, strings[0], strings.at(-1)]).toStrictEqual([2 * count + 1, "é overwritten", "last"]);
}

const ACTIONS: Record<string, (mapper: ObjectMapper) => void> = {
  "reads a small document": (mapper) => readStrings(mapper, 3),
  "reads a document that needs more memory": (mapper) => readStrings(mapper, 15_000),
  "reads bad input": (mapper) => expect(errorOf(() => mapper.readValue('["a",\n{]', Strings)).line).toBe(2),
  "reads so many new types that the outer one is evicted": (mapper) => {
    for (let count = 0; count < 5; count++) {
      const name = `${fresh++}`.padEnd(3000, "p");
      expect(mapper.readValue(`{"${name}":1}`, t.object({ [name]: t.int }))).toStrictEqual({ [name]: 1 });
    }
  },
  "writes and converts": (mapper) => expect(mapper.convertValue(["0.1", 2], t.array(t.number))).toStrictEqual([0.1, 2]),
  "registers a subtype and reads it": (mapper) => {
    const id = `id${fresh++}`;
    const Coin = model("Coin", {}, Payment);
    expect(mapper.registerSubtypes(Payment, { [id]: Coin }).readValue(`{"kind":"${id}"}`, Payment)).toBeInstanceOf(
      Coin,
    );
  },
};

inBothTiers("user code", (createMapper) => {
  describe.each(Object.entries(PLACES))("in %s", (place, typeWith) => {
    test.each(Object.entries(ACTIONS))("that %s leaves the outer read whole, errors included", (_name, action) => {
      const mapper = createMapper({ typeCache: { capacity: 2 } });
      let calls = 0;
      const { type, values, json } = documents(typeWith(() => void (calls++ === 1 && action(mapper))));
      const reader = mapper.readerFor(t.array(type));
      expect(plain(reader.readValue(Buffer.from(json)))).toStrictEqual(values);
      expect(calls).toBe(values.length);

      calls = 0;
      const error = errorOf(() => reader.readValue(json.replace("[2,0.5", '[2,\n "many"')));
      expect(error).toMatchObject({ name: "InvalidFormatError", path: [2, "numbers", 1], line: 2, column: 2 });
      expect(plain(reader.readValue(json))).toStrictEqual(values);
    });

    test.each(["lines", "array"] as const)(
      "that does all that in a stream of %s, or throws, costs one value",
      async (format) => {
        const mapper = createMapper({ typeCache: { capacity: 2 } });
        // A worker is slow to start, and only a resolver makes the calling thread scan.
        const pools = place === "a resolver" && format === "lines" ? [new MapperPool(mapper, { threads: 1 })] : [];
        const actions = [...Object.values(ACTIONS), () => JSON.parse("")];
        let calls = 0;
        // The second value of each three is the one that acts.
        const { type, values } = documents(
          typeWith(() => void (calls++ % 3 === 1 && actions[(calls - 2) / 3](mapper))),
        );
        const all = actions.flatMap(() => values);
        const texts = all.map((value) => JSON.stringify(value));
        const json = format === "lines" ? texts.join("\n") : `[${texts.join(",\n")}]`;
        const half = json.length >> 1;
        try {
          for (const source of [mapper, ...pools]) {
            calls = 0;
            const [read, lines]: unknown[][] = [[], []];
            const onError = (error: any) => lines.push(error.line);
            for await (const batch of source.readBatches([json.slice(0, half), json.slice(half)], type, {
              format,
              onError,
            }))
              read.push(...batch);
            expect([plain(read), lines]).toStrictEqual([all.toSpliced(-2, 1), [all.length - 1]]);
          }
        } finally {
          await pools[0]?.close();
        }
      },
    );

    test.each<[string, () => unknown]>([
      ["an Error", () => new Error("no")],
      ["a RangeError", () => new RangeError("no")],
      ["undefined", () => undefined],
      ["a symbol", () => Symbol("no")],
      ["an object that has no text", () => Object.create(null)],
    ])("that throws %s gives a typed error with that cause, and the next read works", (_name, create) => {
      const thrown = create();
      let calls = 0;
      const { type, values, json } = documents(
        typeWith(() => {
          if (calls++ === 1) throw thrown;
        }),
      );
      const reader = createMapper().readerFor(t.array(type));
      const error = errorOf(() => reader.readValue(json));
      expect(error).toBeInstanceOf(JsonMappingError);
      expect([error.cause === thrown, error.path.slice(0, 2), calls]).toStrictEqual([true, [1, "hooked"], 2]);
      expect(plain(reader.readValue(json))).toStrictEqual(values);
    });

    test("that reads its own type again, twenty deep, gets each level's own values", () => {
      const read: unknown[] = [];
      const valueAt = (level: number) => ({
        hooked: { text: `level ${level}` },
        after: `é${level}`.repeat(level * 200),
      });
      let depth = 0;
      const descend = () => {
        if (depth < 20) read.unshift(reader.readValue(JSON.stringify(valueAt(depth++))));
      };
      const reader: any = createMapper().readerFor(t.object({ hooked: typeWith(descend), after: t.string }));
      descend();
      expect(plain(read)).toStrictEqual(Array.from({ length: 20 }, (_level, level) => valueAt(level)));
    });

    test("that never stops reading again gives a typed error, and the next read works", () => {
      let recurses = true;
      const reader: any = createMapper().readerFor(typeWith(() => recurses && reader.readValue('{"text":"inner"}')));
      expect(errorOf(() => reader.readValue('{"text":"outer"}')).message).toMatch(/call stack/);
      recurses = false;
      expect(reader.readValue('{"text":"calm"}').text).toBe("calm");
    });

    test("that overwrites the caller's buffer changes nothing of what is read", () => {
      const { type, values, json } = documents(typeWith(() => bytes.fill(0x7b)));
      const bytes: Buffer = Buffer.from(json);
      expect(plain(createMapper().readValue(bytes, t.array(type)))).toStrictEqual(values);
    });
  });

  test.each(Object.entries(ACTIONS))(
    "in a stream's loop, source and handler that %s loses nothing",
    async (_, action) => {
      const mapper = createMapper({ typeCache: { capacity: 2 } });
      function* source() {
        for (const piece of ['"é one"\n{\n"two"\n"thr', 'ee"\n[]\n"four"']) yield (action(mapper), piece);
      }
      const seen: string[] = [];
      const onError = (_error: unknown, { bytes }: any) => (action(mapper), seen.push(`bad ${Buffer.from(bytes)}`));
      for await (const text of mapper.readValues(source(), t.string, { onError })) {
        action(mapper);
        seen.push(text);
      }
      expect(seen).toStrictEqual(["é one", "bad {", "two", "three", "bad []", "four"]);
    },
  );

  test("that registers a subtype in a stream makes it known from the next chunk on", async () => {
    const mapper = createMapper();
    const Coin = model("Coin", {}, Payment);
    const announce = (id: string) => (mapper.registerSubtypes(Payment, { [id]: Coin }), id);
    const News = model("News", { properties: { id: t.custom(t.string, { read: announce, write: String }) } }, Payment);
    const chunks = ['{"kind":"news","id":"coin"}\n', '{"kind":"coin"}\n'];
    const classes = [];
    for await (const value of mapper.registerSubtypes(Payment, { news: News }).readValues(chunks, Payment))
      classes.push((value as object).constructor);
    expect(classes).toStrictEqual([News, Coin]);
  });

  test.each(Object.entries(ACTIONS))("in a getter that %s leaves the outer write whole", (_, action) => {
    const mapper = createMapper();
    const getter = () => (action(mapper), mapper.writeValueAsString(["inner", 0.25]));
    const Outer = model("Outer", { properties: { a: t.number, b: { type: t.string, getter }, c: t.number } });
    const json = mapper.writeValueAsString(Object.assign(new Outer(), { a: 0.5, c: 1.5 }));
    expect(JSON.parse(json)).toStrictEqual({ a: 0.5, b: '["inner",0.25]', c: 1.5 });
  });
});

inBothTiers("a RangeError of the user's", (mapper) => {
  test("in an instance's own setter is that property's fault", () => {
    class Person {
      constructor() {
        Object.defineProperty(this, "age", {
          set() {
            Array(1).with(5, 0);
          },
        });
      }
    }
    defineClass(Person, { properties: { age: t.int } });
    expect(errorOf(() => mapper().readValue('{"age":-1}', Person))).toMatchObject({
      name: "JsonMappingError",
      path: ["age"],
    });
  });

  test.each(["code has the wrong length", "the stack is empty", "cannot allocate a seat"])(
    "in a getter is no limit: %s",
    (message) => {
      const ticket = Object.defineProperty({}, "code", {
        get() {
          throw new RangeError(message);
        },
      });
      const error = errorOf(() => mapper().writeValueAsString(ticket as any, t.object({ code: t.string })));
      expect(error).toMatchObject({ name: "JsonMappingError", path: ["code"] });
    },
  );
});
