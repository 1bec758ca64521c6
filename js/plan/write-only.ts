// Finds the write-only properties among the plans for reading. Their values are secrets, such as passwords.
import type { Plan } from "./plan.js";
import { childrenOf } from "./reach.js";

function search(root: Plan, isFollowed: (name: string) => boolean): boolean {
  const found = new Set([root]);
  for (const plan of found) {
    if (plan.kind !== "object") {
      for (const child of childrenOf(plan)) found.add(child);
      continue;
    }
    try {
      const { inputs, any } = plan.reading.record;
      for (const input of inputs) {
        if (!("slot" in input) || !isFollowed(input.name)) continue;
        if (input.isWriteOnly) return true;
        found.add(input.plan);
      }
      if (any) found.add(any.plan);
    } catch {
      // A class that is planned on demand may be wrong, which is for the read that reaches it to report.
    }
  }
  return false;
}

const anywhere = /* @__PURE__ */ new WeakMap<Plan, boolean>();
/** A stream may repeat one fault very often. */
const lastPaths = /* @__PURE__ */ new WeakMap<Plan, readonly [key: string, result: boolean]>();

export function hasWriteOnly(root: Plan): boolean {
  if (!anywhere.has(root))
    anywhere.set(
      root,
      search(root, () => true),
    );
  return anywhere.get(root) === true;
}

/** Whether a path may lead to or into a write-only property. Its order is left aside, so wrappers need no care. */
export function mayBeWriteOnly(root: Plan, path: readonly (string | number)[]): boolean {
  const names = path.filter((step) => typeof step === "string").map((name) => name.toLowerCase());
  const key = JSON.stringify(names);
  let last = lastPaths.get(root);
  if (last?.[0] !== key) {
    const followed = new Set(names);
    lastPaths.set(root, (last = [key, names.length > 0 && search(root, (name) => followed.has(name.toLowerCase()))]));
  }
  return last[1];
}
