// The options that classes and properties share, and the Infobip hierarchies.
import type { ClassModel, InfobipHierarchy, Subtype, TypeInfo } from "../../model/model.js";
import type { RuntimeAnnotation } from "../../model/settings.js";
import { array, call, data, literal, object, wrap, type Code } from "../typescript/code.js";
import type { FileScope } from "./file-scope.js";

export type Entries = (readonly [string, Code | undefined])[];

/** Plain settings; an undefined one is left out. */
export function dataEntries(settings: object): Entries {
  return Object.entries(settings).map(([name, value]) => [name, value === undefined ? undefined : data(value)]);
}

function later(model: ClassModel, scope: FileScope): string {
  return `() => ${scope.name(model, "value")}`;
}

function classesById(entries: Iterable<readonly [string, ClassModel]>, scope: FileScope): Code {
  return object([...entries].map(([id, model]) => [id, scope.name(model, "value")]));
}

function subtypesCode(subtypes: readonly Subtype[], scope: FileScope): Code {
  const pairs = subtypes.flatMap(({ model, ids }) => ids.map((id) => [id, model] as const));
  // An object would move ids such as "7" to the front, and the first id of a class is the one that is written.
  const isPlain =
    new Set(pairs.map(([id]) => id)).size === pairs.length &&
    subtypes.every(({ ids }) => ids.length === 1 || (ids.length > 1 && !ids.some((id) => /^\d+$/.test(id))));
  if (isPlain) return wrap("() => (", classesById(pairs, scope), ")");
  const items = subtypes.flatMap(({ model, ids }) =>
    ids.length === 0 ? [scope.name(model, "value")] : ids.map((id) => classesById([[id, model]], scope)),
  );
  // Without `as const`, the compiler gives each object of the list the keys of the others, as undefined.
  return wrap("() => ", array(items), pairs.length > 1 ? " as const" : "");
}

export function polymorphismEntries(
  typeInfo: TypeInfo | undefined,
  subtypes: readonly Subtype[] | undefined,
  scope: FileScope,
): Entries {
  const { defaultImpl, ...plain } = typeInfo ?? {};
  const fallback = defaultImpl ? later(defaultImpl, scope) : defaultImpl === null ? "null" : undefined;
  return [
    ["typeInfo", typeInfo && object([...dataEntries(plain), ["defaultImpl", fallback]])],
    ["subtypes", subtypes && subtypesCode(subtypes, scope)],
  ];
}

export function annotationEntries(annotations: readonly RuntimeAnnotation[] | undefined, scope: FileScope): Entries {
  const calls = annotations?.map(({ name, classes = [], data: values = [] }) => {
    const references = classes.map((model) =>
      scope.isReady(model) ? scope.name(model, "value") : later(model, scope),
    );
    return call(scope.library(name), ...references, ...values.map(data));
  });
  return [["annotations", calls && array(calls)]];
}

export function infobipEntries(hierarchy: InfobipHierarchy | undefined, scope: FileScope): Entries {
  if (!hierarchy) return [];
  if (hierarchy.kind === "sealed") {
    return [
      ["sealedHierarchies", wrap("() => ", array(hierarchy.hierarchies.map((model) => scope.name(model, "value"))))],
    ];
  }
  const types = ["types", wrap("() => (", classesById(hierarchy.types, scope), ")")] as const;
  if (hierarchy.kind === "presentProperty") {
    const caseFormat = hierarchy.caseFormat === "LOWER_CAMEL" ? undefined : literal(hierarchy.caseFormat);
    return [["presentPropertyHierarchy", object([["caseFormat", caseFormat], types])]];
  }
  const { property, inUpperCase, defaultType } = hierarchy;
  // Java writes the id only through a getter, and each such getter is a property here.
  const plain = dataEntries({ property, inUpperCase: inUpperCase ? undefined : false, writeId: false });
  return [["simpleHierarchy", object([...plain, types, ["defaultType", defaultType && later(defaultType, scope)]])]];
}
