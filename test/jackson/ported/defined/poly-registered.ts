import { defineClass } from "polymapper";
import { int, text } from "../java.js";

export abstract class Plugin {}
defineClass(Plugin, { typeInfo: { use: "NAME", property: "plugin" } });

export class Cache extends Plugin {}
defineClass(Cache, { properties: { megabytes: int } });

export class Notifier extends Plugin {}
defineClass(Notifier, { typeName: "notify", properties: { channel: text } });

export abstract class Store {}
defineClass(Store, { typeInfo: { use: "NAME", property: "store" }, subtypes: () => ({ disk: Disk }) });

class Disk extends Store {}
defineClass(Disk, { properties: { path: text } });

export class Bucket extends Store {}
defineClass(Bucket, { properties: { name: text } });
