import { defineClass } from "polymapper";

export const Plugin = defineClass(class {}, { typeInfo: {} });
export class Stateful extends Plugin {}
export const Cache = defineClass(class extends Stateful {}, { typeName: "cache" });
export const Notifier = defineClass(class extends Plugin {}, { typeName: "notify" });
export const Unrelated = defineClass(class {}, { typeName: "unrelated" });
export const VERSION = 1;
