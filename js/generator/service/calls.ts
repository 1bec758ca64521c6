// What each call does, on a mapper of Jackson 2 or 3, on a builder of Jackson's or Spring's, or on a module.
import { presets } from "polymapper";
import { DEFAULT_TYPINGS } from "../../model/features.js";
import { simpleName } from "../java/annotations.js";
import { rawName } from "../java/inheritance.js";
import type { TypeIndex } from "../java/lookup.js";
import {
  accessorVisibility,
  checkerIn,
  classIn,
  constantAmong,
  dateFormatIn,
  formatIn,
  inclusionIn,
  localeIn,
  namingIn,
  zoneIn,
} from "./arguments.js";
import { register, type Side } from "./codecs.js";
import { doubt, unknownArgument, wholeValue } from "./doubts.js";
import { OPTION_DEFAULTS, setFeature } from "./features.js";
import { libraryNames } from "./flow/roles.js";
import {
  callsAfter,
  chainOf,
  isNull,
  nameIn,
  originOf,
  spread,
  textIn,
  type Call,
  type Role,
  type Thing,
  type Value,
} from "./flow/values.js";
import { modifiedClasses } from "./modifiers.js";
import { copyOf, fingerprintOf, settle, type Settings, type Zone } from "./settings.js";

/** What a call needs beyond its arguments. */
export interface Reading {
  readonly index: TypeIndex;
  /** What a lambda returns for an object that stands for the earlier setting, and that object. */
  changed(lambda: Value, role?: Role): { readonly result?: Value; readonly argument: Value };
  addModule(settings: Settings, module: Value, call: Call): void;
  addBuilder(settings: Settings, builder: Thing): void;
  /** Whether the sources have annotations of JAXB. */
  readonly hasXmlAnnotations: boolean;
}

type Effect = (settings: Settings, call: Call, reading: Reading) => void;

/** Sets a value that holds for all models, or notes that it is not known. */
function setting<K extends keyof Settings>(
  key: K,
  name: string,
  read: (value: Value, settings: Settings, call: Call) => Settings[K] | undefined,
): Effect {
  return (settings, call, reading) => {
    const [first] = call.args;
    const value = first?.kind === "lambda" ? reading.changed(first).result : first;
    const result = value && read(value, settings, call);
    settle(settings, name);
    if (result === undefined) unknownArgument(settings, call, value, { setting: name });
    else settings[key] = result;
  };
}

function features(stateOf: (call: Call) => Value | boolean | undefined): Effect {
  return (settings, call) => {
    const state = stateOf(call);
    for (const given of spread(typeof state === "boolean" ? call.args : call.args.slice(0, 1))) {
      const name = nameIn(given.kind === "thing" && given.made === "mappedFeature" ? given.target : given);
      const isOn = typeof state === "boolean" ? state : state?.kind === "constant" ? state.value === true : undefined;
      if (name === undefined) unknownArgument(settings, call, given);
      else if (isOn !== undefined) setFeature(settings, name, isOn, call);
      else
        for (const each of [true, false]) perhaps(settings, call, (trial) => setFeature(trial, name, each, call), name);
    }
  };
}

function feature(name: string): Effect {
  return (settings, call, reading) =>
    features(() => call.args[0])(settings, { ...call, args: [{ kind: "name", owner: "", name }] }, reading);
}

function zoneOf(value: Value | undefined, { position }: Call): Zone {
  const problem = `The mapper's time zone comes from ${originOf(value)}, and is not known. State "timeZone" under "mapperSettings" in the config.`;
  return zoneIn(value) ?? { position, problem };
}

const dateFormat: Effect = (settings, call) => {
  const [value] = call.args;
  const text = textIn(value);
  // Spring takes a text for a pattern, unless it is the name of a class.
  const isClass = /^[a-z]+(\.[a-z]\w*)+\.[A-Z]\w+Format$/.test(text ?? "");
  const given =
    text === undefined
      ? dateFormatIn(value)
      : isClass
        ? dateFormatIn({ kind: "name", owner: text, name: "" })
        : { pattern: text };
  const problem = `The mapper's date format is ${originOf(value)}, which cannot be followed.`;
  const timeZone = given?.zone && zoneOf(given.zone, call);
  if (isNull(value) || given?.pattern === "") settings.dateFormat = undefined;
  else
    settings.dateFormat = given
      ? { pattern: given.pattern, timeZone, position: call.position }
      : wholeValue("java.util.Date", call, problem);
  settings.features.set("writeDatesAsTimestamps", isNull(value));
};

function codecs(side: Side, form: "one" | "each" | "byType"): Effect {
  return (settings, call) => {
    if (form === "one") return register(settings, side, call.args, call);
    for (const each of spread(call.args))
      register(settings, side, form === "byType" && each.kind === "list" ? each.items : [each], call);
  };
}

/** `SimpleSerializers` and its like hold registrations. Any other provider is code that may be for any type. */
const providers: Effect = (settings, call, reading) => {
  const [provider] = call.args;
  const isSimple = provider?.kind === "thing" && !provider.type.declaration && /\bSimple\w+$/.test(provider.type.name);
  if (!isSimple)
    return unknownArgument(settings, call, provider, {
      stops: !/Deserializers|Resolver|Instantiators/.test(call.name),
    });
  const side = call.name.includes("Key") ? "keys" : call.name.includes("Deserializers") ? "readers" : "writers";
  codecs(side, "each")(settings, { ...call, args: provider.args }, reading);
  for (const each of callsAfter(provider)) {
    if (/^add(Des|S)erializer$/.test(each.name)) register(settings, side, each.args, each);
    else applyCall(settings, each, reading);
  }
};

function addMixIn(settings: Settings, [target, source]: readonly Value[], call: Call): void {
  const [type, mixIn] = [classIn(target), classIn(source)];
  if (!type) unknownArgument(settings, call, target);
  else if (mixIn?.declaration) settings.mixIns.set(type.name, mixIn);
  else if (isNull(source)) settings.mixIns.delete(type.name);
  else {
    const custom = wholeValue(
      type.name,
      call,
      `${simpleName(type.name)} has the mix-in ${originOf(source)}, which is not in the sources.`,
    );
    if (type.name === "java.lang.Object") doubt(settings, call, custom.problem as string);
    else settings.writers.set(type.name, { custom });
  }
}

const subtypes: Effect = (settings, call) => {
  const entries = spread(call.args).map((value) =>
    value.kind === "thing" && value.type.name.endsWith("NamedType") ? value.args : [value],
  );
  for (const [given, id] of call.name === "#subtype" ? [call.args] : entries) {
    const [type, name] = [classIn(given), textIn(id)];
    // An id that is missing is an error when it is read, so nothing is silently wrong.
    if (!type || (id && name === undefined)) unknownArgument(settings, call, type ? id : given, { stops: false });
    else settings.subtypes = [...settings.subtypes, { type, name }];
  }
};

/** polymapper's default typing has the id in the property `@class`. Jackson's own default is a wrapper array. */
const defaultTyping: Effect = (settings, call) => {
  const typing = call.args.map((arg) => constantAmong(DEFAULT_TYPINGS, arg)).find(Boolean);
  const last = call.args.at(-1);
  settle(settings, "defaultTyping");
  if (typing && (nameIn(last) === "PROPERTY" || textIn(last) === "@class")) settings.defaultTyping = typing;
  else doubt(settings, call, 'The mapper has default typing that does not put its ids in the property "@class".');
};

const typeOverride: Effect = (settings, call, reading) => {
  const [target, change] = call.args;
  if (target?.kind !== "class") return unknownArgument(settings, call, target);
  if (change && change.kind !== "lambda") return unknownArgument(settings, call, change);
  const name = rawName(target.type);
  for (const each of callsAfter(change ? reading.changed(change).argument : call.result)) {
    const format = each.name === "setFormat" && !classIn(target)?.declaration ? formatIn(each.args[0]) : undefined;
    const problem = `The mapper overrides the rules for ${simpleName(name)} with ${each.name}, which is not followed.`;
    if (format && !/^java\.util\.\w*(Map|List|Set|Collection|Entry)$/.test(name))
      settings.formats.set(name, { format, position: each.position });
    else if (
      /^set(Format|Ignorals|Visibility)$/.test(each.name) ||
      (each.name === "setInclude" && classIn(target)?.declaration)
    ) {
      settings.writers.set(name, { custom: wholeValue(name, each, problem) });
    } else doubt(settings, each, problem, { stops: each.name === "setIsIgnoredType" });
  }
};

const introspector: Effect = (settings, call, reading) => {
  const isHarmless = (value: Value): boolean => {
    const name = value.kind === "thing" && !value.type.declaration ? simpleName(value.type.name) : "";
    if (
      value.kind === "thing" &&
      /^(pair|create)$|^new$/.test(value.made) &&
      /Pair$|^AnnotationIntrospector$/.test(name)
    )
      return value.args.every(isHarmless);
    return (
      name === "JacksonAnnotationIntrospector" || (/^Ja(xb|kartaXmlBind)/.test(name) && !reading.hasXmlAnnotations)
    );
  };
  const unknown = call.args.find((arg) => !isHarmless(arg));
  if (unknown) unknownArgument(settings, call, unknown);
};

const LIMITS: Readonly<Record<string, string>> = {
  maxNestingDepth: "maxDepth",
  maxNumberLength: "maxNumberLength",
  maxStringLength: "maxStringLength",
};

const limits: Effect = (settings, { args: [constraints] }) => {
  for (const {
    made,
    args: [bound],
  } of constraints ? chainOf(constraints).steps : []) {
    const size = nameIn(bound) === "MAX_VALUE" ? 2 ** 31 - 1 : bound?.kind === "constant" ? bound.value : undefined;
    if (Object.hasOwn(LIMITS, made) && typeof size === "number" && size > 0)
      settings.limits = { ...settings.limits, [LIMITS[made]]: size };
  }
};

/** The calls on a `JsonFactory`, a `SerializerProvider` or a configuration that a mapper hands out. */
const inner: Effect = (settings, call, reading) => {
  for (const each of callsAfter(call.result))
    if (/^(set|enable|disable|configure)/.test(each.name)) applyCall(settings, each, reading);
};

const modules: Effect = (settings, call, reading) => {
  for (const module of spread(call.args)) reading.addModule(settings, module, call);
};

const jackson2Defaults: Effect = ({ features: all }) => {
  for (const name of Object.keys(presets.jackson3))
    if (name !== "limits") all.set(name, OPTION_DEFAULTS[name] === true);
  all.set("writeDatesAsTimestamps", true).set("writeDurationsAsTimestamps", true);
};

/** Such code can change only what the service accepts, so its own JSON still fits the model. */
const onlyReading: Effect = (settings, call) =>
  doubt(settings, call, `${call.name} changes how the mapper reads, and is not followed.`, { stops: false });

const modifier: Effect = (settings, call, { index }) => {
  const [code] = call.args;
  const declaration = code?.kind === "thing" && !code.target ? code.type.declaration : undefined;
  const classes = declaration && modifiedClasses(declaration, (code as Thing).outer?.owner ?? declaration, index);
  if (!classes) return unknownArgument(settings, call, code);
  for (const { name } of classes) {
    settings.writers.set(name, {
      custom: wholeValue(
        name,
        call,
        `The mapper has ${originOf(code)}, which changes how ${simpleName(name)} is written.`,
      ),
    });
  }
};

const handedOver: Effect = (settings, call) => {
  const callee = textIn(call.args[0]) ?? "";
  if (
    !/(^|\.)(configure|customi[sz]e|setUp|apply|register|init)\w*$/i.test(callee) ||
    /registerBean|registerSingleton/.test(callee)
  )
    return;
  doubt(settings, call, `The mapper is passed to ${callee}, which is not in the sources and may change it.`, {
    id: callee,
  });
};

const visibility = setting("visibility", "visibility", (value, { visibility: earlier }, { name, args }) => {
  const given = args.length > 1 ? accessorVisibility(args) : checkerIn(value, earlier);
  return given && (args.length > 1 || name === "setDefaultVisibility" ? { ...earlier, ...given } : given);
});

const EFFECTS = new Map(
  Object.entries<Effect>({
    "enable featuresToEnable setFeaturesToEnable": features(() => true),
    "disable featuresToDisable setFeaturesToDisable": features(() => false),
    configure: features(({ args }) => args[1]),
    "failOnUnknownProperties setFailOnUnknownProperties": feature("FAIL_ON_UNKNOWN_PROPERTIES"),
    "failOnEmptyBeans setFailOnEmptyBeans": feature("FAIL_ON_EMPTY_BEANS"),
    "indentOutput setIndentOutput": feature("INDENT_OUTPUT"),
    "defaultViewInclusion setDefaultViewInclusion": feature("DEFAULT_VIEW_INCLUSION"),
    autoDetectFields: feature("AUTO_DETECT_FIELDS"),
    autoDetectGettersSetters: (...args) =>
      ["GETTERS", "IS_GETTERS", "SETTERS"].forEach((name) => feature(`AUTO_DETECT_${name}`)(...args)),
    "configureForJackson2 builderWithJackson2Defaults": jackson2Defaults,
    "setPropertyNamingStrategy propertyNamingStrategy setNamingStrategy": setting(
      "naming",
      "propertyNamingStrategy",
      namingIn,
    ),
    [`setSerializationInclusion serializationInclusion setDefaultPropertyInclusion defaultPropertyInclusion setPropertyInclusion
      changeDefaultPropertyInclusion`]: setting("inclusion", "serializationInclusion", (value, { inclusion }) =>
      inclusionIn(value, inclusion),
    ),
    "setVisibility setVisibilityChecker setDefaultVisibility visibility changeDefaultVisibility": visibility,
    "setTimeZone timeZone defaultTimeZone": (settings, call) => (settings.timeZone = zoneOf(call.args[0], call)),
    "setLocale locale defaultLocale": (settings, { args }) => (settings.locale = localeIn(args[0])),
    "setDateFormat dateFormat defaultDateFormat simpleDateFormat setSimpleDateFormat": dateFormat,
    "addSerializer serializerByType": codecs("writers", "one"),
    "addDeserializer deserializerByType": codecs("readers", "one"),
    "addKeySerializer addKeyDeserializer": codecs("keys", "one"),
    serializers: codecs("writers", "each"),
    deserializers: codecs("readers", "each"),
    "serializersByType setSerializersByType": codecs("writers", "byType"),
    "deserializersByType setDeserializersByType": codecs("readers", "byType"),
    "addSerializers addDeserializers addKeySerializers addKeyDeserializers setSerializers setDeserializers setKeySerializers setKeyDeserializers":
      providers,
    "addMixIn addMixInAnnotations mixIn setMixInAnnotation setMixInAnnotations setMixIn": (settings, call) =>
      addMixIn(settings, call.args, call),
    "mixIns setMixIns addMixIns": (settings, call) => {
      for (const entry of spread(call.args)) addMixIn(settings, entry.kind === "list" ? entry.items : [entry], call);
    },
    removeMixIn: (settings, { args }) => settings.mixIns.delete(classIn(args[0])?.name ?? ""),
    "registerSubtypes #subtype": subtypes,
    "activateDefaultTyping activateDefaultTypingAsProperty enableDefaultTyping enableDefaultTypingAsProperty setDefaultTyping defaultTyping":
      defaultTyping,
    "deactivateDefaultTyping disableDefaultTyping": (settings) => (settings.defaultTyping = undefined),
    "configOverride withConfigOverride": typeOverride,
    "setAnnotationIntrospector setAnnotationIntrospectors annotationIntrospector insertAnnotationIntrospector appendAnnotationIntrospector":
      introspector,
    "registerModule registerModules addModule addModules modules modulesToInstall setModules setModulesToInstall":
      modules,
    "findAndRegisterModules findAndAddModules findModulesViaServiceLoader": (settings) => (settings.isOpen = true),
    "getFactory getJsonFactory getSerializerProvider getSubtypeResolver": inner,
    "setStreamReadConstraints streamReadConstraints": limits,
    [`addHandler setDeserializerModifier addBeanDeserializerModifier addDeserializerModifier addDeserializationProblemHandler
      coercionConfigFor coercionConfigDefaults withCoercionConfig withCoercionConfigDefaults setDefaultSetterInfo defaultSetterInfo
      changeDefaultNullHandling setDefaultMergeable defaultMergeable setDefaultLeniency defaultLeniency setConstructorDetector
      constructorDetector addAbstractTypeMapping addAbstractTypeResolver setAbstractTypes addMapping addValueInstantiator
      addValueInstantiators setValueInstantiators`]: onlyReading,
    "setSerializerModifier addBeanSerializerModifier addSerializerModifier": modifier,
    "#configuredBy": (settings, { args }, reading) => reading.addBuilder(settings, args[0] as Thing),
    "#dateFormatZone": (settings, { args }) => {
      if (settings.dateFormat && "pattern" in settings.dateFormat)
        settings.dateFormat = { ...settings.dateFormat, timeZone: textIn(args[0]) };
    },
    "#handedTo": handedOver,
    postConfigurer: (settings, call, reading) => {
      const { argument } = reading.changed(call.args[0], "mapper");
      if (argument.kind !== "thing") return unknownArgument(settings, call, call.args[0]);
      for (const each of argument.calls) applyCall(settings, each, reading);
    },
  }).flatMap(([names, effect]) => names.split(/\s+/).map((name) => [name, effect] as const)),
);

/** They change no JSON, or what they need stands in the annotations of a class, where it is reported. */
const WITHOUT_EFFECT =
  /^(setupModule|(set)?(HandlerInstantiator|ApplicationContext|InjectableValues|TypeFactory|NodeFactory|(Default)?PrettyPrinter|Filter(s|Provider)|PolymorphicTypeValidator|CacheProvider|DefaultAttributes|StreamWriteConstraints|Codec)|createXmlMapper)$/i;
const WITHOUT_ARGUMENTS = /^(get|find|coercion)|DefaultTyping$|Jackson2/;
const MAY_CHANGE =
  /^(set|with|add|register|insert|append|default|change|activate|enable|disable)|Strategy$|Factory$|Naming$/;

/** For what the service may or may not do. It is left out, which is right only if it changes no model's JSON. */
function perhaps(settings: Settings, call: Call, change: (trial: Settings) => void, what = call.name): void {
  const trial = copyOf(settings);
  change(trial);
  const stops = fingerprintOf(trial) !== fingerprintOf(settings);
  const differs = ([name, isOn]: [string, boolean]): boolean =>
    name !== "indentOutput" && isOn !== (settings.features.get(name) ?? OPTION_DEFAULTS[name]);
  if (!stops && ![...trial.features].some(differs)) settings.doubts = trial.doubts;
  else
    doubt(
      settings,
      call,
      `The sources do not show whether the mapper gets ${what}, since that is decided at run time.`,
      { stops },
    );
}

export function applyCall(settings: Settings, call: Call, reading: Reading): void {
  // Without the arguments that Jackson's method has, it is some other method of that name.
  const effect = call.args.length > 0 || WITHOUT_ARGUMENTS.test(call.name) ? EFFECTS.get(call.name) : undefined;
  if (effect && call.isConditional)
    perhaps(settings, call, (trial) => effect(trial, { ...call, isConditional: false }, reading));
  else if (effect) effect(settings, call, reading);
  else if (MAY_CHANGE.test(call.name) && !WITHOUT_EFFECT.test(call.name) && call.args.length > 0)
    unknownArgument(settings, call, call.args[0]);
}

/** Whether the call sets something, and does not merely use the mapper. */
export function isSetting({ name }: Call): boolean {
  return !/^(get|#handedTo)/.test(name) && (EFFECTS.has(name) || MAY_CHANGE.test(name));
}

/** The calls by which a `JsonFactory` or its builder was set up. */
export function factoryCalls(factory: Value, { position, caller }: Call): Call[] {
  const { steps } = chainOf(factory);
  if (!steps[0] || !libraryNames(steps[0].type).some((name) => name.startsWith("JsonFactory"))) return [];
  return [...steps.map(({ made: name, args }) => ({ name, args, position, caller })), ...callsAfter(factory)];
}
