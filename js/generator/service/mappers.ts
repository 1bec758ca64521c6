// From what the tracer has seen of one mapper to its settings: where it starts, and each call in the order of its effect.
import { presets } from "polymapper";
import { simpleName } from "../java/annotations.js";
import type { TypeIndex } from "../java/lookup.js";
import { applyCall, factoryCalls, type Reading } from "./calls.js";
import { doubt } from "./doubts.js";
import { MODULE_CALL } from "./flow/roles.js";
import type { Tracer } from "./flow/tracer.js";
import { chainOf, originOf, siteName, type Call, type Role, type Thing, type Value } from "./flow/values.js";
import { isOfDropwizard } from "./frameworks.js";
import type { Platform } from "./platform.js";
import { emptySettings, type Settings } from "./settings.js";

/** The libraries' modules that change nothing in the JSON of a type that the generator knows. */
const PLAIN_MODULE =
  /^(Simple|JavaTime|JSR310|Jdk\d|Guava|ParameterNames|Joda(Money)?|Kotlin|Afterburner|Blackbird|JsonNullable|InfobipJackson|Hibernate\w+|\w*Problem|Money|JavaxMoney|Vavr|Jts|Geo|Page|Sort|JSR353|Jakarta|JSONP|JsonOrg|Protobuf|DefaultScala|EclipseCollections|PCollections|Hppc|\w+Jackson2|JsonComponent|JsonMixin)Module$/;

/** What Spring gives to the code that asks it for a mapper or a builder. */
export interface Container {
  /** Whether Spring passes this object in. */
  gives(thing: Thing): boolean;
  mapper(): Settings;
  builderCalls(): Call[];
}

export function callAt(thing: Thing, name: string, args: readonly Value[] = []): Call {
  const site = thing.sites[thing.sites.length - 1];
  return { name, args, position: (site.member ?? site.owner).position, caller: siteName(site) };
}

/** The mapper or builder that this one is a copy of, or was built by. */
export function sourceOf(thing: Thing): Thing | undefined {
  const source =
    thing.inherited === undefined
      ? thing.args.find((arg) => arg.kind === "thing" && arg.role === "mapper")
      : thing.target;
  return source?.kind === "thing" && source !== thing && (thing.made === "new" || thing.inherited !== undefined)
    ? source
    : undefined;
}

/** Whether code of the sources has made it from nothing, so that all its settings are in sight. */
export function isCreated(thing: Thing): boolean {
  const source = sourceOf(thing);
  return source ? isCreated(source) : !thing.target && /^(new|builder\w*|json|shared)$/.test(thing.made);
}

export function isForJson(thing: Thing): boolean {
  const source = sourceOf(thing);
  const factories = [...thing.args, ...thing.calls.flatMap(({ name, args }) => (name === "factory" ? args : []))];
  const isXml = thing.calls.some(
    ({ name, args: [flag] }) => name === "createXmlMapper" && flag?.kind === "constant" && flag.value,
  );
  const isOther =
    isXml ||
    /^(xml|yaml|cbor|smile)$/.test(thing.made) ||
    factories.some((each) => /(?<!Json)Factory(Builder)?$/.test(originOf(each)));
  return thing.role !== "otherFormat" && !isOther && (!source || isForJson(source));
}

/** Spring's builder keeps what it is told, and applies it in this order. */
function rankInBuilder({ name }: Call): number {
  return [/odules/, /^(?!features|failOn|indent|defaultView|autoDetect|postConf)/, /^(?!postConf)/, /./].findIndex(
    (each) => each.test(name),
  );
}

export class MapperReader implements Reading {
  /** The modules that some mapper has. */
  readonly registered = new Set<Thing>();
  readonly index: TypeIndex;
  readonly hasXmlAnnotations: boolean;
  container?: Container;
  readonly #tracer: Tracer;
  readonly #platform: Platform;
  readonly #open = new Set<Thing>();

  constructor(tracer: Tracer, index: TypeIndex, platform: Platform) {
    this.index = index;
    this.#tracer = tracer;
    this.#platform = platform;
    this.hasXmlAnnotations = platform.uses(/^ja(vax|karta)\.xml\.bind\.annotation\b/);
  }

  versionOf({ sites }: Thing): 2 | 3 {
    return this.#platform.versionIn(sites[sites.length - 1].owner);
  }

  /** What `new ObjectMapper()` has, where that is not what polymapper has. */
  defaults(version: 2 | 3): Settings {
    const settings = emptySettings();
    if (version === 2) settings.features.set("writeDatesAsTimestamps", true).set("writeDurationsAsTimestamps", true);
    return settings;
  }

  /** `count` is how many of its calls had been made. */
  settingsOf(thing: Thing, count = thing.calls.length): Settings {
    if (thing.role === "springBuilder") {
      const settings = this.defaults(2);
      this.addBuilder(settings, thing, count);
      return settings;
    }
    const settings = this.#start(thing);
    this.apply(settings, thing.calls.slice(0, count));
    return settings;
  }

  apply(settings: Settings, calls: readonly Call[]): void {
    for (const call of calls) applyCall(settings, call, this);
  }

  addBuilder(settings: Settings, builder: Thing, count = builder.calls.length): void {
    const earlier = this.container?.gives(builder) ? this.container.builderCalls() : [];
    this.applyBuilderCalls(settings, [...earlier, ...builder.calls.slice(0, count)]);
  }

  applyBuilderCalls(settings: Settings, calls: readonly Call[]): void {
    for (const [name, isOn] of Object.entries(presets.springBoot)) settings.features.set(name, isOn);
    // Each list of modules replaces the one before it, even the one with Boot's beans. A lambda adds to it.
    const isList = ({ name, args }: Call): boolean =>
      /^(set)?modules(ToInstall)?$/i.test(name) && args[0]?.kind !== "lambda";
    const last = calls.findLast((call) => isList(call) && !call.isConditional);
    const kept = calls.filter((call) => !isList(call) || call === last || call.isConditional);
    this.apply(
      settings,
      kept.toSorted((a, b) => rankInBuilder(a) - rankInBuilder(b)),
    );
  }

  changed(lambda: Value, role?: Role): { result?: Value; argument: Value } {
    return this.#tracer.probe(lambda, role);
  }

  addModule(settings: Settings, module: Value, call: Call): void {
    if (module.kind === "lambda") {
      const { argument } = this.changed(module);
      const added = argument.kind === "thing" ? argument.calls : [];
      return this.apply(
        settings,
        added.map((each) => ({ ...each, name: "addModules", args: each.args.slice(-1) })),
      );
    }
    const name = simpleName(originOf(module).replace(/\.(Builder|INSTANCE|MODULE\$)$/, ""));
    const isXml = /^Ja(xb|kartaXmlBind)AnnotationModule$/.test(name);
    if (isXml && this.hasXmlAnnotations)
      doubt(settings, call, `${name} makes JAXB's annotations count, and those are not followed.`, {
        id: originOf(module),
      });
    const isOwn = module.kind === "thing" && module.type.declaration !== undefined && module.made === "new";
    if (!isOwn && !isXml && !PLAIN_MODULE.test(name)) {
      const problem = `The mapper has the module ${originOf(module)}, whose code is not in sight. It may change the JSON of any type.`;
      doubt(settings, call, problem, { id: originOf(module), stops: false });
      settings.isOpen ||= module.kind !== "thing" || module.made !== "new";
    }
    if (module.kind !== "thing" || this.#open.has(module)) return;
    this.registered.add(module);
    this.#open.add(module);
    const owners = module.calls.flatMap(({ name: called, result }) =>
      called === "getOwner" && result?.kind === "thing" ? result.calls : [],
    );
    // The other modules of libraries have features of their own, which concern only their own types.
    const takesCalls = isOwn || /^(Simple|JavaTime|Jdk8|Guava|Joda|JsonComponent)Module$/.test(name);
    const own = module.calls.filter((each) => (takesCalls || MODULE_CALL.test(each.name)) && each.name !== "#handedTo");
    this.apply(settings, [...this.#constructorCalls(module, call), ...own, ...owners]);
    this.#open.delete(module);
  }

  /** `new SimpleModule(name, version, deserializers, serializers)`. */
  #constructorCalls({ args }: Thing, call: Call): Call[] {
    return args.flatMap((arg) =>
      arg.kind === "list"
        ? [{ ...call, isConditional: false, name: arg.isMap ? "deserializersByType" : "serializers", args: [arg] }]
        : [],
    );
  }

  #start(thing: Thing): Settings {
    const source = sourceOf(thing);
    if (source) return this.settingsOf(source, thing.inherited);
    if (this.container?.gives(thing)) return this.container.mapper();
    const call = callAt(thing, thing.made);
    if (isCreated(thing)) {
      const settings = this.defaults(this.versionOf(thing));
      const own = thing.made === "builderWithJackson2Defaults" ? [call] : [];
      this.apply(settings, [...own, ...thing.args.flatMap((arg) => factoryCalls(arg, call))]);
      return settings;
    }
    if (isOfDropwizard(thing)) {
      const settings = this.defaults(2);
      settings.features.set("failOnUnknownProperties", false).set("acceptCaseInsensitiveEnums", true);
      return settings;
    }
    const settings: Settings = { ...emptySettings(), isOpen: true };
    if (thing.made === "getObjectMapper" && thing.target && /MappingJackson2/.test(originOf(thing.target))) {
      return this.settingsOf({ ...chainOf(thing.target).steps[0], role: "springBuilder", calls: [] });
    }
    if (!/^(given|handed|get(Object|Json)?Mapper|mapper)$/.test(thing.made)) {
      const id = `${originOf(thing.target ?? thing)}.${thing.made}`;
      doubt(
        settings,
        call,
        `The mapper comes from ${id}, which is not in the sources, so its settings are not known.`,
        { id },
      );
    }
    return settings;
  }
}
