// How the members of an instance are reached.
import { InvalidDefinitionError } from "../errors/errors.js";
import type { PropertySettings } from "../model/options.js";
import type { Class } from "../model/type.js";
import type { Getter, Setter } from "./plan.js";

type Members = Record<string, unknown>;

export interface Access {
  readonly get: Getter;
  readonly set: Setter;
  readonly hasGetter: boolean;
  /** "setter" runs user code; "none" is a getter alone. */
  readonly mutator: "field" | "setter" | "none";
  readonly isDirect: boolean;
}

/** Makes an own property even of `__proto__`, which an assignment would take for the prototype. */
export function putOwn(target: object, key: string, value: unknown): void {
  try {
    if (key !== "__proto__") return void ((target as Members)[key] = value);
  } catch {
    // A frozen `Object.prototype` refuses an assignment to a name that it has.
  }
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

export function descriptorOf(target: Class | undefined, key: string): PropertyDescriptor | undefined {
  let prototype: object | null = target?.prototype ?? null;
  for (; prototype && Object.getPrototypeOf(prototype); prototype = Object.getPrototypeOf(prototype) as object | null) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

function callable(
  target: Class | undefined,
  given: string | Function,
  role: string,
): (instance: object, ...args: unknown[]) => unknown {
  if (typeof given === "function") return given as (instance: object, ...args: unknown[]) => unknown;
  if (typeof descriptorOf(target, given)?.value !== "function") {
    throw new InvalidDefinitionError(`${target?.name} has no method ${String(given)} to use as a ${role}.`);
  }
  return (instance, ...args) => (instance as Record<string, (...args: unknown[]) => unknown>)[given](...args);
}

export function accessOf(target: Class | undefined, key: string, settings: PropertySettings): Access {
  const descriptor = descriptorOf(target, key);
  const isAccessor = Boolean(descriptor?.get ?? descriptor?.set);
  // What every object inherits, such as `toString`, is no value of the property.
  const isShadowing = !isAccessor && key in Object.prototype;
  const fieldGet: Getter = isShadowing
    ? (instance) => (Object.hasOwn(instance, key) ? (instance as Members)[key] : undefined)
    : (instance) => (instance as Members)[key];
  const fieldSet: Setter = isShadowing
    ? (instance, value) => putOwn(instance, key, value)
    : (instance, value) => void ((instance as Members)[key] = value);

  let mutator: Access["mutator"] = settings.setter || descriptor?.set ? "setter" : "field";
  if (settings.getterOnly || (mutator === "field" && (isAccessor || settings.getter))) mutator = "none";
  return {
    get: settings.getter ? callable(target, settings.getter, "getter") : fieldGet,
    set: settings.setter ? callable(target, settings.setter, "setter") : fieldSet,
    hasGetter: Boolean(settings.getter) || !isAccessor || descriptor?.get !== undefined,
    mutator,
    isDirect: !isShadowing && !settings.getter && !settings.setter,
  };
}

/** Reads a field or an accessor, or calls a method. */
export function memberGetter(member: string): Getter {
  return (instance) => {
    const value = (instance as Members)[member];
    return typeof value === "function" ? value.call(instance) : value;
  };
}

/** Calls a method with the name and the value, or puts them into the `Map` or plain object that a field has. */
export function entrySetter(member: string): (instance: object, name: string, value: unknown) => void {
  return (instance, name, value) => {
    const sink = ((instance as Members)[member] ??= new Map());
    if (typeof sink === "function") sink.call(instance, name, value);
    else if (sink instanceof Map) sink.set(name, value);
    else putOwn(sink as object, name, value);
  };
}
