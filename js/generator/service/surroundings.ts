// What the tracer learns from outside the code that it follows: constants from the translator, and what Spring injects.
import { text } from "../java/annotations.js";
import { rawName } from "../java/inheritance.js";
import type { Program } from "../java/program.js";
import type { Expression } from "../java/syntax.js";
import { constantOf } from "../translate/standalone.js";
import { marked, roleOf } from "./flow/roles.js";
import { constant, type Value } from "./flow/values.js";
import type { Surroundings } from "./flow/walker.js";
import type { Platform } from "./platform.js";
import { beanNames } from "./spring/beans.js";

function literalFor(value: Value): Expression {
  const held = value.kind === "constant" ? value.value : null;
  if (typeof held === "string") return { kind: "literal", text: "", value: { kind: "string", value: held } };
  if (typeof held === "boolean") return { kind: "literal", text: "", value: { kind: "boolean", value: held } };
  return {
    kind: "literal",
    text: "",
    value:
      held === null
        ? { kind: "null" }
        : Number.isInteger(held)
          ? { kind: "int", value: BigInt(held) }
          : { kind: "double", value: held },
  };
}

export function surroundingsOf(program: Program, platform: Platform): Surroundings {
  const { beans } = platform;
  return {
    index: program.evaluator.index,
    fold(source, operands, owner) {
      const result = constantOf({ ...source, operands: operands.map(literalFor) }, owner, program);
      const value = "value" in result ? result.value : undefined;
      return typeof value === "string" || typeof value === "boolean" || typeof value === "number"
        ? constant(value)
        : undefined;
    },
    property: (given, owner) => (given.includes("#{") ? undefined : platform.applicationOf(owner).resolve(given)),
    beanFor(wanted, owner) {
      const qualifier = text(marked(wanted, /^(Qualifier|Named)$/));
      // Without a qualifier, Spring gives its own mapper or builder, which is worked out later.
      if (qualifier === undefined && /mapper|Builder/.test(roleOf(wanted.type) ?? "")) return undefined;
      const fitting = beans.filter(
        ({ site, type }) => site.member && (qualifier !== undefined || rawName(type) === rawName(wanted.type)),
      );
      const named = fitting.find(({ maker }) => beanNames(maker).includes(qualifier ?? wanted.name));
      return (
        named ??
        (fitting.length === 1 && qualifier === undefined && beans.some(({ site }) => site.owner === owner)
          ? fitting[0]
          : undefined)
      )?.maker;
    },
  };
}
