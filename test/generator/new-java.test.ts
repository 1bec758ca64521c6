// Java 22 to 25, and what the builders of Immutables and AutoValue do.
import { describe, expect, test } from "vitest";
import { checkRules } from "./rules.js";
import { javaFile, Workspace } from "./workspace.js";

describe("Java 25", () => {
  checkRules(
    [
      {
        title: "statements before super(…) and this(…)",
        java: `class Part { private final String id; Part(String id) { this.id = id; } public String getId() { return id; } }
          class Door extends Part {
            public final int width;
            @JsonCreator Door(@JsonProperty("id") String id, @JsonProperty("width") int width) {
              if (id == null) throw new IllegalArgumentException("id");
              var trimmed = id.trim();
              this.width = width;
              super(trimmed);
            }
          }
          class Hinge { public final int size;
            private Hinge(int size, boolean unused) { this.size = size; }
            @JsonCreator Hinge(@JsonProperty("size") int size) { int least = Math.max(size, 1); this(least, true); } }`,
        cases: [
          ["Door", '{"id":" a ","width":2}', '{"id":"a","width":2}'],
          ["Door", "{}", "ValueInstantiationError"],
          ["Hinge", "{}", '{"size":1}'],
        ],
      },
      {
        title: "unnamed variables and newer patterns",
        java: `record Tally(List<String> names, int count) {
            Tally { count = 0; for (var _ : names) count++; names.forEach(_ -> {}); }
            static int kind(Object value) {
              try { return switch (value) { case Tally(_, int n) when n > 1 -> 1; case Tally _, String _ -> 2; default -> 0; }; }
              catch (RuntimeException _) { return value instanceof int i ? i : -1; }
            }
          }`,
        cases: [["Tally", '{"names":["a","b"]}', '{"names":["a","b"],"count":2}']],
      },
      {
        title: "module imports, which any other import shadows",
        java: "",
        cases: [
          [
            "Post",
            '{"tags":["a"],"time":0,"sku":{"code":"x"},"span":{"own":true}}',
            '{"tags":["a"],"time":"1970-01-01T00:00:00Z","sku":{"code":"x"},"span":{"own":true}}',
          ],
          ["Post", '{"sku":{"other":1}}', "UnrecognizedPropertyError"],
        ],
      },
    ],
    { failOnWarnings: true },
    {
      "java/Post.java": `package blog; import module java.base; import module com.fasterxml.jackson.databind;
        import module acme.shop; import mine.*;
        record Post(List<String> tags, @JsonProperty("time") Instant at, Sku sku, Duration span) {}`,
      "java/Duration.java": "package mine; public record Duration(boolean own) {}",
      "java/shop/module-info.java": "module acme.shop { requires transitive acme.stock; requires static lombok; }",
      "java/stock/module-info.java": "open module acme.stock { exports goods; }",
      "java/stock/Sku.java": "package goods; public record Sku(String code) {}",
      "java/Script.java": 'String name = "a";\nrecord Post() {}\nvoid main() { IO.println(name); }',
    },
  );

  test("a Markdown comment is documentation", () => {
    const java =
      "/// Stale.\n\n/// A *note*.\n///\n/// Ends */ here.\nclass Note {\n////\npublic int a;\n/// One.\npublic int b; }";
    const workspace = new Workspace({ "java/Note.java": javaFile(java) });
    workspace.generate({ sources: ["java"], out: "src" });
    expect(workspace.read("src")["Note.ts"]).toContain(
      "/**\n * A *note*.\n *\n * Ends *\\/ here.\n */\nexport class Note {\n  a = 0;\n  /** One. */\n",
    );
  });
});

describe("builders", () => {
  const VALUE = "@org.immutables.value.Value";
  const AUTO = "@com.google.auto.value.AutoValue";
  const auto = (name: string, statics: string, builder: string, reader = `${name}.Builder`): string => `
    ${AUTO} @JsonDeserialize(builder = ${reader}.class) abstract class ${name} {
      @JsonProperty("tries") abstract int tries();
      ${statics}
      ${AUTO}.Builder abstract static class Builder {
        ${builder}
        @JsonProperty("tries") abstract Builder tries(int value);
        abstract ${name} build();
      }
    }`;
  checkRules(
    [
      {
        title: "Immutables' constant defaults",
        java: `${VALUE}.Immutable interface Job { int BASE = 2;
          ${VALUE}.Default.Int(BASE + 1) int retries(); ${VALUE}.Default.String("eu") String region();
          ${VALUE}.Default.Long(5) long limit(); ${VALUE}.Default.Boolean(true) boolean on();
          ${VALUE}.Default.Char('x') char mark(); ${VALUE}.Default.Float(0.1f) float share(); }`,
        cases: [["Job", '{"region":null}', '{"retries":3,"region":"eu","limit":5,"on":true,"mark":"x","share":0.1}']],
      },
      {
        title: "Immutables' null elements",
        java: `@interface AllowNulls {} @interface SkipNulls {} @interface Nullable {}
          ${VALUE}.Immutable interface Tags { List<String> strict(); Map<String, String> named();
            @AllowNulls List<String> allowed(); List<@Nullable String> typed(); @SkipNulls Set<String> skipped(); }`,
        cases: [
          ["Tags", '{"strict":[null]}', "InvalidNullError"],
          ["Tags", '{"named":{"a":null}}', "InvalidNullError"],
          [
            "Tags",
            '{"allowed":[null],"typed":[null],"skipped":[null,"a"]}',
            '{"strict":[],"named":{},"allowed":[null],"typed":[null],"skipped":["a"]}',
          ],
        ],
      },
      {
        title: "Immutables' styles that turn checks off",
        java: `${VALUE}.Immutable ${VALUE}.Style(validationMethod = org.immutables.value.Value.Style.ValidationMethod.NONE)
            interface Loose { String name(); int size(); List<String> tags(); }
          ${VALUE}.Immutable ${VALUE}.Style(builtinContainerAttributes = false) interface Bare { List<String> tags(); }`,
        cases: [
          ["Loose", '{"tags":[null]}', '{"name":null,"size":0,"tags":[null]}'],
          ["Bare", "{}", "MismatchedInputError"],
        ],
      },
      {
        title: "AutoValue's primitives must be set, by the input or by the code that makes the builder",
        java: [
          auto(
            "Unset",
            "static Builder builder() { return new AutoValue_Unset.Builder().tries(1); }",
            "",
            "AutoValue_Unset.Builder",
          ),
          auto(
            "Direct",
            "",
            "@JsonCreator static Builder create() { return new AutoValue_Direct.Builder().tries(4); }",
          ),
          auto(
            "Handed",
            "static Builder builder() { Builder made = new AutoValue_Handed.Builder(); made.tries(5); return made; }",
            "@JsonCreator static Builder create() { return Handed.builder(); }",
          ),
          auto("Built", "", "Builder() { tries(6); }", "AutoValue_Built.Builder"),
        ].join("\n"),
        cases: [
          ["Unset", "{}", "MismatchedInputError"],
          ["Unset", '{"tries":0}', '{"tries":0}'],
          ["Direct", "{}", '{"tries":4}'],
          ["Direct", '{"tries":0}', '{"tries":0}'],
          ["Handed", "{}", '{"tries":5}'],
          ["Built", "{}", '{"tries":6}'],
        ],
      },
      {
        title: "AutoValue's property builders, and AutoBuilder",
        java: `${AUTO} @JsonDeserialize(builder = AutoValue_Crate.Builder.class) abstract class Crate {
            @JsonProperty("items") abstract com.google.common.collect.ImmutableList<String> items();
            ${AUTO}.Builder abstract static class Builder {
              @JsonProperty("items") abstract Builder items(com.google.common.collect.ImmutableList<String> value);
              abstract com.google.common.collect.ImmutableList.Builder<String> itemsBuilder();
              abstract Crate build(); } }
          @JsonDeserialize(builder = AutoBuilder_Seat_Builder.class) record Seat(int row) {
            @com.google.auto.value.AutoBuilder interface Builder { @JsonProperty("row") Builder setRow(int row); Seat build(); } }`,
        cases: [
          ["Crate", "{}", '{"items":[]}'],
          ["Seat", '{"row":2}', '{"row":2}'],
          ["Seat", "{}", "MismatchedInputError"],
        ],
      },
      {
        title: "a builder that is written by hand starts as its factory leaves it",
        java: `@JsonDeserialize(builder = Pool.Builder.class) class Pool {
            public final int size; public final String name;
            private Pool(Builder from) { size = from.size; name = from.name; }
            static class Builder { private int size = 1; private String name = "a";
              @JsonCreator static Builder standard() { return new Builder().withSize(8); }
              Builder withSize(int size) { this.size = size; return this; }
              Builder withName(String name) { this.name = name; return this; }
              Pool build() { return new Pool(this); } } }`,
        cases: [["Pool", "{}", '{"size":8,"name":"a"}']],
      },
    ],
    { failOnWarnings: true },
  );

  test("a builder's factory that cannot be worked out is reported", () => {
    const factory =
      "@JsonCreator static Builder create() { return new AutoValue_Lost.Builder().tries(org.acme.Env.tries()); }";
    const workspace = new Workspace({ "java/Lost.java": javaFile(auto("Lost", "", factory)) });
    expect(workspace.generate({ sources: ["java"], out: "src" })).toContain("org.acme.Env.tries()");
  });
});
