// Finds the write-only properties among the plans for reading. Their values are secrets, such as passwords.
import type { Input, Plan } from "./plan.js";
import { childrenOf } from "./reach.js";

/** "unknown" is for a resolver, which may name any class, and for JSON inside a string. */
export type Secrecy = "none" | "unknown" | "write-only";

function search(root: Plan, isFollowed: (name: string) => boolean): Secrecy {
  const found = new Set([root]);
  const isSecret = (input: Input): boolean => {
    if ("slot" in input) found.add(input.plan);
    return input.isWriteOnly === true || input.meanings?.some(isSecret) === true;
  };
  let secrecy: Secrecy = "none";
  for (const plan of found) {
    if (plan.kind === "resolver" || (plan.kind === "convert" && plan.holdsJson)) secrecy = "unknown";
    if (plan.kind === "convert" && plan.whole) found.add(plan.whole);
    if (plan.kind !== "object") {
      for (const child of childrenOf(plan)) found.add(child);
      continue;
    }
    try {
      const { inputs, elements, any } = plan.reading.record;
      // A path does not name the properties of an object that is an array in JSON.
      if (inputs.some((input) => (elements || isFollowed(input.name)) && isSecret(input))) return "write-only";
      if (any) found.add(any.plan);
    } catch {
      // A class that is planned on demand may be wrong, which is for the read that reaches it to report.
    }
  }
  return secrecy;
}

const anywhere = /* @__PURE__ */ new WeakMap<Plan, Secrecy>();
/** A stream may repeat one fault very often. */
const lastPaths = /* @__PURE__ */ new WeakMap<Plan, readonly [key: string, result: Secrecy]>();

/** Of all that `root` leads to. */
export function secrecyOf(root: Plan): Secrecy {
  let secrecy = anywhere.get(root);
  if (!secrecy) anywhere.set(root, (secrecy = search(root, () => true)));
  return secrecy;
}

export function hasWriteOnly(root: Plan): boolean {
  return secrecyOf(root) === "write-only";
}

/** Of what a path may lead to or into. Its order is left aside, so wrappers need no care. */
export function secrecyAt(root: Plan, path: readonly (string | number)[]): Secrecy {
  const names = path.filter((step) => typeof step === "string").map((name) => name.toLowerCase());
  const key = JSON.stringify(names);
  let last = lastPaths.get(root);
  if (last?.[0] !== key) {
    const followed = new Set(names);
    lastPaths.set(root, (last = [key, search(root, (name) => followed.has(name.toLowerCase()))]));
  }
  return last[1];
}
