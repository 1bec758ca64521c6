// What Spring's producers send, and what its consumers need.
import { InvalidDefinitionError, InvalidTypeIdError, JsonMappingError, t } from "polymapper";
import { MessageDeserializer, MessageSerializer } from "polymapper/messaging";
import { describe, expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

const Order = model("Order", { properties: { id: t.int } });
const Rush = model("Rush", { properties: { hours: t.int } }, Order);
const BODY = '{"id":7}';
const ORDER = instance(Order, { id: 7 });

/** As JDK 17 names the results of List.of, Arrays.asList, Map.keySet and the like. */
const JDK = {
  List: `ArrayList LinkedList ImmutableCollections$List12 ImmutableCollections$ListN ImmutableCollections$SubList
    Arrays$ArrayList Collections$EmptyList Collections$UnmodifiableRandomAccessList concurrent.CopyOnWriteArrayList`,
  Set: `HashSet ImmutableCollections$Set12 ImmutableCollections$SetN RegularEnumSet HashMap$KeySet
    concurrent.ConcurrentHashMap$KeySetView Collections$SetFromMap`,
  Map: "LinkedHashMap ImmutableCollections$Map1 ImmutableCollections$MapN Collections$SingletonMap TreeMap$DescendingSubMap",
  Collection: "HashMap$Values LinkedHashMap$LinkedValues ArrayDeque",
};

function framed(schemaId: number, payload: string | number[]): Buffer {
  const frame = Buffer.alloc(5);
  frame.writeUInt32BE(schemaId, 1);
  return Buffer.concat([frame, Buffer.from(payload as string)]);
}

inBothTiers("reading", (mapper) => {
  const make = (options: any) => new MessageDeserializer(mapper(), options);

  /** The id of the mapping that these headers select. */
  function selected(ids: string[], type: string, content = "java.lang.Object") {
    const typeMappings = Object.fromEntries(ids.map((id) => [id, t.custom(t.int, { read: () => id })]));
    return make({ typeMappings }).deserialize("1", { __TypeId__: type, __ContentTypeId__: content });
  }

  test.each(Object.entries(JDK))("the JDK's classes are read as a %s", (name, classes) => {
    const interfaces = Object.keys(JDK).map((each) => `java.util.${each}`);
    const found = classes.split(/\s+/).map((each) => selected(interfaces, `java.util.${each}`));
    expect(new Set(found)).toEqual(new Set([`java.util.${name}`]));
  });

  // prettier-ignore
  test.each([
    ["a class stands in for its interface", ["java.util.ArrayList"], "java.util.Collections$SingletonList"],
    ["the interface wins over that", ["java.util.ArrayList", "java.util.List"], "java.util.LinkedList"],
    ["the class itself wins over all", ["java.util.List<order>", "java.util.LinkedList"], "java.util.LinkedList"],
    ["contents count", ["java.util.List", "java.util.List<x>", "java.util.ArrayList<order>"], "java.util.LinkedList"],
    ["a set is a collection", ["java.util.List", "java.util.Collection"], "java.util.TreeSet"],
  ])("%s", (_, ids, type) => expect(selected(ids, type, "order")).toBe(ids.at(-1)));

  test.each(["java.util.HashMap", "java.util.BitSet", "java.util.Map$Entry", "com.acme.WishList"])(
    "%s is no collection",
    (type) => {
      const error = errorOf(() => selected(["java.util.List", "java.util.Collection"], type));
      expect(error).toMatchObject({ name: "InvalidTypeIdError", typeId: type });
    },
  );

  test.each<[string, string | undefined, any]>([
    ["a header of another name", "ce_type", { ce_type: "order", __TypeId__: "other" }],
    ["the web's Headers", undefined, new Headers({ __TypeId__: "order" })],
    [
      "the last of several in Headers",
      "Ce-Type",
      new Headers([
        ["ce-type", "x"],
        ["CE-TYPE", "order"],
      ]),
    ],
    ["a list of byte values", undefined, [{ __TypeId__: [...Buffer.from("order")] }]],
  ])("%s", (_, typeHeader, headers) => {
    expect(make({ typeMappings: { order: Order }, typeHeader }).deserialize(BODY, headers)).toStrictEqual(ORDER);
  });

  test.each([[{}], [[]], [[{}]], [new Map()], [new Headers()]])("the empty headers %o name no type", (headers) => {
    const options = { typeMappings: { rush: Rush }, typeHeader: "constructor" };
    expect(make({ ...options, defaultType: Order }).deserialize(BODY, headers)).toStrictEqual(ORDER);
    expect(errorOf(() => make(options).deserialize(BODY, headers)).message).toMatch(/no constructor header/);
  });

  test.each([Order, t.array(Order), t.string, t.int])("the JSON null is null for type %#", (defaultType) => {
    const deserializer = make({ defaultType });
    for (const body of ["null", Buffer.from(" null\n"), framed(1, "null")]) {
      expect(deserializer.deserialize(body)).toBeNull();
    }
    errorOf(() => deserializer.deserialize("null x"));
    errorOf(() => deserializer.deserialize("[null]"));
  });

  describe("a Schema Registry frame", () => {
    const read = (value: any) => make({ defaultType: Order }).deserialize(value);

    // The low bytes of 123 and of 31488 look like "{" in UTF-32.
    test.each([0, 1, 123, 256, 31_488, 100_001, 2 ** 26])("with the schema id %i is skipped", (id) => {
      for (const padding of ["", " ", "  ", "   "]) expect(read(framed(id, padding + BODY))).toStrictEqual(ORDER);
      expect(read(new Uint8Array(framed(id, BODY)).buffer)).toStrictEqual(ORDER);
    });

    test.each([2, 4])("is not seen in big-endian units of %i bytes", (size) => {
      const units = [...BODY].flatMap((char) => [...Array(size - 1).fill(0), char.charCodeAt(0)]);
      expect(read(Uint8Array.from(units))).toStrictEqual(ORDER);
    });

    test("is named if no JSON follows, and else the JSON's fault is", () => {
      expect(errorOf(() => read(framed(42, [0x0e, 0x06, 0x61]))).message).toMatch(/schema id 42.*Avro/);
      expect(errorOf(() => read(framed(42, '{"id":'))).name).toBe("JsonEOFError");
    });
  });

  test("a batch gives what each message gives alone", () => {
    const deserializer = make({ typeMappings: { order: Order, rush: Rush } });
    const values = [BODY, '{"id":1,"hours":2}', "{", "null", null, "", framed(3, BODY), framed(3, [1]), 5];
    const messages: any[] = values.flatMap((value) =>
      [{ __TypeId__: "order" }, { __TypeId__: "rush" }, { __TypeId__: "x" }, undefined, "x"].map((headers) => ({
        value,
        headers,
      })),
    );
    const alone = messages.map(({ value, headers }) => {
      try {
        return { ok: true, value: deserializer.deserialize(value, headers) };
      } catch (error) {
        return { ok: false, error };
      }
    });
    const outcome = ({ ok, value, error }: any) => (ok ? value : `${error.name}: ${error.message}`);
    expect(deserializer.tryDeserializeAll(messages).map(outcome)).toStrictEqual(alone.map(outcome));
    expect(deserializer.tryDeserializeAll([])).toEqual([]);
    expect(errorOf(() => deserializer.tryDeserializeAll([Buffer.from(BODY)] as any)).message).toMatch(/value, headers/);
  });

  test("a batch of keys", () => {
    const keys = make({ typeMappings: { id: t.int }, forKeys: true });
    const messages = [{ key: "7", value: BODY, headers: { __Key_TypeId__: "id" } }];
    expect(keys.tryDeserializeAll(messages)).toEqual([{ ok: true, value: 7 }]);
  });
});

inBothTiers("writing", (mapper) => {
  const typeMappings = {
    order: Order,
    "com.acme.Order": Order,
    "java.util.List": t.array(Order),
    "java.util.HashMap": t.record(t.int),
    "java.util.Map<java.lang.Integer,order>": t.map(t.int, Order),
  };
  const make = (options = {}) => new MessageSerializer<any>(mapper(), { typeMappings, ...options });
  const ANY = "java.lang.Object";

  // prettier-ignore
  test.each<[unknown, string | undefined, object, object]>([
    [ORDER, undefined, {}, { __TypeId__: "order" }],
    [ORDER, "com.acme.Order", { typeHeader: "ce_type" }, { ce_type: "com.acme.Order" }],
    [[ORDER], "java.util.List", { forKeys: true }, { __Key_TypeId__: "java.util.List", __Key_ContentTypeId__: ANY }],
    [{ a: 1 }, "java.util.HashMap", {}, { __TypeId__: "java.util.HashMap", __KeyTypeId__: ANY, __ContentTypeId__: ANY }],
    [new Map([[1, ORDER]]), "java.util.Map<java.lang.Integer,order>", {}, { __TypeId__: "java.util.Map", __KeyTypeId__: "java.lang.Integer", __ContentTypeId__: "order" }],
  ])("value %# has its headers, and is read back", (value, id, options, headers) => {
    const message = make(options).serialize(value, id);
    expect(message.headers).toEqual(headers);
    const deserializer = new MessageDeserializer(mapper(), { typeMappings, ...options });
    expect(deserializer.deserialize(message.value, message.headers)).toStrictEqual(value);
  });

  test.each([
    [new Rush(), undefined, /has no class for .*pass one of these ids: "order"/],
    [null, undefined, /has no class for null/],
    [ORDER, "odrer", /has no id "odrer".*Did you mean "order"/],
  ])("value %# is refused", (value, id, message) => {
    const error = errorOf(() => make().serialize(value, id));
    expect(error).toBeInstanceOf(JsonMappingError);
    expect(error).not.toBeInstanceOf(InvalidTypeIdError);
    expect(error.message).toMatch(message);
  });

  test.each([[{ typeMappings: {} }], [{ defaultType: Order }], [{ typeHeader: "" }]])("%j is refused", (options) => {
    expect(errorOf(() => make(options))).toBeInstanceOf(InvalidDefinitionError);
  });
});
