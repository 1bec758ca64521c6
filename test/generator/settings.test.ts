// What the settings of a job and a lombok.config change, and where the output knowingly differs from Java.
import { describe } from "vitest";
import { checkRules } from "./rules.js";
import { javaFile } from "./workspace.js";

describe("nonNull", () => {
  checkRules(
    [
      {
        title: "a field",
        java: `class Bean { @NotNull public String a; @NonNull public String b = "b"; public String c; }`,
        cases: [
          ["Bean", '{"a":"x"}', '{"a":"x","b":"b","c":null}'],
          ["Bean", "{}", "MismatchedInputError"],
          ["Bean", '{"a":null}', "InvalidNullError"],
          ["Bean", '{"a":"x","b":null}', "InvalidNullError"],
        ],
      },
      {
        title: "a component and a type argument",
        java: `record Tagged(String note, @NotNull List<@NotNull String> tags) {}`,
        cases: [
          ["Tagged", '{"tags":["x"]}', '{"note":null,"tags":["x"]}'],
          ["Tagged", '{"tags":[null]}', "InvalidNullError"],
          ["Tagged", "{}", "MismatchedInputError"],
        ],
      },
      {
        title: "the getter of an interface or of a subclass",
        java: `
          interface Named { @NotNull String getName(); }
          @Data class Person implements Named { private String name; }
          @Data class Loose { private String id; }
          class Strict extends Loose { @Override @NotNull public String getId() { return super.getId(); } }
          @Getter @AllArgsConstructor class Parent { @NotNull private final String id; private final int n; }
          class Child extends Parent { Child() { super("child", 1); } }`,
        cases: [
          ["Person", "{}", "MismatchedInputError"],
          ["Loose", "{}", '{"id":null}'],
          ["Strict", "{}", "MismatchedInputError"],
          ["Strict", '{"id":"x"}', '{"id":"x"}'],
          ["Child", "{}", '{"id":"child","n":1}'],
        ],
      },
      {
        title: "a constraint with groups",
        java: `interface Update {} class Sometimes { @NotNull(groups = Update.class) public String id; }`,
        cases: [["Sometimes", "{}", '{"id":null}']],
      },
    ],
    { nonNull: true },
  );
});

describe("mappings, ignored annotations, renaming and long", () => {
  checkRules(
    [
      {
        title: "outside types as Java types",
        java: `
          class Outside extends org.acme.Entity {
            public org.joda.time.LocalDate day;
            public io.vavr.collection.Seq<Integer> seq;
            public org.acme.Labels labels;
          }`,
        cases: [
          [
            "Outside",
            '{"day":[2024,1,2],"seq":["1"],"labels":{"a":1}}',
            '{"day":"2024-01-02","seq":[1],"labels":{"a":"1"}}',
          ],
        ],
      },
      {
        title: "converters for a type and for a deserializer",
        java: `
          class Shouted {
            public org.acme.Shout a;
            @JsonDeserialize(contentUsing = org.acme.ShoutReader.class) public List<StringBuilder> b;
          }`,
        cases: [["Shouted", '{"a":"x","b":["y",null]}', '{"a":"X","b":["Y",null]}']],
      },
      {
        title: "an ignored annotation",
        java: `@JsonFilter("f") class Filtered { public int a; }`,
        cases: [["Renamed", '{"a":1}', '{"a":1}']],
      },
      {
        title: "long as a checked number",
        java: `record Count(long n) {}`,
        cases: [
          ["Count", '{"n":9007199254740991}', '{"n":9007199254740991}'],
          ["Count", '{"n":9007199254740993}', "InputCoercionError"],
        ],
      },
    ],
    {
      long: "number",
      rename: { "p.Filtered": "Renamed" },
      ignoreAnnotations: ["JsonFilter"],
      mappings: {
        "org.acme.Entity": "Object",
        "org.joda.time.LocalDate": "java.time.LocalDate",
        "io.vavr.collection.Seq": "java.util.List",
        "org.acme.Labels": "java.util.Map<String, String>",
        "org.acme.Shout": { from: "./src/shout.ts", export: "Shout" },
        "org.acme.ShoutReader": { from: "./src/shout.ts", export: "Shout" },
      },
    },
    {
      "src/shout.ts": `import { t } from "polymapper";
        export const Shout = t.custom(t.string, { read: (text) => text.toUpperCase(), write: (text) => text });`,
    },
  );
});

describe("code that is not run", () => {
  checkRules(
    [
      {
        title: "a computed getter that is not translated keeps what the input has",
        java: `record Name(String first, String last) { public String getFull() { return org.acme.Names.join(first, last); } }`,
        cases: [
          ["Name", '{"first":"a","last":"b","full":"a b"}', '{"first":"a","last":"b","full":"a b"}'],
          ["Name", '{"first":"a"}', '{"first":"a","last":null}'],
        ],
      },
      {
        title: "a value type that parses its text keeps the text",
        java: `
          class Port {
            private int number;
            @JsonCreator static Port parse(String text) { return new Port(Integer.parseInt(text.split("/")[0])); }
            private Port(int number) { this.number = number; }
            @JsonValue public String toString() { return number + "/tcp"; }
          }`,
        cases: [["Port", '"80/tcp"', '"80/tcp"']],
      },
      {
        title: "a date with a pattern stays text",
        java: `record Day(@JsonFormat(pattern = "dd.MM.yyyy") LocalDate day) {}`,
        cases: [["Day", '{"day":"02.01.2024"}', '{"day":"02.01.2024"}']],
      },
      {
        title: "of two constants with one value, the first is kept",
        java: `@AllArgsConstructor enum Driver { DEFAULT("file"), FILE("file"); @JsonValue final String text; }`,
        cases: [["Driver", '"file"', '"file"']],
      },
      {
        title: "Jackson's own serializers and collection types",
        java: `
          class Helped {
            @JsonSerialize(using = com.fasterxml.jackson.databind.ser.std.ToStringSerializer.class) public long id;
            @JsonDeserialize(as = TreeSet.class) public Set<String> tags;
          }`,
        cases: [["Helped", '{"id":"5","tags":["b","a"]}', '{"id":"5","tags":["a","b"]}']],
      },
      {
        title: "lombok.config",
        java: "",
        cases: [
          ["Configured", '{"name":"n"}', '{"name":"n","size":0}'],
          ["Unconfigured", '{"mName":"n"}', '{"mname":"n"}', { acceptCaseInsensitiveProperties: true }],
        ],
      },
    ],
    {},
    {
      "java/a/lombok.config":
        "# Both apply.\r\nlombok.accessors.prefix += m\r\nlombok.fieldDefaults.defaultPrivate = true\r\n",
      "java/a/b/Configured.java": javaFile("@Data class Configured { String mName; int mSize; }"),
      "java/a/c/lombok.config": "config.stopBubbling = true\n",
      "java/a/c/Unconfigured.java": javaFile("@Data class Unconfigured { String mName; }"),
    },
  );
});
