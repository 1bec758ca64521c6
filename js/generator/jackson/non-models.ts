// Tells clients, services and helpers from models. It only decides what is no root: a type that a model uses is
// generated whatever it looks like.
import { annotatedPartsOf } from "../java/annotations.js";
import {
  declarationOf,
  instanceFields,
  isStatic,
  lineageOf,
  namedWithin,
  outsideSupertypes,
} from "../java/inheritance.js";
import type { Annotation, Method, TypeDeclaration, TypeRef } from "../java/syntax.js";
import { isJackson, unbundled } from "./annotations.js";
import { containerSupertype } from "./container-classes.js";
import { visibilityIn, type MapperRules } from "./visibility.js";

const COMPONENT =
  /^(org\.springframework\..*\.(Service|Component|Repository|(Rest)?Controller(Advice)?|(Auto)?Configuration|SpringBootApplication|FeignClient)|ja(vax|karta)\.(ws\.rs\.(Path|ext\.Provider)|inject\.Singleton|enterprise\.context\.\w+)|java\.lang\.FunctionalInterface|FunctionalInterface|lombok\.experimental\.UtilityClass|org\.mapstruct\.Mapper)$/;

/** Library types that do things, and that no JSON stands for. */
const BEHAVIOUR = new RegExp(
  [
    /^java\.util\.(function|stream|concurrent\.locks)\./,
    /^java\.util\.(Iterator|Comparator|concurrent\.(\w*(Executor|Future)\w*|Callable|CompletionStage|Flow\..*))$/,
    /^java\.(io\.\w*(Stream|Reader|Writer|Closeable)|lang\.(Runnable|Thread|AutoCloseable)|text\.\w*Format)$/,
    /^(java\.net\.http|okhttp3|retrofit2|feign|reactor|io\.reactivex|org\.reactivestreams|org\.apache\.(http|hc))\./,
    /^com\.fasterxml\.jackson\..*(Mapper|Object(Reader|Writer))$/,
    /^(?!java\.)[a-z].*\.\w*(Client|RestTemplate|JdbcTemplate|KafkaTemplate|Handler|Listener)(\.Builder)?$/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

/** What a framework calls. A class that extends one of these is a part of the service, whatever getters it has. */
const CALLBACK =
  /^(org\.springframework|de\.codecentric|ja(vax|karta)\.(servlet|persistence|ws))\..*(Condition|Repository|Notifier|Filter|Interceptor|Configurer|Customizer|Converter|Processor|Resolver|Indicator|Aware|Runner|Servlet|Support|(Initializing|Disposable|Factory)Bean|Lifecycle)$/;

/** The names of such parts. A model may have one too, but it has no actions. */
const ROLE =
  /(Dao|DAO|Repository|Service|Client|Controller|Notifier|Condition|Listener|Handler|Factory|Manager)(Impl)?$/;

const OBJECT_METHODS = /^(equals|hashCode|toString|canEqual|compareTo|clone|toBuilder)$/;

function hasNoArgumentConstructor({ constructors }: TypeDeclaration): boolean {
  return constructors.some(({ parameters }) => parameters.length === 0);
}

function hasJacksonAnnotation(declaration: TypeDeclaration): boolean {
  // A library's models and its request builders may inherit one injected client.
  const counts = (each: Annotation): boolean =>
    isJackson(each) && (!each.name.endsWith(".JacksonInject") || hasNoArgumentConstructor(declaration));
  const parts = lineageOf(declaration).flatMap(annotatedPartsOf);
  return parts.some(({ annotations }) => unbundled(annotations).some(counts));
}

function isGetter({ name, parameters }: Method): boolean {
  return parameters.length === 0 && /^(get|is)./.test(name);
}

/** The types of what Jackson would find with no annotation. */
function exposedTypes(declaration: TypeDeclaration, rules: MapperRules): TypeRef[] {
  const isVisible = visibilityIn(declaration, rules);
  const fields = [...instanceFields(declaration).values()].filter(
    (field) => !field.modifiers.has("transient") && isVisible("field", field),
  );
  const methods = lineageOf(declaration).flatMap((each) => each.methods);
  const getters = methods.filter((method) => !isStatic(method) && method.modifiers.has("public") && isGetter(method));
  return [...fields, ...getters, ...declaration.components].map(({ type }) => type);
}

/** A method that neither gets nor sets one of the fields. */
function acts(method: Method, declaration: TypeDeclaration): boolean {
  const { name, parameters, modifiers, type } = method;
  if (modifiers.has("private") || OBJECT_METHODS.test(name) || isGetter(method)) return false;
  if (declarationOf(type) === declaration || (parameters.length === 1 && /^(set|add|with)./.test(name))) return false;
  return parameters.length > 1 || !instanceFields(declaration).has(name);
}

function hasSetter({ methods }: TypeDeclaration): boolean {
  return methods.some(({ name, parameters }) => parameters.length === 1 && name.startsWith("set"));
}

/** It has setters and does nothing else, so it is data even if one of its values is not. */
function isMutableBean(declaration: TypeDeclaration): boolean {
  return (
    hasSetter(declaration) && !declaration.methods.some((method) => !isStatic(method) && acts(method, declaration))
  );
}

/** It has an action with parameters, and no constructor and setters by which JSON could fill it. */
function takesOrders(declaration: TypeDeclaration): boolean {
  const isBean = hasNoArgumentConstructor(declaration) && hasSetter(declaration);
  return (
    !isBean &&
    declaration.methods.some((each) => !isStatic(each) && each.parameters.length > 0 && acts(each, declaration))
  );
}

function looksLikeBehaviour(declaration: TypeDeclaration, hasState: boolean, exposed: readonly TypeRef[]): boolean {
  const { kind, methods, fields } = declaration;
  if (outsideSupertypes(declaration).some(({ name }) => BEHAVIOUR.test(name) || CALLBACK.test(name))) return true;
  if (kind === "record") return false;
  if (/(Builder|Iterable|Iterator)$/.test(declaration.name)) return true;
  const isActive = methods.some((method) => acts(method, declaration));
  if (isActive && ROLE.test(declaration.name) && takesOrders(declaration)) return true;
  if (kind === "interface") return isActive && !methods.some(isGetter);
  const isBean = hasNoArgumentConstructor(declaration);
  if (exposed.length === 0) return isActive || (hasState ? !isBean : fields.length > 0);
  if (isActive && !isBean && !methods.some((method) => isGetter(method) && method.modifiers.has("public"))) return true;
  const hasFields = fields.some((field) => !isStatic(field) && field.modifiers.has("public"));
  return (
    !hasSetter(declaration) &&
    !hasFields &&
    methods.some((each) => !isStatic(each) && each.parameters.length > 1 && acts(each, declaration))
  );
}

/** A type with any annotation of Jackson's is a model, and so is an enum or a collection. */
export function nonModelsAmong(declarations: readonly TypeDeclaration[], rules: MapperRules): Set<TypeDeclaration> {
  const [clients, helpers] = [new Set<TypeDeclaration>(), new Set<TypeDeclaration>()];
  const holders = new Map<TypeDeclaration, TypeDeclaration[]>();
  for (const declaration of declarations) {
    if (declaration.kind === "enum" || declaration.isImmutable || containerSupertype(declaration)) continue;
    if (hasJacksonAnnotation(declaration)) continue;
    const state = [...instanceFields(declaration).values()].filter(({ modifiers }) => !modifiers.has("transient"));
    const isActive = declaration.methods.some((method) => !isStatic(method) && acts(method, declaration));
    const exposed = exposedTypes(declaration, rules);
    // A model may have a private callback or cache, so a hidden field counts only in a class that has actions too.
    const held = [...exposed, ...(isActive ? state.map(({ type }) => type) : [])].flatMap(namedWithin);
    const holdsBehaviour = held.some((type) => type.kind === "named" && !type.declaration && BEHAVIOUR.test(type.name));
    if (holdsBehaviour || declaration.annotations.some(({ name }) => COMPONENT.test(name))) clients.add(declaration);
    else if (looksLikeBehaviour(declaration, state.length > 0, exposed)) helpers.add(declaration);
    for (const each of held.flatMap((type) => declarationOf(type) ?? [])) {
      (holders.get(each) ?? holders.set(each, []).get(each))?.push(declaration);
    }
  }
  // What extends a part of the service is one too, even if it only adds settings.
  for (const declaration of declarations) {
    const isPart = (above: TypeDeclaration): boolean => helpers.has(above) && ROLE.test(above.name);
    if (
      declaration.kind === "class" &&
      ROLE.test(declaration.name) &&
      !hasJacksonAnnotation(declaration) &&
      lineageOf(declaration).some(isPart)
    )
      helpers.add(declaration);
  }
  // What holds a client is one too. The loop also meets what it adds.
  for (const client of clients)
    for (const holder of holders.get(client) ?? []) if (!isMutableBean(holder)) clients.add(holder);
  return new Set([...clients, ...helpers]);
}
