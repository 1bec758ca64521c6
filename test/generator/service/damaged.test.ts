// Set-ups whose Java still parses, but makes no sense. For a long run, set POLYMAPPER_FUZZ_RUNS.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Workspace } from "../workspace.js";
import { bootPom, filesOf } from "./services.js";

const MODEL = `record Row(Date at, Long rowId, LocalDateTime seen, Pet pet) {} class Pet { public String petName; }
  class Cat extends Pet {} abstract class PetMixIn { @JsonIgnore String petName; }`;
/** In each, `$` stands for an argument. */
const SET_UPS = [
  `class Json { static final ObjectMapper M = new ObjectMapper().setTimeZone($).setDateFormat($).addMixIn($, $).configure($, $);
     static { M.registerModule(new SimpleModule().addSerializer($, $).addDeserializer($, $)); M.registerSubtypes($, $); } }`,
  `class Json { static ObjectMapper make() { return JsonMapper.builder().enable($, $).propertyNamingStrategy($).visibility($, $)
     .addModule($).defaultLocale($).withConfigOverride($, o -> o.setFormat($)).changeDefaultPropertyInclusion(old -> $).build(); } }`,
  `@Configuration class Web { @Bean Jackson2ObjectMapperBuilderCustomizer json() { return b -> b.serializerByType($, $).modules($)
     .mixIns($).serializers($).simpleDateFormat($).featuresToDisable($).postConfigurer($).serializationInclusion($); } }`,
  `class Json extends ObjectMapper { Json(Object x) { super($); for (var each : $) registerModule(each); setVisibility($);
     if ($ == null) activateDefaultTyping($, $, $); setSerializationInclusion($); setAnnotationIntrospector($); } Json() { this($); } }`,
  `class Times extends SimpleModule { Times() { super($, $, $); addSerializer($); addKeySerializer($, $); setSerializers($);
     setMixInAnnotation($, $); setSerializerModifier($); } static ObjectMapper M = new ObjectMapper($).registerModule(new Times()); }`,
  `class Json { static Gson G = new GsonBuilder().setFieldNamingPolicy($).setDateFormat($).registerTypeAdapter($, $).create();
     static ObjectMapper M = helper($).copy(); static ObjectMapper helper(Object... all) { return all == $ ? helper($) : new JsonMapper($); } }`,
];
const ARGUMENTS =
  String.raw`null | true | 7 | "" | "yyyy" | "'" | "\0\"*/" | "Europe/Paris" | this | M | x | make() | new Json() | new Times()
  | Pet.class | Cat.class | PetMixIn.class | Long.class | Long.TYPE | Object.class | int[].class | Date.class | LocalDateTime.class
  | SerializationFeature.INDENT_OUTPUT | MapperFeature.AUTO_DETECT_FIELDS | JsonInclude.Include.NON_NULL | PropertyAccessor.FIELD
  | PropertyNamingStrategies.SNAKE_CASE | ToStringSerializer.instance | new SimpleModule() | new ObjectMapper() | new NamedType()
  | new SimpleDateFormat() | new SimpleDateFormat("x") | TimeZone.getTimeZone("?") | ZoneOffset.ofHours(99) | new SimpleSerializers()
  | new LocalDateTimeSerializer(DateTimeFormatter.ofPattern("[")) | JsonFormat.Value.forPattern("y") | new BeanSerializerModifier() {}
  | List.of() | List.of(List.of()) | Map.of(Pet.class) | Map.of(Pet.class, PetMixIn.class) | new Object[] {} | new HashMap<>()
  | () -> {} | m -> m | m -> m.setTimeZone(null) | Json::new | M::copy`.split(/\s+\|\s+/);

test("a set-up with any arguments gives a model or a report, and no crash", { timeout: 0 }, () => {
  const argument = fc.option(fc.constantFrom(...ARGUMENTS), { freq: 8 });
  const services = fc.tuple(
    fc.constantFrom(...SET_UPS),
    fc.infiniteStream(argument),
    fc.constantFrom("", "3.4.1", "4.0.1"),
  );
  const numRuns = Number(process.env.POLYMAPPER_FUZZ_RUNS ?? 40);
  let followed = 0;
  for (const [setUp, values, boot] of fc.sample(services, { seed: 21, numRuns, unbiased: true })) {
    const java = setUp.replace(/(, )?\$(, )?/g, (_, before = "", after = "") => {
      const { value } = values.next();
      return value === null && (before || after) ? before && after : before + (value ?? "null") + after;
    });
    const workspace = new Workspace(filesOf({ java: `${MODEL} ${java}`, files: boot ? bootPom(boot) : {} }));
    const { stdout, stderr } = workspace.run("generate", "src/main/java", "--out", "out", "--verbose");
    expect.soft(stdout + stderr, java).toMatch(/^(Generated \d+ types|\d+ errors? and|polymapper: )/m);
    expect.soft(stderr, java).not.toMatch(/^ +at .*:\d+:\d+\)?$|[^\P{Cc}\n]/mu);
    if (!stderr.includes("Syntax error")) followed++;
  }
  expect(followed).toBeGreaterThan(0.8 * numRuns);
});

test.each([
  ["a lambda", "static ObjectMapper make() { retry(() -> make().setTimeZone(null)); return new ObjectMapper(); }"],
  ["a module", "static class Again extends SimpleModule { public void setupModule(SetupContext c) { new Again(); } }"],
])("%s that makes another like itself is followed to an end", (_, code) => {
  const workspace = new Workspace(filesOf({ java: `${MODEL} class Json { ${code} }` }));
  expect(workspace.run("generate", "src/main/java", "--out", "out").stdout).toMatch(/^Generated/);
});
