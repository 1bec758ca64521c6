import { writeBytes, type Write } from "../core/output.js";
import { encodeLosslessly } from "../core/text.js";
import { JsonMappingError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import type { Annotation } from "../model/options.js";
import type { Planning } from "../plan/context.js";
import { strictEdge, type ConvertPlan, type Edge } from "../plan/plan.js";
import { propertyAnnotation, requireArgument } from "./annotation.js";
import type { MemberDecoration } from "./decorate.js";

const STRING_OR_SPACE = /("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g;
const LONE_SURROGATE = /\p{Cs}/gu;

function checked(text: string): string {
  try {
    JSON.parse(text);
    return text;
  } catch {
    // Jackson would write it, and so let the value change the document around it.
    throw new JsonMappingError(`A raw value must be one JSON value, but is ${describeValue(text)}.`);
  }
}

/** `compacts` leaves the layout to the pass that indents. */
function rawBytes(text: string, compacts: boolean): Uint8Array {
  const json = compacts ? text.replace(STRING_OR_SPACE, "$1") : text;
  return encodeLosslessly(json.replace(LONE_SURROGATE, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`));
}

/** It is the string that conversions end with which is raw. */
function rawEdge(planning: Planning, edge: Edge): Edge {
  const { plan } = edge;
  if (plan.kind === "convert") {
    planning.finish(plan);
    return { ...edge, plan: { ...plan, inner: rawEdge(planning, plan.inner) } };
  }
  const raw: ConvertPlan = { kind: "convert", convert: (value) => value, inner: strictEdge(plan), isRaw: true };
  raw.lowerings = [
    {
      write:
        (writeTyped, { features }): Write =>
        (out, at, value) => {
          // Jackson writes toString(), which makes raw values of a list's strings too.
          const isTexts = Array.isArray(value) && value.every((each) => typeof each === "string" || each === null);
          const text = isTexts
            ? `[${value.map((each) => checked(String(each))).join(", ")}]`
            : typeof value === "string"
              ? checked(value)
              : undefined;
          return text !== undefined
            ? writeBytes(out, at, rawBytes(text, features.indentOutput))
            : writeTyped(out, at, value);
        },
    },
  ];
  return { ...edge, plan: raw };
}

/**
 * The property's string is JSON, and is written as it is. Reading is not affected.
 * @throws {JsonMappingError} on writing, if the string is not one JSON value.
 */
export function JsonRawValue(enabled = true): Annotation & MemberDecoration {
  requireArgument(enabled, "boolean", "JsonRawValue");
  return propertyAnnotation({
    name: "JsonRawValue",
    property: (planning, plan) =>
      enabled && planning.direction === "write" ? { ...plan, edge: rawEdge(planning, plan.edge) } : plan,
  });
}
