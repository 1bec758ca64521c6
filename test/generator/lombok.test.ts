// The members that Lombok generates.
import { describe } from "vitest";
import { checkRules } from "./rules.js";
import { javaFile } from "./workspace.js";

checkRules([
  {
    title: "@Value",
    java: `
      @Value class Frozen {
        String a;
        int b;
        boolean isOk;
        String xAxis;
        final int k = 3;
      }
      @Value class Single {
        String a;
      }
      @Value @NoArgsConstructor(force = true) @AllArgsConstructor class Forced {
        String a;
        int b;
      }
      @Value(staticConstructor = "of") class Static {
        String a;
        int b;
      }`,
    cases: [
      ["Frozen", '{"a":"x","b":1,"isOk":true}', '{"a":"x","b":1,"k":3,"ok":true,"xaxis":null}'],
      ["Frozen", '{"ok":true}', "UnrecognizedPropertyError"],
      ["Frozen", '{"xAxis":"q"}', '{"a":null,"b":0,"k":3,"ok":false,"xaxis":"q"}'],
      ["Frozen", '{"xaxis":"q"}', "UnrecognizedPropertyError"],
      ["Frozen", "{}", '{"a":null,"b":0,"k":3,"ok":false,"xaxis":null}'],
      ["Single", '{"a":"x"}', '{"a":"x"}'],
      ["Single", '"x"', "MismatchedInputError"],
      ["Static", '{"a":"x"}', '{"a":"x","b":0}'],
      ["Forced", '{"a":"x"}', '{"a":"x","b":0}'],
    ],
  },
  {
    title: "@Data",
    java: `
      @Data class Bean {
        private String a;
        private boolean on;
        private Boolean isBig;
        @JsonProperty("c_c") private int c = 4;
        @Getter(AccessLevel.NONE) private String hid;
        private transient String t;
        @JsonIgnore private String ig;
      }
      @Data class Partly {
        private final String a;
        private String b;
        @NonNull private String c;
      }
      @Data @NoArgsConstructor @AllArgsConstructor class Plain {
        private String a = "d";
        private int b;
      }`,
    cases: [
      ["Bean", "{}", '{"a":null,"on":false,"isBig":null,"t":null,"c_c":4}'],
      [
        "Bean",
        '{"a":"x","on":true,"isBig":true,"c_c":1,"hid":"h","ig":"i"}',
        '{"a":"x","on":true,"isBig":true,"t":null,"c_c":1}',
      ],
      ["Bean", '{"t":"t"}', '{"a":null,"on":false,"isBig":null,"t":"t","c_c":4}'],
      ["Partly", '{"a":"x","b":"y","c":"z"}', '{"a":"x","c":"z","b":"y"}'],
      ["Plain", "{}", '{"a":"d","b":0}'],
      ["Plain", '{"b":1}', '{"a":"d","b":1}'],
    ],
  },
  {
    title: "@RequiredArgsConstructor",
    java: `
      @Getter @RequiredArgsConstructor class Required {
        private final String z;
        private final int a;
        private String c;
      }`,
    cases: [["Required", '{"a":1,"c":"c"}', '{"z":null,"a":1,"c":"c"}']],
  },
  {
    title: "@Jacksonized",
    java: `
      @Value @Builder @Jacksonized class Built {
        @JsonProperty("z_z") String z;
        @Builder.Default int n = 5;
        @Singular List<String> tags;
        @JsonAlias("q") String p;
      }
      @Getter @Builder @Jacksonized class Reset {
        private String a = "lost";
        private int b;
      }
      @Data @Builder @NoArgsConstructor @AllArgsConstructor @Jacksonized class Kept {
        @Builder.Default private String a = "kept";
        private String c = "lost";
      }
      @Builder @Jacksonized record BuiltRecord(String a, @JsonProperty("bb") int b) {}`,
    cases: [
      ["Built", "{}", '{"z_z":null,"n":5,"tags":[],"p":null}'],
      ["Built", '{"z_z":"z","n":1,"tags":["a"],"q":"p"}', '{"z_z":"z","n":1,"tags":["a"],"p":"p"}'],
      ["Built", '{"x":1}', "UnrecognizedPropertyError"],
      ["Reset", "{}", '{"a":null,"b":0}'],
      ["Reset", '{"b":1}', '{"a":null,"b":1}'],
      ["Kept", "{}", '{"a":"kept","c":null}'],
      ["BuiltRecord", '{"a":"x","bb":1}', '{"a":"x","bb":1}'],
    ],
  },
  {
    title: "@Builder without @Jacksonized",
    java: `
      @Value @Builder class Unbuilt {
        String a;
        @Builder.Default int n = 5;
      }`,
    cases: [
      ["Unbuilt", "{}", '{"a":null,"n":0}'],
      ["Unbuilt", '{"a":"x"}', '{"a":"x","n":0}'],
    ],
  },
  {
    title: "@SuperBuilder",
    java: `
      @Getter @SuperBuilder abstract class Parent {
        private final String id;
        @Builder.Default private final int v = 2;
      }
      @Getter @SuperBuilder @Jacksonized class Child extends Parent {
        private final String name;
      }`,
    cases: [
      ["Child", "{}", '{"id":null,"v":2,"name":null}'],
      ["Child", '{"name":"n","id":"i","v":3}', '{"id":"i","v":3,"name":"n"}'],
    ],
  },
  {
    title: "a builder named by @JsonDeserialize",
    java: `
      @Value @Builder @JsonDeserialize(builder = Named.NamedBuilder.class)
      @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
      class Named {
        String a;
        int b;
        @JsonPOJOBuilder(withPrefix = "") static class NamedBuilder {}
      }`,
    cases: [["Named", '{"a":"x"}', '{"a":"x","b":0}']],
  },
  {
    title: "@Accessors",
    java: `
      @Data @Accessors(fluent = true) class Fluent {
        @JsonProperty private String a;
        private int b;
      }
      @Data @Accessors(prefix = "m", chain = true) class Prefixed {
        private String mName;
      }`,
    cases: [
      ["Fluent", '{"a":"x"}', '{"a":"x"}'],
      ["Fluent", '{"b":1}', "UnrecognizedPropertyError"],
      ["Prefixed", '{"name":"x"}', '{"name":"x"}'],
      ["Prefixed", '{"mName":"x"}', "UnrecognizedPropertyError"],
    ],
  },
  {
    title: "@FieldDefaults and onConstructor",
    java: `
      @Getter @FieldDefaults(level = AccessLevel.PRIVATE, makeFinal = true) @AllArgsConstructor(onConstructor_ = @JsonCreator)
      class Defaults {
        String a;
      }`,
    cases: [["Defaults", '{"a":"x"}', '{"a":"x"}']],
  },
  {
    title: "@Jacksonized with fluent accessors",
    java: `@Jacksonized @Accessors(fluent = true) @Getter @Setter class Crate { private String label; private transient int cache; }`,
    cases: [["Crate", '{"label":"x"}', '{"label":"x"}']],
  },
  {
    title: "a builder that is partly written by hand",
    java: `
      @Value @Builder @Jacksonized class Page { int size; public static class PageBuilder { private int size = 9; } }
      @Value @Builder(builderClassName = "Maker", setterPrefix = "with") @Jacksonized class Leaf {
        int size; String text;
        static class Maker { @JsonAlias("length") Maker withSize(int size) { this.size = size; return this; } }
      }`,
    cases: [
      ["Page", "{}", '{"size":9}'],
      ["Leaf", '{"length":2,"text":"t"}', '{"size":2,"text":"t"}'],
    ],
  },
  {
    title: "only Lombok's own constructors apply a @Builder.Default",
    java: `
      @Data @Builder class Tray { @Builder.Default int slots = 3; public Tray() {} Tray(int slots) { this.slots = slots; } }
      @Data @Builder @NoArgsConstructor class Rack { @Builder.Default int slots = 3; Rack(int slots) { this.slots = slots; } }`,
    cases: [
      ["Tray", "{}", '{"slots":0}'],
      ["Rack", "{}", '{"slots":3}'],
    ],
  },
  {
    title: "@Builder on a factory, and @Accessors around a nested class",
    java: `
      @Getter class Cask { private int litres;
        @Builder @Jacksonized static Cask of(@JsonAlias("l") int litres) { Cask made = new Cask(); made.litres = litres; return made; } }
      @Accessors(prefix = "m") class Cellar { @Data static class Bin { private int mRow; } }`,
    cases: [
      ["Cask", '{"l":5}', '{"litres":5}'],
      ["Bin", '{"row":2}', '{"row":2}'],
    ],
  },
  {
    title: "@FieldNameConstants",
    java: `@Data @FieldNameConstants @JsonIgnoreProperties(Ledger.Fields.secret) class Ledger { String secret; int sum; }`,
    cases: [["Ledger", '{"secret":"s","sum":1}', '{"sum":1}']],
  },
  {
    title: "an enum",
    java: `
      @Getter @AllArgsConstructor enum Code {
        A("x"), B("y");
        @JsonValue private final String code;
      }`,
    cases: [["Code", '"y"', '"y"']],
  },
]);

describe("lombok.config", () => {
  const offset = (name: string, folder: string): string =>
    javaFile(`@Data class ${name} { @JsonProperty("x_offset") Integer xOffset; boolean isLit; }`, folder);
  checkRules(
    [
      {
        title: "import, clear, and the copying of annotations",
        java: "",
        cases: [
          ["Copied", '{"x_offset":1}', '{"isLit":false,"x_offset":1}'],
          ["Cleared", '{"x_offset":1}', '{"xoffset":1,"lit":false,"x_offset":1}'],
        ],
      },
    ],
    {},
    {
      "java/a/lombok.config": "\uFEFFimport ../team.config\r\n",
      "java/team.config": "lombok.getter.noIsPrefix = true\nlombok.copyJacksonAnnotationsToAccessors = true",
      "java/a/Copied.java": offset("Copied", "a"),
      "java/a/b/lombok.config": "clear lombok.getter.noIsPrefix\nlombok.copyJacksonAnnotationsToAccessors = false",
      "java/a/b/Cleared.java": offset("Cleared", "a.b"),
    },
  );
});
