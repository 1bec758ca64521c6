// Which fields, getters and setters make a property.
import { checkRules } from "./rules.js";

checkRules([
  {
    title: "a named property is written last",
    java: `
      class SameName {
        @JsonProperty("a") public int a;
        public int b;
        @JsonProperty("z") public int c;
        @JsonProperty("d") public int d;
        public int e;
      }
      class Shadow extends SameName {
        public int b = 7;
        public int f;
      }`,
    cases: [
      ["SameName", "{}", '{"b":0,"e":0,"a":0,"z":0,"d":0}'],
      ["Shadow", "{}", '{"b":7,"e":0,"f":0,"a":0,"z":0,"d":0}'],
      ["Shadow", '{"b":1}', '{"b":1,"e":0,"f":0,"a":0,"z":0,"d":0}'],
    ],
  },
  {
    title: "a getter alone is not read",
    java: `
      class GetOnly {
        public int a;
        public String getKind() { return "k"; }
      }`,
    cases: [
      ["GetOnly", '{"kind":"x"}', "UnrecognizedPropertyError"],
      ["GetOnly", "{}", '{"a":0,"kind":"k"}'],
    ],
  },
  {
    title: "no naming strategy changes an ignored name",
    java: `
      class Pin {
        public int a;
        @JsonIgnore public String pinCode;
      }`,
    cases: [
      ["Pin", '{"pin_code":"x"}', "UnrecognizedPropertyError", { propertyNamingStrategy: "SNAKE_CASE" }],
      ["Pin", '{"pinCode":"x"}', '{"a":0}', { propertyNamingStrategy: "SNAKE_CASE" }],
      ["Pin", '{"pinCode":"x"}', "IgnoredPropertyError", { failOnIgnoredProperties: true }],
    ],
  },
  {
    title: "an ignored member loses its name",
    java: `
      class Hidden {
        public int a;
        @JsonIgnore @JsonProperty("x_y") public String x;
      }
      record HiddenRecord(int a, @JsonIgnore @JsonProperty("x_y") String x, int b) {}`,
    cases: [
      ["Hidden", '{"x_y":"x"}', "UnrecognizedPropertyError"],
      ["Hidden", '{"x":"x"}', '{"a":0}'],
      ["HiddenRecord", '{"x_y":"x"}', "UnrecognizedPropertyError"],
      ["HiddenRecord", '{"x":"x"}', '{"a":0,"b":0}'],
      ["HiddenRecord", '{"a":1,"b":2}', '{"a":1,"b":2}'],
    ],
  },
  {
    title: "an any-setter gets ignored names",
    java: `
      class CatchAll {
        @JsonIgnore public String x;
        @JsonProperty(access=READ_ONLY) public String r;
        Map<String,Object> m = new LinkedHashMap<>();
        @JsonAnySetter void put(String k, Object v) { m.put(k,v); }
        @JsonAnyGetter public Map<String,Object> getM() { return m; }
        public int z;
      }`,
    cases: [["CatchAll", '{"x":"x","q":1}', '{"r":null,"z":0,"x":"x","q":1}']],
  },
  {
    title: "read-only and write-only components",
    java: `
      record Login(@JsonProperty(access=READ_ONLY) String id, String name, @JsonProperty(access=WRITE_ONLY) String pw) {}
      record RenamedId(String name, @JsonProperty(value="the_id", access=READ_ONLY) String id, int z) {}`,
    cases: [
      ["Login", '{"id":"1","name":"n","pw":"p"}', '{"id":null,"name":"n"}'],
      ["Login", '{"id":"1"}', "IgnoredPropertyError", { failOnIgnoredProperties: true }],
      ["RenamedId", '{"the_id":"1","name":"n"}', '{"name":"n","z":0,"the_id":null}'],
      ["RenamedId", '{"id":"1"}', '{"name":null,"z":0,"the_id":null}'],
    ],
  },
  {
    title: "a getter and a setter with different names",
    java: `
      class Split {
        private int v;
        @JsonProperty("out") public int getV() { return v; }
        @JsonProperty("in") public void setV(int v) { this.v=v; }
      }`,
    cases: [
      ["Split", '{"in":1}', '{"out":1}'],
      ["Split", '{"out":1}', "UnrecognizedPropertyError"],
      ["Split", '{"v":1}', "UnrecognizedPropertyError"],
    ],
  },
  {
    title: "two properties over one field",
    java: `
      class IsFlag {
        @JsonProperty("is_x") private boolean isX;
        public boolean isX() { return isX; }
        public void setX(boolean x) { this.isX=x; }
      }
      class XAxis {
        public int xAxis;
        public int getXAxis() { return xAxis; }
      }`,
    cases: [
      ["IsFlag", '{"is_x":true}', '{"x":true,"is_x":true}'],
      ["IsFlag", '{"x":true}', '{"x":true,"is_x":true}'],
      ["XAxis", '{"xAxis":2}', '{"xAxis":2,"xaxis":2}'],
      ["XAxis", '{"xaxis":2}', "UnrecognizedPropertyError"],
    ],
  },
  {
    title: "one ignored accessor beside a marked one",
    java: `
      class IgnoredSetter {
        private String a;
        @JsonProperty public String getA() { return a; }
        @JsonIgnore public void setA(String a) { this.a=a; }
      }
      class IgnoredGetter {
        private String a;
        public int b;
        @JsonIgnore public String getA() { return a; }
        @JsonProperty public void setA(String a) { this.a=a; }
      }
      class IgnoredField {
        @JsonIgnore private String a;
        @JsonProperty public String getA() { return a; }
      }`,
    cases: [
      ["IgnoredSetter", '{"a":"x"}', '{"a":null}'],
      ["IgnoredGetter", '{"a":"x"}', '{"b":0}'],
      ["IgnoredField", '{"a":"x"}', '{"a":null}'],
    ],
  },
  {
    title: "hidden fields behind getters",
    java: `
      class Inferred {
        private final List<String> stops = new ArrayList<>();
        private int n;
        public List<String> getStops() { return stops; }
        public int getN() { return n; }
      }`,
    cases: [
      ["Inferred", '{"stops":["a"]}', '{"stops":["a"],"n":0}', { inferPropertyMutators: false }],
      ["Inferred", '{"n":1}', "UnrecognizedPropertyError", { inferPropertyMutators: false }],
      ["Inferred", '{"stops":["a"],"n":1}', '{"stops":["a"],"n":1}', { allowFinalFieldsAsMutators: false }],
    ],
  },
  {
    title: "transient and static fields",
    java: `
      class Fleeting {
        private transient int a;
        public int getA() { return a; }
        public transient int b;
        @JsonProperty public transient int c;
        public static int s;
      }`,
    cases: [
      ["Fleeting", "{}", '{"c":0,"a":0}'],
      ["Fleeting", '{"a":1}', "UnrecognizedPropertyError"],
      ["Fleeting", '{"c":1}', '{"c":1,"a":0}'],
    ],
  },
  {
    title: "a private setter",
    java: `
      class PrivSet {
        private int a;
        private void setA(int a) { this.a=a; }
        public int b;
        protected int getB2() { return b; }
      }`,
    cases: [["PrivSet", '{"a":1}', '{"b":0}']],
  },
  {
    title: "annotations of an interface",
    java: `
      interface HasName {
        @JsonProperty("full_name") String getName();
        @JsonIgnore String getSecret();
        default String getTag() { return "t"; }
      }
      class Named implements HasName {
        private String label;
        private String secret;
        public int z;
        public String getName() { return label; }
        public void setName(String n) { label = n; }
        public String getSecret() { return secret; }
      }`,
    cases: [
      ["Named", '{"full_name":"x","secret":"s"}', '{"z":0,"tag":"t","full_name":"x"}'],
      ["Named", '{"name":"x"}', "UnrecognizedPropertyError"],
    ],
  },
  {
    title: "annotations of a record's own accessor",
    java: `
      record Over(@JsonProperty("x") int a, int b) {
        @Override public int a() { return a; }
      }
      record Over2(int a, int b) {
        @Override @JsonProperty("x") public int a() { return a; }
      }`,
    cases: [
      ["Over", '{"x":1,"b":2}', '{"x":1,"b":2}'],
      ["Over2", '{"x":1,"b":2}', '{"x":1,"b":2}'],
    ],
  },
  {
    title: "an ignored type",
    java: `
      @JsonIgnoreType class Secret {
        public int s;
      }
      class HasSecret {
        public Secret s;
        public int a;
      }`,
    cases: [["HasSecret", '{"s":{"s":1},"a":1}', '{"a":1}']],
  },
  {
    title: "@JsonIncludeProperties",
    java: `
      @JsonIncludeProperties({"a"}) class Only {
        public int a;
        public int b;
      }`,
    cases: [["Only", '{"a":1,"b":2,"c":3}', '{"a":1}']],
  },
  {
    title: "@JsonAutoDetect",
    java: `
      @JsonAutoDetect(fieldVisibility=JsonAutoDetect.Visibility.ANY, getterVisibility=JsonAutoDetect.Visibility.NONE)
      class Auto {
        private int mA;
        public int getA() { return mA; }
        public void setA(int a) { mA = a; }
        public boolean isB() { return true; }
      }`,
    cases: [
      ["Auto", '{"mA":1}', '{"mA":1,"b":true}'],
      ["Auto", '{"a":2}', '{"mA":2,"b":true}'],
    ],
  },
  {
    title: "indexes",
    java: `
      class Indexed {
        @JsonProperty(index=2) public int a;
        public int b;
        @JsonProperty(index=1) public int c;
      }`,
    cases: [["Indexed", "{}", '{"c":0,"a":0,"b":0}']],
  },
  {
    title: "annotations on a private field",
    java: `
      class Marked {
        @JsonInclude(JsonInclude.Include.NON_NULL) @JsonAlias("aa") private String a;
        private int b;
        public String getA() { return a; }
        @JsonFormat(shape=JsonFormat.Shape.STRING) private int c;
        @JsonSetter private int d;
        @JsonAlias("ee") private int e;
        public void setE(int e) { this.e = e; }
      }`,
    cases: [
      ["Marked", "{}", '{"c":"0"}'],
      ["Marked", '{"aa":"x","c":1,"d":2}', '{"a":"x","c":"1"}'],
      ["Marked", '{"ee":1}', "UnrecognizedPropertyError"],
    ],
  },
  {
    title: "the order of creator, field, getter and named properties",
    java: `
      class Ordered {
        public int z;
        @JsonProperty("y_y") public int y;
        private final int c;
        private int g;
        public int getG() { return g; }
        public String getK() { return "k"; }
        Ordered(@JsonProperty("c") int c) { this.c = c; }
        public int getC() { return c; }
      }
      class OrderedChild extends Ordered {
        public int s;
        OrderedChild() { super(1); }
      }`,
    cases: [
      ["Ordered", "{}", '{"c":0,"z":0,"g":0,"k":"k","y_y":0}'],
      ["Ordered", "{}", '{"c":0,"g":0,"k":"k","y_y":0,"z":0}', { sortPropertiesAlphabetically: true }],
      ["Ordered", "{}", '{"c":0,"z":0,"g":0,"k":"k","y_y":0}', { propertyNamingStrategy: "SNAKE_CASE" }],
      ["OrderedChild", "{}", '{"z":0,"c":1,"g":0,"s":0,"k":"k","y_y":0}'],
    ],
  },
  {
    title: "a getter that wraps its field in an Optional",
    java: `
      class OptGet {
        private String a;
        public Optional<String> getA() { return Optional.ofNullable(a); }
        public void setA(String a) { this.a = a; }
      }`,
    cases: [
      ["OptGet", "{}", '{"a":null}'],
      ["OptGet", '{"a":"x"}', '{"a":"x"}'],
    ],
  },
  {
    title: "type arguments through two superclasses",
    java: `
      class Mid<X, Y> {
        public X x;
        public Y y;
      }
      class Low<Z> extends Mid<List<Z>, Z> {}
      class Lowest extends Low<Letter> {
        public Low<Integer> l;
        public Mid<?, String> w;
      }`,
    cases: [
      [
        "Lowest",
        '{"x":["A"],"y":1,"l":{"x":["1"],"y":"2"},"w":{"x":1,"y":2}}',
        '{"x":["A"],"y":"B","l":{"x":[1],"y":2},"w":{"x":1,"y":"2"}}',
      ],
    ],
  },
  {
    title: "the bound of a raw type",
    java: `
      class Bounded<T extends Indexed> {
        public T t;
        public List<T> ts;
      }`,
    cases: [["Bounded", '{"t":{"a":1},"ts":[{}]}', '{"t":{"c":0,"a":1,"b":0},"ts":[{"c":0,"a":0,"b":0}]}']],
  },
  {
    title: "initializers",
    java: `
      class Inits {
        static final int Kind = 6 * 7;
        static final String P = "a" + Kind + 'c' + 1.0;
        public int a = Kind << 1;
        public String b = P;
        public long c = Long.MAX_VALUE;
        public char d;
        public char e = 'x';
        public float f = 0.1f;
        public double g = 1;
        public BigDecimal h = new BigDecimal("1.50");
        public BigInteger i = BigInteger.TEN;
        public List<String> j = new ArrayList<>(List.of("x"));
        public int[] k = {1,2};
        public Map<String,Integer> l = Map.of("a", 1);
        public Optional<String> m = Optional.empty();
        public byte[] n = {1,-1};
        public Boolean o = Boolean.TRUE;
        public Letter p = Letter.B;
        public Object q = 5;
        public Indexed r = new Indexed();
        public String s = """
          a "b"
            c\\ttab \\u00e9 😀 */""";
        public int t = 0x7f_ff, u = 017, v = -1 >>> 28;
        public Set<Letter> w = EnumSet.noneOf(Letter.class);
        public OptionalInt x;
        public Number y = 2;
      }`,
    cases: [
      [
        "Inits",
        "{}",
        '{"a":84,"b":"a42c1.0","c":9223372036854775807,"d":"\\u0000","e":"x","f":0.1,"g":1.0,"h":1.50,"i":10,"j":["x"],"k":[1,2],"l":{"a":1},"m":null,"n":"Af8=","o":true,"p":"B","q":5,"r":{"c":0,"a":0,"b":0},"s":"a \\"b\\"\\n  c\\ttab é 😀 */","t":32767,"u":15,"v":15,"w":[],"x":null,"y":2}',
      ],
    ],
  },
  {
    title: "an enum is written by name, whatever toString gives",
    java: `
      enum Letter {
        A, B;
        @Override public String toString() { return "z"; }
      }`,
    cases: [
      ["Letter", '"A"', '"A"'],
      ["Letter", "1", '"B"'],
    ],
  },
  {
    title: "@JsonValue of an enum, from its name or a constant's body",
    java: `
      enum Lower {
        A_B, C { @Override String v() { return "see"; } };
        @JsonValue String v() { return name().toLowerCase(); }
      }`,
    cases: [
      ["Lower", '"a_b"', '"a_b"'],
      ["Lower", '"see"', '"see"'],
      ["Lower", '"A_B"', "InvalidFormatError"],
      ["Lower", "0", '"a_b"'],
    ],
  },
  {
    title: "@JsonValue of an enum, through chained constructors",
    java: `
      enum Chained {
        A("x", 1), B("y");
        final String s;
        Chained(String s) { this(s, 0); }
        Chained(String t, int i) { s = t; }
        @JsonValue public String toString() { return s; }
      }`,
    cases: [
      ["Chained", '"x"', '"x"'],
      ["Chained", '"y"', '"y"'],
    ],
  },
  {
    title: "an enum by ordinal",
    java: `
      @JsonFormat(shape=JsonFormat.Shape.NUMBER) enum Ordinal {
        A, B
      }`,
    cases: [
      ["Ordinal", "1", "1"],
      ["Ordinal", '"B"', "1"],
    ],
  },
  {
    title: "an annotated class without properties",
    java: `
      @JsonIgnoreProperties(ignoreUnknown=true) class Empty {}`,
    cases: [["Empty", '{"a":1}', "{}"]],
  },
]);
