// The mapper that one Spring application uses for HTTP: Boot's with its customizers, a bean, or that of a message converter.
import { itemsOf, choice } from "../../java/annotations.js";
import { typeOfDeclaration } from "../../java/inheritance.js";
import type { TypeDeclaration } from "../../java/syntax.js";
import { isSetting } from "../calls.js";
import { codecBase } from "../codecs.js";
import { libraryNames, marked, roleOf } from "../flow/roles.js";
import type { Tracer } from "../flow/tracer.js";
import { chainOf, siteName, type Call, type Site, type Thing, type Value } from "../flow/values.js";
import { callAt, isForJson, type Container, type MapperReader } from "../mappers.js";
import type { Application } from "../project/application.js";
import type { Version } from "../project/build.js";
import { emptySettings, type Settings } from "../settings.js";
import { beanMarked, isActive, isComponent, isOfType, orderOf, type Bean } from "./beans.js";
import { propertyCalls } from "./properties.js";

const CUSTOMIZER = /^(Jackson2ObjectMapper|JsonMapper)BuilderCustomizer$/;
const CONVERTER = /^(MappingJackson2|JacksonJson)HttpMessageConverter$|^Jackson2?JsonEncoder$/;
const WEB_HOOK = /^((extend|configure)MessageConverters|configureHttpMessageCodecs)$/;

export interface SpringProject {
  readonly declarations: readonly TypeDeclaration[];
  readonly beans: readonly Bean[];
  /** The builder that each customizer has been followed with. */
  readonly customized: ReadonlyMap<Bean, Value>;
  readonly tracer: Tracer;
  readonly reader: MapperReader;
  readonly version: 2 | 3;
  /** Absent for Spring without Boot. */
  readonly boot?: Version;
}

/** One that Spring may use, with the place that makes it. Boot's own has none. */
export interface SpringMapper {
  readonly thing?: Thing;
  readonly label: string;
  readonly settings: Settings;
}

/** This comes before all other tracing, which would take a customizer's lambda for one that nothing calls. */
export function followCustomizers(beans: readonly Bean[], tracer: Tracer): Map<Bean, Value> {
  const found = beans.filter((bean) => isOfType(bean, CUSTOMIZER));
  return new Map(
    found.map((bean) => {
      const role = isOfType(bean, /^JsonMapper/) ? "mapper" : "springBuilder";
      return [bean, tracer.handTo(tracer.enter(bean.maker), "customize", bean.site, role)];
    }),
  );
}

function isBuilder({ type }: Thing): boolean {
  return libraryNames(type).some((name) => name.endsWith("Builder"));
}

function siteCall({ owner, member }: Site, name: string, args: readonly Value[]): Call {
  return { name, args, position: (member ?? owner).position, caller: owner.qualifiedName };
}

export class SpringContext implements Container {
  readonly #project: SpringProject;
  readonly #application: Application;
  readonly #has: (site: Site) => boolean;
  readonly #beans: readonly Bean[];
  #isMaking = false;

  /** `owns` tells the classes of this application from those of others in the same sources. */
  constructor(project: SpringProject, application: Application, owns: (declaration: TypeDeclaration) => boolean) {
    this.#project = project;
    this.#application = application;
    this.#has = (site) => owns(site.owner) && isActive(site, application);
    this.#beans = project.beans.filter(({ site }) => this.#has(site));
  }

  /** Code that no source calls can get a mapper or a builder from nowhere but Spring. */
  gives(thing: Thing): boolean {
    const start = thing.target && thing.inherited === undefined ? chainOf(thing.target).steps.at(0) : thing;
    const isMapper = start === thing || thing.made === "getObjectMapper";
    return isMapper && start?.made === "given";
  }

  /** The code that changes Boot's mapper, by which `--mapper` can name that too. */
  contributors(): Site[] {
    const beans = this.#beans.filter((bean) => this.#project.customized.has(bean) || roleOf(bean.type) === "module");
    return [...beans.map(({ site }) => site), ...this.#changed().map(({ sites }) => sites[0])];
  }

  /** The injected mappers and builders that get settings. A bean that is made from a builder has one to itself. */
  #changed(): Thing[] {
    return this.#project.tracer.things.filter((thing) => {
      const isOwnBuilder =
        isBuilder(thing) &&
        (thing.isShared || marked(thing.sites[0].member, /^Bean$/) || isComponent(thing.sites[0].owner));
      return (
        /^(mapper|springBuilder)$/.test(thing.role ?? "") &&
        !isOwnBuilder &&
        this.gives(thing) &&
        this.#has(thing.sites[0]) &&
        thing.calls.some(isSetting)
      );
    });
  }

  /** What the code that gets the mapper injected sees of it. A bean that is made from it sees Boot's own. */
  mapper(): Settings {
    if (this.#isMaking) return this.#bootMapper();
    this.#isMaking = true;
    const [{ settings }] = this.#beanMappers();
    this.#isMaking = false;
    return settings;
  }

  builderCalls(): Call[] {
    const { boot, version, customized, declarations } = this.#project;
    const customizers = this.#beans
      .filter((bean) => customized.has(bean))
      .toSorted((a, b) => orderOf(a) - orderOf(b) || 0);
    const callsOf = (beans: readonly Bean[]): Call[] =>
      beans.flatMap((bean) => {
        const builder = customized.get(bean);
        return builder?.kind === "thing"
          ? builder.calls
          : [siteCall(bean.site, "addCustomizer", [{ kind: "unknown", text: siteName(bean.site) }])];
      });
    return [
      ...callsOf(customizers.filter((bean) => orderOf(bean) < 0)),
      ...propertyCalls(this.#application, boot, version, declarations[0].position),
      siteCall({ owner: declarations[0] }, "modulesToInstall", this.#modules()),
      ...callsOf(customizers.filter((bean) => orderOf(bean) >= 0)),
    ];
  }

  /** There are several only if nothing shows which of them Spring takes. */
  mappers(): SpringMapper[] {
    const { reader, declarations, version } = this.#project;
    reader.container = this;
    const converters = this.#converterMappers();
    if (converters.length > 0)
      return converters.map((thing) => ({
        thing,
        label: "the mapper of the message converter",
        settings: reader.settingsOf(thing),
      }));
    const takesOver = declarations.find(
      (owner) =>
        this.#has({ owner }) &&
        (marked(owner, /^EnableWebMvc$/) ||
          libraryNames(typeOfDeclaration(owner)).includes("WebMvcConfigurationSupport")),
    );
    if (!takesOver && this.#project.boot) return this.#beanMappers();
    const settings = reader.defaults(version);
    if (version === 2) reader.applyBuilderCalls(settings, []);
    return [
      {
        label: `Spring MVC's default mapper${takesOver ? `, since ${takesOver.name} turns Boot's off` : ""}`,
        settings,
      },
    ];
  }

  #beanMappers(): SpringMapper[] {
    const { tracer, reader, version } = this.#project;
    // Boot 4 steps back only for a JsonMapper.
    const replaces = (bean: Bean): boolean =>
      roleOf(bean.type) === "mapper" && (version === 2 || isOfType(bean, /^JsonMapper$/));
    const made = this.#beans.filter(replaces).map((bean) => ({ bean, thing: tracer.enter(bean.maker) }));
    const all = made.filter(
      (each): each is { bean: Bean; thing: Thing } => each.thing.kind === "thing" && isForJson(each.thing),
    );
    const ranks: ((bean: Bean) => unknown)[] = [
      (bean) => beanMarked(bean, /^Primary$/),
      ({ maker }) => /^(object|json)Mapper$/.test(maker.name),
      (bean) => !beanMarked(bean, /^ConditionalOnMissingBean$/),
      () => true,
    ];
    const best = ranks.map((holds) => all.filter(({ bean }) => holds(bean))).find((list) => list.length > 0) ?? [];
    const found: SpringMapper[] = best.map(({ thing }) => ({
      thing,
      label: "Spring's mapper bean",
      settings: reader.settingsOf(thing),
    }));
    const mappers = found.length > 0 ? found : [{ label: "Spring Boot's mapper", settings: this.#bootMapper() }];
    const later = this.#changed().flatMap(({ calls }) => calls.filter(isSetting));
    for (const { settings } of mappers) reader.apply(settings, later);
    return mappers;
  }

  #bootMapper(): Settings {
    const { reader, tracer, version } = this.#project;
    const own = this.#beans.find((bean) => isOfType(bean, /^(Jackson2ObjectMapperBuilder|JsonMapper\.Builder)$/));
    const builder = own && tracer.enter(own.maker);
    if (builder?.kind === "thing" && !this.gives(builder)) return reader.settingsOf(builder);
    const settings = version === 2 ? reader.defaults(2) : emptySettings();
    if (version === 2) reader.applyBuilderCalls(settings, this.builderCalls());
    else reader.apply(settings, this.builderCalls());
    return settings;
  }

  /** The beans that are modules, and one module for `@JsonComponent` and `@JsonMixin`. */
  #modules(): Value[] {
    const { tracer, declarations } = this.#project;
    const modules = this.#beans
      .filter((bean) => roleOf(bean.type) === "module")
      .map(({ maker }) => tracer.enter(maker));
    const calls = [
      ...this.#beans.flatMap((bean) => this.#componentCalls(bean)),
      ...declarations.flatMap((owner) => {
        const mixIn = this.#has({ owner }) ? marked(owner, /^J(son|ackson)Mixin$/) : undefined;
        const targets = [...itemsOf(mixIn, "value"), ...itemsOf(mixIn, "type")].filter((each) => each.kind === "class");
        return targets.map((target) =>
          siteCall({ owner }, "addMixIn", [target, { kind: "class", type: typeOfDeclaration(owner) }]),
        );
      }),
    ];
    const type = { ...typeOfDeclaration(declarations[0]), name: "JsonComponentModule", declaration: undefined };
    return [{ kind: "thing", type, made: "new", args: [], role: "module", calls, sites: [], depth: 0 }, ...modules];
  }

  #componentCalls({ site, type }: Bean): Call[] {
    const mark = [site.owner, site.owner.outer].map((each) => marked(each, /^J(son|ackson)Component$/)).find(Boolean);
    const base = !site.member && mark && type.kind === "named" ? codecBase(type) : undefined;
    if (!base) return [];
    const isKey = choice(mark, "scope") === "KEYS" || base.name.endsWith("KeyDeserializer");
    const name = isKey ? "addKeySerializer" : base.name.endsWith("Deserializer") ? "addDeserializer" : "addSerializer";
    const code: Value = { kind: "unknown", text: site.owner.qualifiedName, type };
    const targets = itemsOf(mark, "type").filter((each) => each.kind === "class");
    return (targets.length > 0 ? targets.map((target) => [target, code]) : [[code]]).map((args) =>
      siteCall(site, name, args),
    );
  }

  /** Boot's own converter comes first, so one that is merely appended to the list is never asked. */
  #converterMappers(): Thing[] {
    const { tracer, boot } = this.#project;
    const lists = tracer.things.filter(({ made, role }) => made === "given" && !role);
    const isAppended = (converter: Thing): boolean =>
      lists.some(
        ({ calls }) =>
          calls.every(({ name, args }) => name === "add" && args.length === 1) &&
          calls.some(({ args }) => args[0] === converter),
      );
    const hasDefaults = ({ member }: Site): boolean =>
      member?.name.startsWith("extend") === true ||
      (boot !== undefined && !this.#project.declarations.some((each) => marked(each, /^EnableWebMvc$/)));
    return tracer.things.flatMap((converter) => {
      const [entry] = converter.sites;
      const isJackson =
        libraryNames(converter.type).some((name) => CONVERTER.test(name)) || converter.made === "element";
      if (!isJackson || !this.#has(entry)) return [];
      const bean = this.#beans.find(({ site }) => site.owner === entry.owner && site.member === entry.member);
      const isBean = bean !== undefined && isOfType(bean, /MessageConverters?$/);
      const isHooked = WEB_HOOK.test(entry.member?.name ?? "") && !(isAppended(converter) && hasDefaults(entry));
      const given = [callAt(converter, "new", converter.args), ...converter.calls].flatMap(({ name, args, result }) =>
        name === "getObjectMapper" && result ? [result] : /^(new|setObjectMapper)$/.test(name) ? args : [],
      );
      const mapper = given.findLast((each): each is Thing => each.kind === "thing" && each.role === "mapper");
      return (isBean || isHooked) && mapper && !this.gives(mapper) && isForJson(mapper) ? [mapper] : [];
    });
  }
}
