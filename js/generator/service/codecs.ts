// Registered serializers and deserializers. Jackson's own become formats, and any other keeps its values whole.
import type { FormatOptions } from "../../model/options.js";
import { simpleName } from "../java/annotations.js";
import { bindingsOf, outsideSupertypes, rawName, substitute } from "../java/inheritance.js";
import type { NamedType } from "../java/syntax.js";
import { dateFormatIn, formatIn, zoneIn } from "./arguments.js";
import { doubt, wholeValue } from "./doubts.js";
import { NUMBER_TYPES } from "./features.js";
import { chainOf, isNull, originOf, type Call, type Value } from "./flow/values.js";
import type { Codec, CustomCode, Settings } from "./settings.js";

export type Side = "writers" | "readers" | "keys";

const CODEC_NAME = /(Des|S)erializer(Base)?$/;
const OF_JACKSON = /^(com\.fasterxml\.jackson\.[a-z.\d]*\.)?[A-Z][\w.]*$/;
const TIME = /^(Instant|Local(Date|Time|DateTime)|Offset(Date)?Time|ZonedDateTime|Duration|Year|YearMonth|MonthDay)$/;
/** Their `toString()` is what shape `STRING` gives. */
const SAME_AS_TEXT =
  /^(boolean|java\.lang\.(Boolean|String|Number)|java\.util\.UUID|java\.time\.(Instant|LocalDate|Duration))$/;

/** The class of a serializer that is made with `new`, or named as in `ToStringSerializer.instance`. */
function classOf(value: Value, { position }: Call): NamedType | undefined {
  const { root } = chainOf(value);
  if (root.kind === "name") return { kind: "named", name: root.owner, args: [], annotations: [], position };
  const type = root.kind === "thing" || root.kind === "unknown" ? root.type : undefined;
  return type?.kind === "named" ? { ...type, position } : undefined;
}

/** The type that one of Jackson's own serializers has in its name. */
function typeInName(name: string): string | undefined {
  const stem = simpleName(name).replace(CODEC_NAME, "");
  if (TIME.test(stem)) return `java.time.${stem}`;
  return /^(Date|Calendar)$/.test(stem) ? `java.util.${stem}` : undefined;
}

/** The library's serializer that the class is or extends. */
export function codecBase(type: NamedType): NamedType | undefined {
  return (type.declaration ? outsideSupertypes(type.declaration) : [type]).find(({ name }) => CODEC_NAME.test(name));
}

/** The type that a serializer is for, where the registration does not name one. */
export function handledType(value: Value, call: Call): string | undefined {
  const type = classOf(value, call);
  const base = type && codecBase(type);
  const [given] = base?.args ?? [];
  const bound = given && type?.declaration ? substitute(given, bindingsOf(type.declaration)) : given;
  if (bound && bound.kind !== "wildcard" && !(bound.kind === "named" && bound.variable)) return rawName(bound);
  const named = chainOf(value).steps[0]?.args.find((arg) => arg.kind === "class");
  return named ? rawName(named.type) : base && OF_JACKSON.test(base.name) ? typeInName(base.name) : undefined;
}

/** The format of one of Jackson's own classes, if all its arguments are known. */
function ownFormat(name: string, args: readonly Value[], target: string): FormatOptions | undefined {
  if (simpleName(name) === "ToStringSerializer")
    return NUMBER_TYPES.includes(target) || SAME_AS_TEXT.test(target) ? { shape: "STRING" } : undefined;
  const own = typeInName(name);
  if (own !== target && !(own === "java.time.Instant" && target.startsWith("java.time."))) return undefined;
  const parts = args
    .filter((arg) => !isNull(arg))
    .map((arg): FormatOptions | undefined => {
      if (arg.kind === "constant")
        return arg.value === true ? { shape: "NUMBER" } : arg.value === false ? { shape: "STRING" } : undefined;
      if (target.startsWith("java.time.")) return formatIn(arg);
      const { pattern, zone } = dateFormatIn(arg) ?? {};
      return pattern && zoneIn(zone) ? { pattern, timezone: zoneIn(zone) } : pattern && !zone ? { pattern } : undefined;
    });
  return parts.every(Boolean) ? Object.assign({}, ...parts) : undefined;
}

function customCode(value: Value, target: string, call: Call): CustomCode {
  const type = classOf(value, call);
  const isNamed = type && !(value.kind === "thing" && value.outer) && (type.declaration || !OF_JACKSON.test(type.name));
  return isNamed
    ? type
    : wholeValue(
        target,
        call,
        `The mapper has ${originOf(value)} for ${simpleName(target)}, which cannot be followed.`,
      );
}

function codecOf(value: Value, target: string, call: Call): Codec {
  const type = classOf(value, call);
  const isOwn =
    type &&
    !type.declaration &&
    OF_JACKSON.test(type.name) &&
    (value.kind === "name" || chainOf(value).steps.length === 1);
  const format = isOwn ? ownFormat(type.name, value.kind === "thing" ? value.args : [], target) : undefined;
  return format ? { format, position: call.position } : { custom: customCode(value, target, call) };
}

function typeIn(value: Value): string | undefined {
  if (value.kind === "class") return rawName(value.type);
  if (value.kind !== "name" || value.name !== "TYPE") return undefined;
  return simpleName(value.owner).toLowerCase().replace("integer", "int").replace("character", "char");
}

/** `args` are a type and its serializer, or only the serializer. */
export function register(settings: Settings, side: Side, args: readonly Value[], call: Call): void {
  const code = args[args.length - 1];
  const target = args.length > 1 ? typeIn(args[0]) : handledType(code, call);
  if (target === undefined || (target === "java.lang.Object" && side === "writers")) {
    const problem = `The mapper has ${originOf(code)}, which may be for any type.`;
    return doubt(
      settings,
      call,
      problem,
      classOf(code, call)?.declaration && !(code.kind === "thing" && code.outer) ? { id: originOf(code) } : {},
    );
  }
  if (side === "keys") settings.keys.set(target, customCode(code, target, call));
  else if (target !== "java.lang.Object") settings[side].set(target, codecOf(code, target, call));
}

/** What the mapper has for a type. `names` are its own and those of its supertypes, since a serializer serves subtypes too. */
export function codecFor({ writers, readers, formats }: Settings, names: readonly string[]): Codec | undefined {
  const [writer, reader] = [names.map((name) => writers.get(name)).find(Boolean), readers.get(names[0])];
  const [custom, override] = [reader?.custom ?? writer?.custom, formats.get(names[0])];
  if (custom) return { custom };
  const last = override ?? writer ?? reader;
  if (!last?.format) return last;
  const [read, written] = [reader, writer].map((codec) => override?.format?.pattern ?? codec?.format?.pattern);
  if (read === undefined || read === written) return { ...last, format: { ...writer?.format, ...override?.format } };
  const problem = `The mapper reads ${simpleName(names[0])} by the pattern ${JSON.stringify(read)}, and writes it in another way.`;
  return { custom: wholeValue(names[0], last, problem) };
}
