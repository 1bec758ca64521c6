export type { TypeCacheStats } from "./core/cache.js";
export { useCoreModule } from "./core/load.js";
export * from "./errors/errors.js";
export type { Limits } from "./model/limits.js";
export { ObjectMapper } from "./mapper/mapper.js";
export type { ClassDecoration, Decoration, MemberDecoration, PropertyDecoration } from "./annotations/decorate.js";
export * from "./annotations/decorators.js";
export { JavaValue } from "./annotations/default-typing/java-value.js";
export { JsonIdentityInfo, JsonIdentityReference } from "./annotations/identity/index.js";
export { JacksonInject } from "./annotations/inject.js";
export { JsonMerge } from "./annotations/merge.js";
export { JsonRawValue } from "./annotations/raw-value.js";
export { JsonBackReference, JsonManagedReference } from "./annotations/references.js";
export { Unwritable } from "./annotations/unwritable.js";
export { JsonView } from "./annotations/view.js";
export { defineClass } from "./mapper/define.js";
export { defineEnum, type EnumOptions, type EnumValue } from "./model/enum.js";
export { isInstance } from "./model/interfaces.js";
export type { TypeChecks } from "./model/member-check.js";
export type { DynamicHierarchy, MapperModule } from "./model/module.js";
export type {
  Annotation,
  ClassOptions,
  Include,
  NamingStrategy,
  Nulls,
  PropertyOptions,
  PropertySettings,
  Subtypes,
  TypeInfoOptions,
} from "./model/options.js";
export { copy, create, type Members } from "./instances/create.js";
export { embedded } from "./mapper/embedded.js";
export { only } from "./partial/only.js";
export { pick } from "./partial/pick.js";
export type { Picked, Selection } from "./partial/selection.js";
export { t } from "./types/t.js";
export type { Class, Infer, ObjectType, OptionalType, Type, TypeLike, UnionType } from "./model/type.js";
export type { CallOptions, MapperOptions } from "./codec/options.js";
export { presets } from "./mapper/presets.js";
export type { JsonInput } from "./read/encoding.js";
export type { ObjectReader, ReadResult } from "./mapper/reader.js";
export type { Rejected, StreamOptions } from "./stream/options.js";
export type { JsonSource } from "./stream/source.js";
export { toJsonValue } from "./write/stringify.js";
export type { ObjectWriter } from "./mapper/writer.js";
