// The `properties` of a `defineClass`. The runtime merges them along superclasses, so a class states only what differs.
import type { ClassModel, Member, PropertyModel } from "../../model/model.js";
import type { Constraints } from "../constraints/index.js";
import { array, data, flat, object, type Code } from "../typescript/code.js";
import type { FileScope } from "./file-scope.js";
import { annotationEntries, dataEntries, polymorphismEntries, type Entries } from "./options.js";
import { runtimeType } from "./runtime-types.js";

/** What turns an inherited setting off. */
const NEUTRAL: PropertyModel = {
  alias: [],
  required: false,
  access: "AUTO",
  ignore: false,
  nulls: "DEFAULT",
  contentNulls: "DEFAULT",
  include: "USE_DEFAULTS",
  unwrapped: false,
  ignoreProperties: [],
  format: {},
  getterOnly: false,
  final: false,
  inferred: false,
};

interface Declared {
  readonly settings: PropertyModel;
  readonly member?: Member;
}

/** What the runtime is to know of each key. Interfaces and abstract members leave that to the implementing class. */
export function declaredProperties(model: ClassModel | undefined): Map<string, Declared> {
  const declared = new Map<string, Declared>();
  if (!model || model.declaration.kind === "interface") return declared;
  for (const member of model.members) {
    if (member.settings && member.storage.kind !== "abstract")
      declared.set(member.key, { settings: member.settings, member });
  }
  for (const [key, settings] of model.ignored) declared.set(key, { settings });
  for (const [key, { settings }] of declaredProperties(model.superclass?.model)) {
    if (!declared.has(key)) declared.set(key, { settings: settings.ignore ? settings : { ignore: true } });
  }
  return declared;
}

function entriesOf({ settings, member }: Declared, scope: FileScope): Entries {
  const { typeInfo, subtypes, annotations, ...plain } = settings;
  const type = member && runtimeType(member.type, scope);
  return [
    // The mapper asks a getter for the default of a property that is absent and not optional, and Java's may throw.
    [
      "type",
      member?.storage.kind === "computed" || (settings.getter && member?.type.nullable)
        ? `${scope.t("optional")}(${type})`
        : type,
    ],
    ...dataEntries(plain),
    ...polymorphismEntries(typeInfo, subtypes, scope),
    ...annotationEntries(annotations, scope),
  ];
}

/** `scratch` prints what is only compared, so that it adds no import. */
function changes(
  key: string,
  own: Declared,
  above: Declared | undefined,
  scope: FileScope,
  scratch: FileScope,
): Entries {
  const textsOf = (declared: Declared | undefined): Map<string, string> =>
    new Map(
      (declared ? entriesOf(declared, scratch) : []).flatMap(([name, code]) =>
        code === undefined ? [] : [[name, flat(code)]],
      ),
    );
  if (!above) return entriesOf(own, scope);
  const [now, before] = [textsOf(own), textsOf(above)];
  // The runtime fills a superclass's type parameters in by itself.
  if (before.get("type")?.includes(".param(")) before.set("type", now.get("type") ?? "");
  const isChanged = (name: string): boolean => now.get(name) !== before.get(name);
  const settings = Object.fromEntries(Object.entries(own.settings).filter(([name]) => isChanged(name)));
  const neutral = { ...NEUTRAL, implicitName: key, name: own.member?.javaProperty };
  const resets = Object.entries(neutral).filter(([name]) => own.member && before.has(name) && !now.has(name));
  return [
    ...entriesOf({ settings, member: isChanged("type") ? own.member : undefined }, scope),
    ...resets.map(([name, value]) => [name, data(value)] as const),
  ];
}

export function propertiesCode(
  model: ClassModel,
  constraints: Constraints,
  scope: FileScope,
  scratch: FileScope,
): Code | undefined {
  if (model.declaration.kind === "interface") return undefined;
  const [own, inherited] = [declaredProperties(model), declaredProperties(model.superclass?.model)];
  const members = new Map(model.members.map((member) => [member.key, member]));
  const properties = [...new Set([...members.keys(), ...own.keys()])].flatMap((key): Entries => {
    const [declared, member] = [own.get(key), members.get(key)];
    const rules = member ? constraints.ofMember(member, scope.imports) : [];
    const settings = declared ? changes(key, declared, inherited.get(key), scope, scratch) : [];
    const entries = settings.filter(([, code]) => code !== undefined);
    if (rules.length > 0) entries.push(["constraints", array(rules)]);
    if (entries.length === 0) return [];
    return [[key, entries.length === 1 && entries[0][0] === "type" ? entries[0][1] : object(entries)]];
  });
  return properties.length === 0 ? undefined : object(properties, true);
}
