// `t.oneOf`: a value is written by the one member that it fits.
import { misfit } from "../compile/write-failure.js";
import type { Write } from "../core/output.js";
import type { ShapesPlan } from "../plan/plan.js";
import type { Serializing } from "./context.js";
import { resembles } from "./variants.js";

export function oneOfWriter(serializing: Serializing, plan: ShapesPlan): Write {
  const members = [...new Set(Object.values(plan.cases))];
  return (out, at, value) => {
    if (typeof value === "number" && !Number.isFinite(value))
      throw misfit(plan, value, " It would be written as a string, and not be read back as a number.");
    const fitting = members.filter((member) => resembles(member.plan, value));
    if (fitting.length === 1) return serializing.edgeWriter(fitting[0])(out, at, value);
    throw misfit(plan, value, fitting.length > 1 ? " It fits more than one member of the t.oneOf." : "");
  };
}
