// Features that meet in one model. Where no Java code has to run, each expected result is that of Jackson 2.22.
import { checkRules } from "./rules.js";

checkRules([
  {
    title: "defaults that are parsed from text",
    java: `class Parsed { public Boolean on = new Boolean("True"); public Double rate = new Double("1e2"); }`,
    cases: [["Parsed", "{}", '{"on":true,"rate":100.0}']],
  },
  {
    title: "a custom deserializer on a parameter whose field is a property of another name",
    java: `
      class CommaList extends com.fasterxml.jackson.databind.JsonDeserializer<List<String>> {}
      class Bid {
        private final List<String> marks;
        @JsonCreator Bid(@JsonProperty("m") @JsonDeserialize(using = CommaList.class) List<String> given) { marks = given; }
        @JsonInclude(JsonInclude.Include.NON_EMPTY) public List<String> getMarks() { return marks; }
      }`,
    cases: [["Bid", '{"m":""}', "{}"]],
  },
  {
    title: "a field that is read as another type than an interface's getter has",
    java: `
      class Disk { public String id; }
      interface Booted { Disk getDisk(); }
      class Host implements Booted {
        public int cores;
        @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) public Object disk;
        public Disk getDisk() { return disk instanceof Disk known ? known : null; }
      }`,
    cases: [["Host", '{"disk":"","cores":2}', '{"cores":2}']],
  },
  {
    title: "two getters of an interface, of different types, over one field",
    java: `
      class Cargo { public String text; }
      interface Laden { String getLoad(); Cargo getLoadItem(); }
      class Barge implements Laden {
        private Cargo load;
        public String getLoad() { return System.getProperty(load.text); }
        public Cargo getLoadItem() { return load; }
      }`,
    cases: [["Barge", "{}", '{"load":null,"loadItem":null}']],
  },
  {
    title: "an interface's getter that a superclass computes",
    java: `
      interface Stamped { String getStamp(); }
      class Clocked { public int n; public String getStamp() { return System.getProperty("stamp"); } }
      class Slip extends Clocked implements Stamped {}`,
    cases: [["Slip", '{"n":1,"stamp":"a"}', '{"n":1,"stamp":"a"}']],
  },
  {
    title: "an interface's getter over a superclass's property that is read as another type",
    java: `
      interface Coded { String getCode(); }
      class Numbered { protected Integer code; public String getCode() { return code == null ? null : "c" + code; } }
      class Voucher extends Numbered implements Coded {}`,
    cases: [["Voucher", '{"code":null}', '{"code":null}']],
  },
  {
    title: "a boxed field behind an interface's primitive getter",
    java: `
      interface Listening { int getPort(); }
      class Socket implements Listening { private Integer port; public int getPort() { return port; } }`,
    cases: [["Socket", '{"port":80}', '{"port":80}']],
  },
  {
    title: "an Optional that a superclass has as a constant",
    java: `
      class Plain { public Optional<String> getNote() { return Optional.empty(); } }
      class Noted extends Plain { private Optional<String> note; public Optional<String> getNote() { return note; } }`,
    cases: [["Noted", '{"note":"a"}', '{"note":"a"}']],
  },
  {
    title: "an abstract class between two that compute a property",
    java: `
      class Square { public int side; public int getArea() { return side * side; } }
      abstract class Prism extends Square {}
      class Cube extends Prism { public int getArea() { return 6 * side * side; } }`,
    cases: [["Cube", '{"side":2}', '{"side":2,"area":24}']],
  },
  {
    title: "an absent Optional is empty for a creator, and null for a field",
    java: `
      @JsonInclude(JsonInclude.Include.NON_NULL) record Seat(Optional<String> label) {}
      @JsonInclude(JsonInclude.Include.NON_NULL) class Berth { public Optional<String> label; }`,
    cases: [
      ["Seat", "{}", '{"label":null}'],
      ["Berth", "{}", "{}"],
    ],
  },
  {
    title: "a class with properties and a creator from a string",
    java: `
      class Tag { public String text; public Tag() {} public Tag(String text) { this.text = text; } }
      class Tagged { @JsonUnwrapped(prefix = "tag_") public Tag tag; }
      @JsonTypeInfo(use = Id.DEDUCTION) @JsonSubTypes({@Type(Mail.class), @Type(Phone.class)}) interface Contact {}
      class Mail implements Contact { public String to; public Mail() {} public Mail(String to) { this.to = to; } }
      class Phone implements Contact { public String number; }`,
    cases: [
      ["Tagged", '{"tag_text":"a"}', '{"tag_text":"a"}'],
      ["Contact", '{"to":"a"}', '{"to":"a"}'],
    ],
  },
  {
    title: "a type parameter that no member uses",
    java: `
      @JsonTypeInfo(use = Id.NAME) @JsonSubTypes(@Type(Ping.class)) sealed interface Query<R> permits Ping {}
      record Ping(int n) implements Query<String> {}`,
    cases: [["Query", '{"@type":"Ping"}', '{"@type":"Ping","n":0}']],
  },
  {
    title: "a getter alone, of a type that is converted",
    java: `
      class Ranks {
        private final TreeSet<Integer> hidden = new TreeSet<>();
        public TreeSet<Integer> getSorted() { return hidden; }
        public long getVersion() { return 2; }
      }`,
    cases: [
      ["Ranks", '{"sorted":[10,9]}', '{"sorted":[9,10],"version":2}'],
      ["Ranks", '{"version":3}', "UnrecognizedPropertyError"],
    ],
  },
  {
    title: "ignoreUnknown does not cover ignored properties",
    java: `@JsonIgnoreProperties(value = "old", ignoreUnknown = true) record Lenient(int a) {}`,
    cases: [
      ["Lenient", '{"other":1}', '{"a":0}', { failOnIgnoredProperties: true }],
      ["Lenient", '{"old":1}', "IgnoredPropertyError", { failOnIgnoredProperties: true }],
    ],
  },
  {
    title: "a value with two forms, one of which code converts, is written as Java writes it",
    java: `
      class Mount {
        private final String path;
        public Mount(String path) { this.path = path; }
        @JsonCreator static Mount of(Map<String, String> parts) { return new Mount(parts.get("path")); }
        @JsonValue public String toString() { return path; }
      }`,
    cases: [
      ["Mount", '"/srv"', '"/srv"'],
      ["Mount", '{"path":"/srv"}', '"/srv"'],
    ],
  },
  {
    title: "inclusion",
    java: `
      @JsonInclude(JsonInclude.Include.NON_DEFAULT) class Paging { public String sort = "date"; public String after; }
      class Sparse {
        public Map<String, String> all;
        @JsonInclude(JsonInclude.Include.NON_NULL) public Map<String, String> own;
        public JsonNode node;
      }`,
    cases: [
      ["Paging", '{"sort":null,"after":""}', '{"sort":null,"after":""}'],
      ["Paging", '{"sort":"date","after":null}', "{}"],
      [
        "Sparse",
        '{"all":{"a":null},"own":{"a":null}}',
        '{"all":{},"own":{"a":null}}',
        { serializationInclusion: "NON_NULL" },
      ],
      ["Sparse", '{"all":{"a":""},"node":{}}', "{}", { serializationInclusion: "NON_EMPTY" }],
    ],
  },
  {
    title: "an enum with numbers as the key of a map",
    java: `
      enum Code { TEN(10), FIVE(5); @JsonValue final int n; Code(int n) { this.n = n; } }
      record Codes(Map<Code, String> names) {}`,
    cases: [["Codes", '{"names":{"5":"a"}}', '{"names":{"5":"a"}}', { allowCoercionOfScalars: false }]],
  },
  {
    title: "a field that hides one of another type still compiles",
    java: `class Counted { public int a = 1; } class Labelled extends Counted { public String a = "s"; }`,
    cases: [["Counted", "{}", '{"a":1}']],
  },
  {
    title: "an any-setter gets only included names",
    java: `
      @JsonIncludeProperties({"a", "q"}) class Sieve {
        public int a, b;
        @JsonAnySetter @JsonAnyGetter Map<String, Object> rest = new LinkedHashMap<>();
      }`,
    cases: [["Sieve", '{"a":1,"b":2,"q":3,"z":4}', '{"a":1,"q":3}']],
  },
  {
    title: "an EnumSet passes over null",
    java: "enum Day { MON, TUE } class Week { public EnumSet<Day> days; }",
    cases: [
      ["Week", '{"days":["TUE",null,"MON"]}', '{"days":["MON","TUE"]}'],
      ["Week", '{"days":["SUN","MON"]}', '{"days":["MON"]}', { readUnknownEnumValuesAsNull: true }],
    ],
  },
  {
    title: "a class's rule for content has no effect",
    java: `
      @JsonInclude(value = JsonInclude.Include.NON_NULL, content = JsonInclude.Include.NON_NULL)
      class Bag { public Map<String, String> items; public String note; }`,
    cases: [["Bag", '{"items":{"a":null}}', '{"items":{"a":null}}']],
  },
  {
    title: "a builder's properties are no arguments of a creator",
    java: `@Builder @Jacksonized record Quota(@JsonProperty("max") int limit, String name) {}`,
    cases: [
      ["Quota", '{"name":"a"}', '{"max":0,"name":"a"}', { failOnNullForPrimitives: true }],
      ["Quota", "{}", '{"max":0,"name":null}', { failOnMissingCreatorProperties: true }],
      ["Quota", '{"max":null}', "InvalidNullError", { failOnNullForPrimitives: true }],
    ],
  },
]);
