// Which members a class's own code may touch, as far as its source text shows. Every doubt counts as "all of them",
// which costs only speed, and so strings and comments may be taken for code.
// A minifier changes no name that is compared here.
import { superclassOf } from "../model/lineage.js";
import type { Class } from "../model/type.js";
import { constructorOf, sourceOf } from "./constructors.js";
import { descriptorOf } from "./members.js";
import type { ReadProperty } from "./plan.js";

/** The keys of members, or undefined for all of them. */
export type Touched = ReadonlySet<string> | undefined;

const NAME = "[\\p{ID_Continue}$]+";
const FIRST_PARAMETER = /* @__PURE__ */ new RegExp(`^(?:[^(=]*\\(\\s*)?(${NAME})\\s*[,)=]`, "u");
const STORE = /* @__PURE__ */ new RegExp(
  `^this\\.(#?${NAME})=(${NAME})(?:\\?\\?(?:\\[\\]|new(?:Map|Set)(?:\\(\\))?))?$`,
  "u",
);
const SUPER_CALL = /^super\([^()]*\)$/;

/** Gives false if the code may do more with `self` than use its members by name. */
function collect(target: Class, code: string, self: string, found: Set<string>): boolean {
  if (/\b(?:super|arguments|eval)\b/.test(code)) return false;
  const uses = new RegExp(
    `(?<![\\p{ID_Continue}$#]|[^.]\\.)${self.replaceAll("$", "\\$")}(?![\\p{ID_Continue}$])(?:\\s*\\.\\s*(#?${NAME})(\\s*\\()?)?`,
    "gu",
  );
  return [...code.matchAll(uses)].every(([, key, isCall]) => {
    if (key === undefined) return false;
    if (found.has(key)) return true;
    found.add(key);
    const { get, set, value } = descriptorOf(target, key) ?? {};
    const functions = [get, set, value].filter((each) => typeof each === "function");
    // The text of a private method or accessor, and of a function in a field, is out of reach.
    if (functions.length === 0) return !isCall && !key.startsWith("#");
    return functions.every((each) => collectFromMethod(target, each, found));
  });
}

function collectFromMethod(target: Class, method: Function, found: Set<string>): boolean {
  const code = sourceOf(method);
  return code !== undefined && collect(target, code, "this", found);
}

/** For a member by its key: that, and whatever its accessors or its method touch. */
export function touchedByMember(target: Class, key: string): Touched {
  const found = new Set([key]);
  const { get, set, value } = descriptorOf(target, key) ?? {};
  const functions = [get, set, value].filter((each) => typeof each === "function");
  return functions.every((each) => collectFromMethod(target, each, found)) ? found : undefined;
}

/** For a function whose first parameter is the instance. */
export function touchedByFunction(target: Class, run: Function): Touched {
  const code = sourceOf(run);
  const head = code === undefined ? null : FIRST_PARAMETER.exec(code);
  const found = new Set<string>();
  return head && collect(target, head.input.slice(head[0].length), head[1], found) ? found : undefined;
}

/** The user's method or function by which a property gets its value, if that is no accessor of the property's key. */
export function accessorOf({ route, accessors = {} }: ReadProperty): string | Function | undefined {
  return route === "collection" ? accessors.getter : accessors.setter;
}

/** For giving a property its value. */
export function touchedByProperty(target: Class, property: ReadProperty): Touched {
  const accessor = accessorOf(property) ?? property.key;
  const touched =
    typeof accessor === "string" ? touchedByMember(target, accessor) : touchedByFunction(target, accessor);
  return touched && new Set([property.key, ...touched]);
}

/** Whether each constructor of a class does no more than store its arguments as they are, or hand them on. */
export function onlyStores(target: Class | undefined, instanceClass = target): boolean {
  if (!target || !instanceClass) return true;
  if (sourceOf(target) === undefined) return false;
  const own = constructorOf(target);
  const isParameter = (name: string): boolean => own?.parameters.includes(name) === true;
  const statements = own?.body.replace(/\s/g, "").split(/[;,](?![^(]*\))/) ?? [];
  const isPlain = statements.every((statement) => {
    if (statement === "") return true;
    if (SUPER_CALL.test(statement)) return /^[\p{ID_Continue}$,]*$/u.test(statement.slice("super(".length, -1));
    const [, key, value] = STORE.exec(statement) ?? [];
    return key !== undefined && isParameter(value) && !descriptorOf(instanceClass, key);
  });
  const hasOwnDefaults = own?.defaults.every((text) => !text.match(new RegExp(NAME, "gu"))?.some(isParameter)) ?? true;
  return isPlain && hasOwnDefaults && onlyStores(superclassOf(target), instanceClass);
}
