// Jackson 3, the mapper's visibility, and the libraries that write or mark Java's classes.
import { presets } from "polymapper";
import { describe, expect, test } from "vitest";
import { checkRules } from "./rules.js";
import { javaFile, Workspace } from "./workspace.js";

describe("Jackson 3", () => {
  checkRules(
    [
      {
        title: "capitals are kept, a field lends its name, and a prefix must end a word",
        java: `@Data class Link { String eTag; String URL; int xAxis; public int getaway() { return 1; } }`,
        cases: [["Link", '{"eTag":"e","URL":"u","xAxis":1}', '{"eTag":"e","URL":"u","xAxis":1}']],
      },
      {
        title: "sets and maps of an enum are in its order",
        java: "enum Tone { LOW, HIGH } record Tune(Set<Tone> tones, Map<Tone, Integer> counts) {}",
        cases: [
          [
            "Tune",
            '{"tones":["HIGH","LOW"],"counts":{"HIGH":1,"LOW":2}}',
            '{"tones":["LOW","HIGH"],"counts":{"LOW":2,"HIGH":1}}',
          ],
        ],
      },
      {
        title: "a sealed type lists its subtypes",
        java: `@JsonTypeInfo(use = Id.NAME) sealed interface Sign { sealed interface Lit extends Sign {}
          @JsonTypeName("neon") record Neon(int volts) implements Lit {} }`,
        cases: [["Sign", '{"@type":"neon","volts":5}', '{"@type":"neon","volts":5}', presets.jackson3]],
      },
    ],
    { jackson: 3 },
  );

  test.each([
    ["tools.jackson.databind.JsonNode", {}, "URL"],
    ["tools.jackson.databind.JsonNode", { jackson: 2 }, "url"],
    ["com.fasterxml.jackson.databind.JsonNode", {}, "url"],
  ])("with %s and %j, getURL is %s", (imported, job, name) => {
    const source = `import ${imported}; class A { String a; public String getURL() { return a; } }`;
    const workspace = new Workspace({ "java/A.java": source });
    workspace.generate({ sources: ["java"], out: "src", ...job });
    expect(workspace.read("src")["A.ts"]).toContain(`implicitName: "${name}"`);
  });
});

describe("the mapper's visibility", () => {
  checkRules(
    [
      {
        title: "fields only, unless the class says otherwise",
        java: `class Kiln { private int heat; private transient int cache; public int getFuel() { return 1; } }
          @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.PUBLIC_ONLY) class Oven { private int heat; public int trays; }`,
        cases: [
          ["Kiln", '{"heat":9}', '{"heat":9}'],
          ["Oven", '{"trays":2}', '{"trays":2}'],
        ],
      },
    ],
    { visibility: { field: "ANY", getter: "NONE" } },
  );
});

describe("Immutables and AutoValue", () => {
  const IMMUTABLE = "@org.immutables.value.Value.Immutable";
  const AUTO = "@com.google.auto.value.AutoValue";
  const full = '{"species":"stag","legs":6,"note":null,"home":null,"tags":[],"isShiny":true}';
  checkRules(
    [
      {
        title: "a class that is not abstract",
        java: `
          ${IMMUTABLE} @JsonDeserialize(as = ImmutableLarva.class) class Larva {
            @org.immutables.value.Value.Default public int getAge() { return 2; }
          }`,
        cases: [
          ["Larva", "{}", '{"age":2}'],
          ["Larva", '{"age":5}', '{"age":5}'],
        ],
      },
      {
        title: "mandatory, nullable, optional and default attributes",
        java: `interface Animal { String getSpecies(); }
          ${IMMUTABLE} @JsonDeserialize(as = ImmutableBeetle.class) interface Beetle extends Animal {
            int legs(); @javax.annotation.Nullable String note(); Optional<String> home(); List<String> tags();
            @org.immutables.value.Value.Default default boolean isShiny() { return true; } }
          record Jar(List<ImmutableBeetle> beetles) {}`,
        cases: [
          ["Beetle", '{"species":"stag","legs":6,"tags":null}', full],
          ["Jar", `{"beetles":[${full}]}`, `{"beetles":[${full}]}`],
          ["Beetle", '{"species":"stag"}', "MismatchedInputError"],
          ["Beetle", '{"species":null,"legs":6}', "InvalidNullError"],
        ],
      },
      {
        title: "a package's style names the class and frees the properties' names",
        java: "record Hive(p.styled.Bee queen) {}",
        cases: [
          ["Hive", '{"queen":{"wing_span":2,"busy":true}}', '{"queen":{"wing_span":2,"busy":true}}'],
          ["Bee", '{"wing_span":2,"busy":true}', '{"wing_span":2,"busy":true}'],
        ],
      },
      {
        title: "a hierarchy, generics, a derived attribute and a check",
        java: `@JsonTypeInfo(use = Id.NAME, property = "type") @JsonSubTypes({@Type(value = ImmutableEgg.class, name = "egg"), @Type(Grub.class)})
          interface Stage { int getDays(); }
          ${IMMUTABLE} @JsonDeserialize(builder = ImmutableEgg.Builder.class) interface Egg extends Stage {
            @org.immutables.value.Value.Derived default int getHours() { return getDays() * 24; }
            @org.immutables.value.Value.Check default void check() { if (getDays() < 0) throw new IllegalStateException("days"); } }
          ${IMMUTABLE} @JsonTypeName("grub") interface Grub extends Egg { String getFood(); }
          ${IMMUTABLE} interface Batch<T> { List<T> items(); } record Nest(Batch<Stage> batch) {}`,
        cases: [
          ["Stage", '{"type":"egg","days":2,"hours":1}', '{"type":"egg","days":2,"hours":48}'],
          ["Stage", '{"type":"egg","days":-1}', "ValueInstantiationError"],
          [
            "Nest",
            '{"batch":{"items":[{"type":"grub","days":1,"food":"f"}]}}',
            '{"batch":{"items":[{"type":"grub","days":1,"food":"f","hours":24}]}}',
          ],
        ],
      },
      {
        title: "a value and an any-getter",
        java: `${IMMUTABLE} interface Code { @JsonValue String text(); }
          ${IMMUTABLE} interface Bag { Code code(); @JsonAnyGetter Map<String, Integer> counts(); }`,
        cases: [["Bag", '{"code":"c","pins":2}', '{"code":"c","pins":2}']],
      },
      {
        title: "AutoValue with a factory, and with a builder",
        java: `${AUTO} abstract class Port { @JsonProperty("No") abstract int number();
            @JsonCreator static Port of(@JsonProperty("No") int number) { return new AutoValue_Port(number); } }
          ${AUTO} @JsonDeserialize(builder = AutoValue_Host.Builder.class) abstract class Host {
            @JsonProperty("name") abstract String name(); @JsonProperty("port") abstract Optional<Port> port();
            ${AUTO}.Builder abstract static class Builder { @JsonProperty("name") abstract Builder setName(String name);
              @JsonProperty("port") abstract Builder setPort(Optional<Port> port); abstract Host build(); } }`,
        cases: [
          ["Host", '{"name":"h","port":{"No":80}}', '{"name":"h","port":{"No":80}}'],
          ["Host", "{}", "ValueInstantiationError"],
          ["Host", '{"name":"h"}', '{"name":"h","port":null}'],
        ],
      },
    ],
    {},
    {
      "java/styled/package-info.java": `@Value.Style(typeAbstract = "_*", typeImmutable = "*", get = {"is*", "get*"},
        forceJacksonPropertyNames = false) package p.styled; import org.immutables.value.Value;`,
      "java/styled/_Bee.java": javaFile(
        `${IMMUTABLE} @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
        abstract class _Bee { abstract int getWingSpan(); abstract boolean isBusy(); }`,
        "p.styled",
      ),
    },
  );
});

describe("a style of Immutables", () => {
  const style = `package acme; import org.immutables.value.Value;
    @Value.Style(typeAbstract = "*IF", typeImmutable = "*") public @interface HouseStyle {}`;
  const head = "package p; import org.immutables.value.Value; @Value.Immutable @acme.HouseStyle";
  const sources = {
    "java/ErrorIF.java": `${head} interface ErrorIF { int getCode(); }`,
    "java/ReplyIF.java": `${head} interface ReplyIF { Error getError(); java.lang.Error getFatal(); }`,
  };

  test("that is not in the sources is reported once", () => {
    const report = new Workspace(sources).generate({ sources: ["java"], out: "src" });
    expect(report.match(/@acme\.HouseStyle is not in the sources/g)).toHaveLength(1);
  });

  test("names a class that has the constants of its type", () => {
    const workspace = new Workspace({
      "java/HouseStyle.java": style,
      "java/PingIF.java": `${head} interface PingIF { String NAME = "ping_id"; }`,
      "java/Call.java": javaFile("record Call(@JsonProperty(Ping.NAME) int id) {}"),
    });
    expect(workspace.generate({ sources: ["java"], out: "src" })).toBe("");
    expect(workspace.read("src")["Call.ts"]).toContain('name: "ping_id"');
  });

  test("may name a class as java.lang names one", () => {
    const workspace = new Workspace({ ...sources, "java/HouseStyle.java": style });
    expect(workspace.generate({ sources: ["java"], out: "src" })).not.toContain("HouseStyle");
    const reply = workspace.read("src")["Reply.ts"];
    expect(reply).toMatch(/error: \w*Error\w* \| null/);
    expect(reply).toContain("fatal: Throwable | null");
  });
});

describe("other libraries' types", () => {
  checkRules([
    {
      title: "Jackson's nodes, multimaps, and JsonNullable",
      java: `class Form { public com.fasterxml.jackson.databind.node.TextNode label;
        public org.springframework.util.MultiValueMap<String, Integer> fields;
        public org.openapitools.jackson.nullable.JsonNullable<String> note; }`,
      cases: [
        ["Form", '{"label":"l","fields":{"a":["1"]}}', '{"label":"l","fields":{"a":[1]}}'],
        ["Form", '{"note":null}', '{"label":null,"fields":null,"note":null}'],
      ],
    },
  ]);
});

test.each([
  ["", "@NonNull String[] a", "string[] | null"],
  ["", "String @NonNull [] a", "(string | null)[]"],
  ["", "java.util.@NonNull List<String> a", "(string | null)[]"],
  ["@NullMarked", "List<String> a", "string[]"],
  ["@NullMarked", "@Nullable List<@Nullable String> a", "(string | null)[] | null"],
  ["@NullMarked", "@Nullable String[] a", "(string | null)[]"],
  ["@NullMarked", "T a", "T | null"],
])("JSpecify: %s package with %s", (mark, component, expected) => {
  const head = "package p; import java.util.*; import org.jspecify.annotations.*;";
  const workspace = new Workspace({
    "java/package-info.java": `${mark} ${head}`,
    "java/A.java": `${head} record A<T>(${component}) {}`,
  });
  workspace.generate({ sources: ["java"], out: "src", nonNull: true });
  expect(workspace.read("src")["A.ts"]).toContain(`readonly a: ${expected};`);
});
