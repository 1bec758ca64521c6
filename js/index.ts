export * from "./errors.js";
export { defineEnum } from "./model/enum.js";
export { defineClass } from "./model/metadata.js";
export { t } from "./model/t.js";
export type { Class, Infer, Type, TypeLike } from "./model/type.js";
