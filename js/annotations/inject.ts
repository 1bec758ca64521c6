import type { Argument, InRecord, OnInstance } from "../compile/read-operations.js";
import { InvalidDefinitionError, JsonMappingError } from "../errors/errors.js";
import { describeThrown, quote } from "../errors/wording.js";
import { checkOptions } from "../model/check.js";
import type { Annotation } from "../model/options.js";
import { addLowering, type Hooks } from "../plan/annotations.js";
import { callableCreator } from "../plan/creators.js";
import { locateSlot } from "../read/source.js";
import { propertyAnnotation, requireArgument } from "./annotation.js";
import type { MemberDecoration } from "./decorate.js";

export interface InjectOptions {
  /** `false` passes over a value in the input, which else wins. */
  readonly useInput?: boolean;
  /** The mapper need not have a value. */
  readonly optional?: boolean;
}

function withInjected(argument: Argument, injected: InRecord<unknown>): Argument {
  if (argument.kind === "load") return { ...argument, ifAbsent: injected };
  const run: InRecord<unknown> = (scan, slot, record) => {
    const given = argument.run(scan, slot, record);
    return given === undefined ? injected(scan, slot, record) : given;
  };
  return { ...argument, run };
}

/**
 * The property gets the value that the mapper's `inject` option has under `id`.
 * @example `@JacksonInject("tenant") tenant = "";`
 */
export function JacksonInject(id: string, options: InjectOptions = {}): Annotation & MemberDecoration {
  requireArgument(id, "string", "JacksonInject");
  checkOptions(options, { useInput: "boolean", optional: "boolean" }, "JacksonInject");

  const owner: Hooks["owner"] = ({ direction, registry }, plan, _bean, { key, access }) => {
    if (direction === "write") return;
    const injected: InRecord<unknown> = (scan, slot) => {
      const values = scan.reader?.injectables ?? {};
      const value = Object.hasOwn(values, id) ? values[id] : undefined;
      if (value !== undefined || options.optional) return value;
      throw new InvalidDefinitionError(`${plan.label}.${key} needs the injected value ${quote(id)}.`, {
        ...locateSlot(scan, slot),
        advice: "Give it to the mapper's inject option.",
      });
    };
    // An argument that takes no input is a gap in the plan, and a lone one need not be declared.
    const position = (plan.class && callableCreator(registry, plan.class))?.keys.indexOf(key) ?? -1;
    const at = position >= 0 ? position : plan.reading.creator.properties.findIndex((each) => each?.key === key);
    if (at >= 0)
      return addLowering(plan, { argument: (given, index) => (index === at ? withInjected(given, injected) : given) });

    const before: OnInstance = (scan, slot, record, instance) => {
      const value = injected(scan, slot, record);
      try {
        if (value !== undefined) access.set(instance, value);
      } catch (cause) {
        const message = `${plan.label}.${key} cannot be injected: ${describeThrown(cause)}`;
        throw new JsonMappingError(message, { ...locateSlot(scan, slot), cause });
      }
    };
    addLowering(plan, { before });
  };

  return propertyAnnotation({
    name: "JacksonInject",
    standsAlone: true,
    member: ({ direction }, property) =>
      direction === "read" && options.useInput === false
        ? { ...property, settings: { ...property.settings, ignore: true } }
        : property,
    property: ({ direction }, plan) =>
      direction === "read" ? { ...plan, edge: { ...plan.edge, optional: true } } : plan,
    owner,
  });
}
