import { TAG_FIRST } from "../../assembly/layout.js";
import { LOAD_NESTED } from "../compile/forms.js";
import { runStep } from "../compile/interpret-read.js";
import type { OnInstance, Step } from "../compile/read-operations.js";
import { isAbsent, slotAt } from "../core/records.js";
import { highOf } from "../core/slots.js";
import type { Annotation } from "../model/options.js";
import { addLowering, type Hooks } from "../plan/annotations.js";
import { Changes } from "../read/changes.js";
import { storer } from "../read/objects.js";
import { propertyUpdater } from "../read/update.js";
import { propertyAnnotation, requireArgument } from "./annotation.js";
import type { MemberDecoration } from "./decorate.js";

const owner: Hooks["owner"] = ({ direction }, plan, _bean, { key }) => {
  if (direction === "write") return;
  addLowering(plan, {
    step(step, property, materializing): Step {
      if (property.key !== key || property.unwrapped) return step;
      const update = propertyUpdater(materializing, plan, property);
      const store = storer(plan, property);
      const nested = step.kind === "assign" && step.load.form === LOAD_NESTED ? step.load.cell : undefined;
      const run: OnInstance = (scan, slot, record, instance) => {
        if (isAbsent(scan, record + property.slot)) return runStep(step, scan, slot, record, instance);
        const at = slotAt(scan, record + property.slot);
        // With nothing to merge into, the short way leaves the stack to the depth of the input.
        if (nested && highOf(scan, at) < TAG_FIRST && !property.get(instance))
          return store(scan, slot, record, instance, nested.read(scan, at));
        const changes = new Changes(false);
        update(scan, slot, record, { instance, changes });
        changes.make();
      };
      return { kind: "call", run };
    },
  });
};

/**
 * The input changes the value that the property has, and does not replace it: an object keeps the properties that the
 * input does not name, a list or a set grows, and a map is merged in depth.
 */
export function JsonMerge(enabled = true): Annotation & MemberDecoration {
  requireArgument(enabled, "boolean", "JsonMerge");
  const property: Hooks["property"] = (_, plan) => ({ ...plan, merges: true });
  return propertyAnnotation({ name: "JsonMerge", ...(enabled && { property, owner }) });
}
