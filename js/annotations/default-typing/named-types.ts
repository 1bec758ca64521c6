// The scalars and the Java arrays that an id may name where `Object` is declared.
import { wrap } from "../../model/intern.js";
import { nodeOf, type Node } from "../../model/node.js";
import type { Planning } from "../../plan/context.js";
import { convert, scalar } from "../../types/conversion.js";
import { ExactNumber } from "../../types/json.js";
import { builtInsOf, inPackage, javaTypeOf } from "./java-types.js";

const ANY_VALUE: Node = { kind: "scalar", name: "unknown", isExact: true };

/** Their code is in another entry point, so these types keep their JSON as it is. */
function jdkScalars(): Node[] {
  const exact = (text: string): unknown => (String(Number(text)) === text ? Number(text) : new ExactNumber(text));
  const cases = { string: ANY_VALUE, array: ANY_VALUE, number: convert(scalar("decimal"), exact, String) };
  const times = "Instant Duration Period LocalDate LocalTime LocalDateTime OffsetDateTime OffsetTime ZonedDateTime";
  return [
    ...inPackage("lang", "Float Short Byte Character"),
    ...inPackage("time", `${times} Year YearMonth MonthDay ZoneId ZoneOffset Month DayOfWeek`),
    ...inPackage("util", "UUID Locale Currency"),
    ...inPackage("net", "URI URL"),
  ].map((className) => ({ kind: "shapes", label: `a ${className}`, cases, written: ANY_VALUE, className }));
}

export interface NamedTypes {
  /** Those whose values need a `JavaValue` to keep their class. */
  readonly scalars: ReadonlyMap<string, Node>;
  readonly arrays: ReadonlyMap<string, Node>;
}

/** `object` is the type that stands for `Object`. */
export function namedTypesOf(planning: Planning, object: Node): NamedTypes {
  const { registry } = planning;
  const byName = (nodes: readonly Node[]): Map<string, Node> =>
    new Map(nodes.map((node) => [javaTypeOf(planning, node)?.name ?? "", node]));
  const arrayOf = (inner: Node): Node => ({ kind: "array", inner, className: "[" });
  const ofReferences = (element: Node): Node => arrayOf(wrap("nullable", element));

  const { long, bigint, decimal, Date: date, Uint8Array: bytes } = builtInsOf(object);
  const jdk = jdkScalars();
  const boxes = [scalar("int"), scalar("boolean"), { ...scalar("javaDouble"), className: "java.lang.Double" }, long];
  const primitives = [...boxes, ...jdk.filter(({ className = "" }) => /Float|Short/.test(className))];
  const basic = [
    ...primitives.map((element) => arrayOf(wrap("primitive", element))),
    ...[object, scalar("string"), ...boxes].map(ofReferences),
  ];
  const classes = registry
    .namedSubtypes(Object)
    .filter((named) => registry.ownOptions(named.class).className)
    .map((named) => nodeOf(named.class, "A subtype"));
  const scalars = [...jdk, ...registry.namedTypes];
  const elements = [...basic, bigint, decimal, date, bytes, ...scalars, ...classes];
  return {
    scalars: byName([...scalars, bigint, { ...scalar("string"), className: "[C" }]),
    arrays: byName([...basic, ...elements.map(ofReferences)]),
  };
}
