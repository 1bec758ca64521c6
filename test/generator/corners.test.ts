// Jackson's rules for the less common uses of its annotations. The expected JSON is what Jackson 2.22 writes.
import { describe } from "vitest";
import { checkRules } from "./rules.js";

const same = (type: string, json: string) => [type, json, json] as const;

describe("Jackson 2", () => {
  checkRules(
    [
      {
        title: "a class that extends a container says how its elements are written",
        java: `@JsonSerialize(contentUsing = com.fasterxml.jackson.databind.ser.std.ToStringSerializer.class)
          class Ids extends ArrayList<Long> {} class Batch { public Ids ids; public List<Ids> more; }`,
        cases: [same("Batch", '{"ids":["1","2"],"more":[["3"]]}')],
      },
      {
        title: "a creator's any-setter has an empty map, and a record's is written as a property",
        java: `class Parcel { final Map<String, Object> extras;
            @JsonCreator Parcel(@JsonProperty("code") String code, @JsonAnySetter Map<String, Object> extras) { this.extras = extras; }
            public Map<String, Object> getExtras() { return extras; } }
          record Packet(String code, @JsonAnySetter Map<String, Object> extras) {}`,
        cases: [
          ["Parcel", '{"code":"p"}', '{"extras":{}}'],
          ["Packet", '{"code":"p","weight":3}', '{"code":"p","extras":{"weight":3}}'],
        ],
      },
      {
        title: "a hierarchy with a list among its subtypes loses nothing",
        java: `@JsonTypeInfo(use = Id.NAME) @JsonSubTypes({@Type(One.class), @Type(Many.class)}) interface Rows {}
          record One(String id) implements Rows {} class Many extends ArrayList<One> implements Rows {}
          record Doc(Rows rows) {}`,
        cases: [same("Doc", '{"rows":["Many",[{"@type":"One","id":"a"}]]}')],
      },
      {
        title: "a delegating creator without parameters reads an empty object",
        java: `@JsonSerialize class Ack { private Ack() {}
          @JsonCreator(mode = JsonCreator.Mode.DELEGATING) static Ack only() { return new Ack(); } }`,
        cases: [same("Ack", "{}")],
      },
      {
        title: "a class with two creators is kept whole",
        java: `class Twice { public int a; @JsonCreator Twice(@JsonProperty("a") int a) {}
          @JsonCreator Twice(@JsonProperty("a") int a, @JsonProperty("b") int b) {} } record Outer(Twice twice, int n) {}`,
        cases: [same("Outer", '{"twice":{"a":1,"b":2},"n":3}')],
      },
      {
        title: "what a creator hands to an unknown superclass, or takes as an external id, is written back",
        java: `class Sheet extends org.acme.Paper { public int own;
            @JsonCreator Sheet(@JsonProperty("size") int count, @JsonProperty("own") int own) { super(count); this.own = own; } }
          class Letter { @JsonTypeInfo(use = Id.CUSTOM, include = As.EXTERNAL_PROPERTY, property = "kind") public final Object body;
            @JsonCreator Letter(@JsonProperty("kind") String kind, @JsonProperty("body") Object body) { this.body = body; } }`,
        cases: [same("Sheet", '{"own":1,"size":2}'), same("Letter", '{"body":{"n":1},"kind":"k"}')],
      },
      {
        title: "a key of a class without a @JsonValue is its text",
        java: `record Sku(String a, int b) {} class Counts extends HashMap<Sku, Integer> {}
          record Stock(Counts counts, Map<List<String>, Integer> lists) {}`,
        cases: [same("Stock", '{"counts":{"bolt":4},"lists":{"[a]":1}}'), same("Counts", '{"bolt":4}')],
      },
      {
        title: "a declared subtype is read by its own name too",
        java: `@JsonTypeInfo(use = Id.NAME) @JsonSubTypes(@Type(value = Saw.class, name = "saw")) class Tool {}
          @JsonTypeName("HandSaw") class Saw extends Tool {}`,
        cases: [
          ["Saw", '{"@type":"HandSaw"}', '{"@type":"saw"}'],
          ["Tool", '{"@type":"HandSaw"}', "InvalidTypeIdError"],
        ],
      },
      {
        title: "a single value is a list even if its elements are kept whole",
        java: `class Mail { @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY) public List<org.acme.Address> to; }`,
        cases: [["Mail", '{"to":"ada"}', '{"to":["ada"]}']],
      },
      {
        title: "@JsonTypeId supplies the id, and is no property of its own",
        java: `@JsonTypeInfo(use = Id.NAME, property = "sort", visible = true)
          @JsonSubTypes(@Type(value = Van.class, names = {"van", "bus"})) class Vehicle { @JsonTypeId public String sort; }
          class Van extends Vehicle { public int load; }
          @JsonTypeInfo(use = Id.NAME) @JsonSubTypes(@Type(value = Bee.class, name = "bee"))
          abstract class Insect { @JsonTypeId public String getKind() { return "bee"; } } class Bee extends Insect { public int legs; }`,
        cases: [same("Vehicle", '{"sort":"bus","load":9}'), same("Insect", '{"@type":"bee","legs":6}')],
      },
      {
        title: "type information on a property wraps the scalars that JSON does not show",
        java: `enum Hue { RED } class Cell { @JsonTypeInfo(use = Id.CLASS) public List<Date> days;
          @JsonTypeInfo(use = Id.NAME, include = As.WRAPPER_OBJECT) public Long big; @JsonTypeInfo(use = Id.CLASS) public Hue hue;
          @JsonTypeInfo(use = Id.CLASS) public Integer small; }`,
        cases: [same("Cell", '{"days":[["java.util.Date",1]],"big":{"Long":1},"hue":["p.Hue","RED"],"small":1}')],
      },
      {
        title: "a value under ? or a raw type keeps its digits",
        java: `class Box<T> { public T item; } class Crate<T extends One> extends Box<T> {} record Reply(Box<?> open, Box raw) {}`,
        cases: [
          same("Reply", '{"open":{"item":9007199254740993},"raw":{"item":[9007199254740993]}}'),
          ["Crate", '{"item":5}', "MismatchedInputError"],
        ],
      },
      {
        title: "NON_NULL writes the null that a getter wraps in an Optional",
        java: `@JsonInclude(JsonInclude.Include.NON_NULL) class Wrapping { private String a; private String b; private String c;
          public Optional<String> getA() { return Optional.ofNullable(a); }
          public Optional<String> getB() { return Optional.ofNullable(b); } public void setB(String b) { this.b = b; }
          public String getC() { return c; } }`,
        cases: [["Wrapping", "{}", '{"a":null,"b":null}'], same("Wrapping", '{"a":"x","b":"y"}')],
      },
      {
        title: "the annotations beside a @JsonValue apply to the value",
        java: `class Login { public String user; public String pin; }
          record Profile(@JsonValue @JsonIgnoreProperties("pin") Login login) {}
          record Day(@JsonValue @JsonFormat(pattern = "dd.MM.yyyy") LocalDate date) {}
          record Raw(@JsonValue @JsonRawValue String text) {} record Values(Day day, Raw raw) {}`,
        cases: [
          ["Profile", '{"user":"ada","pin":"1"}', '{"user":"ada"}'],
          same("Values", '{"day":"04.03.2031","raw":{"a":1}}'),
          same("Ids", '["9007199254740993"]'),
        ],
      },
      {
        title: "a @JsonValue over fields that only constants have is what was read",
        java: `class Carrier { static final Carrier AIR = new Carrier("air"), ROAD = new Carrier("road"); private final String code;
          Carrier(String code) { this.code = code; } public String getCode() { return code; }
          @JsonCreator static Carrier named(String given) { return "air".equals(given) ? AIR : ROAD; }
          @JsonValue public String text() { return getCode().toLowerCase(Locale.ROOT); } }
          class Lane { static final Map<String, Lane> ALL = new HashMap<>(); private final int n; private Lane(int n) { this.n = n; }
            @JsonCreator static Lane of(@JsonProperty("name") String name) { return ALL.get(name); }
            public String getName() { return "n" + n; } public int getTwice() { return n * 2; } }
          class Route { static final Route ONLY = new Route("a", 1); private final String from; private int days;
            Route(String from, int days) { this.from = from; this.days = days; }
            @JsonCreator static Route of(String text) { return ONLY; } @JsonValue String text() { return from + ":" + days; } }`,
        cases: [same("Carrier", '"air"'), same("Lane", '{"name":"n3","twice":6}'), same("Route", '"a:1"')],
      },
      {
        title: "an abstract class with a factory has its @JsonValue",
        java: `abstract class Codes { @JsonValue public abstract List<String> all();
            @JsonCreator static Codes of(List<String> all) { return new Listed(all); } }
          class Listed extends Codes { private final List<String> all; Listed(List<String> all) { this.all = all; }
            public List<String> all() { return all; } } record Coded(Codes codes) {}`,
        cases: [same("Coded", '{"codes":["a"]}')],
      },
      {
        title: "an enum has one creator for objects and one for its code",
        java: `@JsonFormat(shape = JsonFormat.Shape.OBJECT) enum Tier { BASIC("b"), PLUS("p");
          private final String code; Tier(String code) { this.code = code; } public String getCode() { return code; }
          @JsonCreator static Tier of(@JsonProperty("code") String code) { return parse(code); }
          @JsonCreator(mode = JsonCreator.Mode.DELEGATING) static Tier parse(String code) { return code.equals("p") ? PLUS : BASIC; } }`,
        cases: [["Tier", '"p"', '{"code":"p"}'], same("Tier", '{"code":"p"}')],
      },
      {
        title: "an ObjectNode is an object, and an ArrayNode an array",
        java: `import com.fasterxml.jackson.databind.node.*; record Nodes(ObjectNode object, ArrayNode array) {}`,
        cases: [
          same("Nodes", '{"object":{"2":1.10,"1":9007199254740993},"array":[1.10]}'),
          same("Nodes", '{"object":null,"array":null}'),
          ["Nodes", '{"object":5}', "MismatchedInputError"],
          ["Nodes", '{"array":{}}', "MismatchedInputError"],
        ],
      },
      {
        title: "static typing keeps the type",
        java: `class Typed { @JsonSerialize(typing = JsonSerialize.Typing.STATIC) public Van van; public int n; }`,
        cases: [["Typed", '{"n":"1"}', '{"van":null,"n":1}']],
      },
    ],
    { long: undefined },
  );
});

describe("Jackson 3", () => {
  checkRules(
    [
      {
        title: "a sole constructor counts beside one without parameters, unless that is marked",
        java: `class Seat { private final String row; private final int n; protected Seat() { this(null, 0); }
            public Seat(String row, int n) { this.row = row.toUpperCase(); this.n = n; }
            public String getRow() { return row; } public int getN() { return n; } }
          class Stool { public String row; @JsonCreator Stool() {} public Stool(String row, int n) { this.row = "other"; } }`,
        cases: [["Seat", '{"row":"f","n":1}', '{"row":"F","n":1}'], same("Stool", '{"row":"f"}')],
      },
      {
        title: "a class's inclusion of content holds for its maps",
        java: `@JsonInclude(content = JsonInclude.Include.NON_NULL) class Labels { public Map<String, String> values; }`,
        cases: [["Labels", '{"values":{"a":null}}', '{"values":{}}']],
      },
    ],
    { jackson: 3 },
  );
});

describe("Jackson 3.0, by the build", () => {
  const jackson =
    "<groupId>tools.jackson.core</groupId><artifactId>jackson-databind</artifactId><version>3.0.2</version>";
  checkRules(
    [
      {
        title: "a class's inclusion of content has no effect",
        java: `@JsonInclude(content = JsonInclude.Include.NON_NULL) class Labels { public Map<String, String> values; }`,
        cases: [same("Labels", '{"values":{"a":null}}')],
      },
    ],
    { jackson: 3 },
    { "pom.xml": `<project><dependencies><dependency>${jackson}</dependency></dependencies></project>` },
  );
});
