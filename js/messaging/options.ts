// The options that the serializer and the deserializer share.
import { InvalidDefinitionError } from "../errors/errors.js";
import { describeValue, listOf, quote, suggestion } from "../errors/wording.js";
import type { ObjectMapper, TypeLike } from "../index.js";

export type TypeMappings = { readonly [id: string]: TypeLike };

export interface HeaderOptions {
  /** For keys, whose type is in the `__Key_TypeId__` header. */
  readonly forKeys?: boolean;
  /** The name of the type header, such as CloudEvents' `ce_type`. Default: `__TypeId__`. */
  readonly typeHeader?: string;
}

export interface HeaderNames {
  readonly type: string;
  readonly content: string;
  readonly key: string;
}

const VALUE_HEADERS = { type: "__TypeId__", content: "__ContentTypeId__", key: "__KeyTypeId__" };
const KEY_HEADERS = { type: "__Key_TypeId__", content: "__Key_ContentTypeId__", key: "__Key_KeyTypeId__" };

export function headerNamesOf({ forKeys, typeHeader }: HeaderOptions): HeaderNames {
  const names = forKeys ? KEY_HEADERS : VALUE_HEADERS;
  return { ...names, type: typeHeader ?? names.type };
}

type Options = HeaderOptions & { readonly typeMappings?: TypeMappings; readonly defaultType?: TypeLike };

function faultOf(mapper: ObjectMapper, options: Options, names: readonly string[]): string | undefined {
  const { typeMappings = {}, defaultType, forKeys = false, typeHeader } = options;
  if (typeof mapper?.readerFor !== "function") return `needs an ObjectMapper, but got ${describeValue(mapper)}.`;
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    return `has no option ${quote(unknown)}.${suggestion(unknown, names)} Its options: ${listOf(names)}.`;
  }
  if (typeof typeMappings !== "object" || typeMappings === null || Symbol.iterator in typeMappings) {
    return `needs typeMappings such as { order: Order }, but got ${describeValue(typeMappings)}.`;
  }
  if (typeof forKeys !== "boolean") return `needs true or false for forKeys, but got ${describeValue(forKeys)}.`;
  if (typeHeader !== undefined && (typeof typeHeader !== "string" || typeHeader === "")) {
    return `needs a header's name for typeHeader, but got ${describeValue(typeHeader)}.`;
  }
  if (Object.keys(typeMappings).length > 0 || defaultType !== undefined) return undefined;
  return names.includes("defaultType") ? "needs typeMappings, a defaultType, or both." : "needs typeMappings.";
}

/** `own` has the names of the options that `owner` has beside the shared ones. */
export function checkArguments(owner: string, mapper: ObjectMapper, options: Options, own: readonly string[]): void {
  const fault = faultOf(mapper, options ?? {}, ["typeMappings", ...own, "forKeys", "typeHeader"]);
  if (fault) throw new InvalidDefinitionError(`${owner} ${fault}`);
}
