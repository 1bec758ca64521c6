// Declares a random model to polymapper.
import { defineClass, ObjectMapper, t } from "polymapper";
import { memoized } from "../../bench/workloads/schema.mjs";
import { Converted, externalOf } from "./models.mjs";

const nested = new ObjectMapper({ limits: { maxDepth: Infinity } });
const TOO_DEEP = "[".repeat(200_000);
/** Once in so many calls a converter fills the stack, after which the thread has a new instance of the core. */
const CALLS_PER_OVERFLOW = 97;
let calls = 0;

/** Uses the core in the middle of an outer read or write, which must not notice. */
function interfere(json) {
  nested.writeValueAsString(nested.readValue('["overwritten", "überschrieben", 0.5]', t.unknown));
  if (calls++ % CALLS_PER_OVERFLOW === 0) nested.tryReadValue(TOO_DEEP, t.unknown);
  return json;
}

const CONVERTER = { read: (json) => new Converted(interfere(json)), write: ({ json }) => interfere(json) };

const typesOf = (entries, rename = (name) => name) =>
  Object.fromEntries(entries.map(([name, schema]) => [rename(name), typeOf(schema)]));

function typeInfoOf({ placement, property, isVisible, fallback }) {
  if (placement === "DEDUCTION") return { use: "DEDUCTION", property };
  const defaultImpl = fallback && typeOf(fallback[1]);
  return { include: placement, property, visible: isVisible, ...(fallback && { defaultImpl }) };
}

function propertyOf([name, schema, { key, alias, unwrapped, more } = {}]) {
  if (!key) return [name, typeOf(schema)];
  if (unwrapped) return [key, { type: typeOf(schema), unwrapped: { prefix: name } }];
  const union = externalOf(schema);
  const external = union && { typeInfo: typeInfoOf(union), subtypes: typesOf(union.members) };
  return [key, { type: typeOf(schema), name, ...(alias && { alias: [alias] }), ...external, ...more }];
}

const Generic = defineClass(class Generic {}, { className: "fuzz.Generic", properties: { content: t.param(0) } });

function delegateType(type, number) {
  return defineClass(class Delegating extends Converted {}, {
    className: `fuzz.Delegating${number}`,
    delegate: { type },
    value: { member: "json", type },
  });
}

function classType(schema) {
  const { Class, fields, ownFields = fields, base, creator, any, ignored, ignoresUnknown } = schema;
  if (schema.generic) return t.generic(Generic, typeOf(fields[0][1]));
  if (!Class) return t.object(typesOf(fields));
  if (base) typeOf(base);
  // Such a class passes for a generated one, which is planned on demand and made without its constructor.
  if (fields.length % 2 === 0) Class["~define"] = () => {};
  const extra = any && { member: "extra", type: typeOf(any) };
  return defineClass(Class, {
    properties: { ...Object.fromEntries(ownFields.map(propertyOf)), ...schema.moreProperties },
    ...schema.more,
    ...(creator && { creator: creator.map(([, , { key }]) => key) }),
    ...(any && { anySetter: extra, anyGetter: extra }),
    ...((ignored || ignoresUnknown) && {
      ignoreProperties: { value: ignored ? [ignored] : [], ignoreUnknown: ignoresUnknown },
    }),
  });
}

function unionType(union) {
  const { placement, property, members, base } = union;
  const subtypes = typesOf(members);
  if (!base) return t.union({ ...typeInfoOf(union), subtypes });
  const options = {
    EXTERNAL_PROPERTY: {},
    SIMPLE: { simpleHierarchy: { property, types: () => subtypes } },
    PRESENCE: { presentPropertyHierarchy: { types: () => typesOf(members, (id) => id.toUpperCase()) } },
    RESOLVER: { resolveWith: (json) => members.find(([id]) => id === json[property])?.[1].Class },
  }[placement] ?? { typeInfo: typeInfoOf(union), subtypes };
  return defineClass(typeOf(base), { abstract: true, ...options });
}

export const typeOf = memoized((schema) => {
  switch (schema.kind) {
    case "class":
      return classType(schema);
    case "union":
      return unionType(schema);
    case "lazy":
      return t.lazy(() => typeOf(schema.target));
    case "enum":
      return schema.isLiteral ? t.literal(schema.values[0]) : t.enum(schema.values);
    case "map":
      return t.map(t[schema.key?.kind ?? "string"], typeOf(schema.inner));
    case "custom":
      return t.custom(typeOf(schema.inner), CONVERTER);
    case "delegate":
      return delegateType(typeOf(schema.inner), schema.number);
    case "sampled":
      return schema.type;
    case "tuple":
    case "oneOf":
      return t[schema.kind](...schema.items.map((item) => typeOf(item)));
    case "unknown":
      return schema.isExact ? t.json : t.unknown;
    default:
      return schema.inner ? t[schema.kind](typeOf(schema.inner)) : t[schema.kind];
  }
});
