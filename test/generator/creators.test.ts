// Which constructor or factory reads a value, and what it sets.
import { checkRules } from "./rules.js";

checkRules([
  {
    title: "a sole constructor of any visibility",
    java: `
      class PrivCtor {
        public final int a;
        public final int b;
        private PrivCtor(int a, int b) { this.a=a; this.b=b; }
      }
      class PkgCtor {
        public final int a;
        public final int b;
        PkgCtor(int b, int a) { this.a=a; this.b=b; }
      }`,
    cases: [
      ["PrivCtor", '{"a":1,"b":2}', '{"a":1,"b":2}'],
      ["PkgCtor", '{"a":1,"b":2}', '{"b":2,"a":1}'],
    ],
  },
  {
    title: "a constructor from a string",
    java: `
      class PrivOne {
        public String a;
        PrivOne() {}
        private PrivOne(String a) { this.a=a; }
      }`,
    cases: [
      ["PrivOne", '"x"', '{"a":"x"}'],
      ["PrivOne", '{"a":"y"}', '{"a":"y"}'],
      ["PrivOne", '""', '{"a":""}'],
    ],
  },
  {
    title: "several constructors",
    java: `
      class TwoCtors {
        public int a;
        public int b;
        public TwoCtors(int a, int b) { this.a=a; this.b=b; }
        public TwoCtors(int a) { this.a=a; }
      }
      class TwoCtors2 {
        public int a;
        public int b;
        public TwoCtors2(int a, int b) { this.a=a; this.b=b; }
        public TwoCtors2(int a, int b, int c) { this.a=a; }
      }`,
    cases: [
      ["TwoCtors", '{"a":1}', "MismatchedInputError"],
      ["TwoCtors", "5", '{"a":5,"b":0}'],
      ["TwoCtors", '"x"', "InvalidFormatError"],
      ["TwoCtors2", '{"a":1}', '{"a":1,"b":0}'],
    ],
  },
  {
    title: "the default constructor, unless parameters are named",
    java: `
      class DefAndAll {
        public int a=4;
        public int b;
        public DefAndAll() {}
        public DefAndAll(int b, int a) { this.a=a; this.b=b; }
      }
      class DefAndNamed {
        public int a=4;
        public int b;
        public DefAndNamed() {}
        public DefAndNamed(@JsonProperty("b") int b, @JsonProperty("a") int a) { this.a=a; this.b=b; }
      }`,
    cases: [
      ["DefAndAll", '{"b":1}', '{"a":4,"b":1}'],
      ["DefAndNamed", '{"b":1}', '{"b":1,"a":0}'],
    ],
  },
  {
    title: "parameters named unlike their fields",
    java: `
      class OtherParam {
        private final String v;
        public OtherParam(String text) { this.v=text; }
        public String getV() { return v; }
      }
      class OtherParam2 {
        private final String v;
        private final int w;
        public OtherParam2(String text, int w) { this.v=text; this.w=w; }
        public String getV() { return v; }
      }
      class Renamed {
        private final long total;
        private final String n;
        @JsonCreator Renamed(@JsonProperty("total_cents") long cents, @JsonProperty("n") String q) { this.total=cents; this.n=q; }
        public long getTotal() { return total; }
        public String getN() { return n; }
      }
      class PartNamed {
        public final int a;
        public final int b;
        @JsonCreator PartNamed(@JsonProperty("x") int a, int b) { this.a=a; this.b=b; }
      }`,
    cases: [
      ["OtherParam", '"x"', '{"v":"x"}'],
      ["OtherParam", '{"text":"x"}', "MismatchedInputError"],
      ["OtherParam", '{"v":"x"}', "MismatchedInputError"],
      ["OtherParam2", '{"text":"x","w":1}', '{"v":"x"}'],
      ["OtherParam2", '{"v":"x"}', '{"v":"x"}'],
      ["Renamed", '{"total_cents":5,"n":"x"}', '{"n":"x","total":5}'],
      ["Renamed", '{"total":6}', '{"n":null,"total":6}'],
      ["PartNamed", '{"x":1,"b":2}', '{"x":1,"b":2}'],
      ["PartNamed", '{"a":1}', "UnrecognizedPropertyError"],
    ],
  },
  {
    title: "a parameter whose getter is ignored",
    java: `
      class IgnoredArgument {
        private final String a;
        public int b;
        IgnoredArgument(@JsonProperty("a") String a) { this.a=a; }
        @JsonIgnore public String getA() { return a; }
      }
      class IgnoredFinal {
        @JsonIgnore private final String a;
        public int b;
        public IgnoredFinal(String a, int b) { this.a=a; this.b=b; }
      }`,
    cases: [
      ["IgnoredArgument", '{"a":"x"}', '{"b":0}'],
      ["IgnoredFinal", '{"a":"x","b":1}', '{"b":1}'],
    ],
  },
  {
    title: "arguments and constants for super",
    java: `
      class Base {
        protected String id;
        private final String kind;
        Base(String kind) { this.kind = kind; }
        public String getKind() { return kind; }
        public String getId() { return id; }
      }
      class Sub extends Base {
        public int n;
        Sub() { super("sub"); id = "new"; }
        @Override @JsonProperty("ID") public String getId() { return id; }
      }
      class Sub2 extends Base {
        private final int n;
        @JsonCreator Sub2(@JsonProperty("n") int n, @JsonProperty("k") String kind) { super(kind); this.n = n; }
        public int getN() { return n; }
        @JsonIgnore public String getId() { return id; }
      }
      class Sub3 extends Sub2 {
        Sub3() { super(3, "three"); }
        @JsonIgnore(false) public String getId() { return id; }
      }`,
    cases: [
      ["Base", '{"kind":"k","id":"i"}', '{"kind":"k","id":"i"}'],
      ["Sub", "{}", '{"kind":"sub","n":0,"ID":"new"}'],
      ["Sub", '{"ID":"x","kind":"o"}', '{"kind":"o","n":0,"ID":"x"}'],
      ["Sub2", '{"n":1,"k":"x","id":"3"}', '{"n":1,"k":"x"}'],
      ["Sub3", "{}", '{"id":null,"kind":"three","n":3}'],
      ["Sub3", '{"id":"x","kind":"y"}', '{"id":"x","kind":"y","n":3}'],
    ],
  },
  {
    title: "other constructors of a record",
    java: `
      record Alt(int a, String b) {
        @JsonCreator Alt(@JsonProperty("b") String b) { this(5, b); }
      }
      record Alt2(int a, String b) {
        Alt2(String b) { this(5, b); }
        Alt2() { this(1, "d"); }
      }
      record Factory(int a, String b) {
        @JsonCreator static Factory of(@JsonProperty("b") String x, @JsonProperty("a") int y) { return new Factory(y, x); }
      }
      record OneRec(String a) {
        @JsonCreator OneRec {}
      }`,
    cases: [
      ["Alt", '{"b":"x"}', '{"b":"x","a":5}'],
      ["Alt", '{"a":1,"b":"x"}', "UnrecognizedPropertyError"],
      ["Alt2", '"x"', '{"a":5,"b":"x"}'],
      ["Alt2", "{}", '{"a":0,"b":null}'],
      ["Alt2", '{"a":3}', '{"a":3,"b":null}'],
      ["Factory", '{"a":1,"b":"x"}', '{"b":"x","a":1}'],
      ["OneRec", '{"a":"x"}', '{"a":"x"}'],
      ["OneRec", '"x"', "MismatchedInputError"],
    ],
  },
  {
    title: "defaults in a compact constructor",
    java: `
      record Defaults(List<String> a, String b) {
        Defaults { a = a == null ? List.of() : List.copyOf(a); b = Objects.requireNonNullElse(b, "d"); }
      }`,
    cases: [
      ["Defaults", "{}", '{"a":[],"b":"d"}'],
      ["Defaults", '{"a":null,"b":null}', '{"a":[],"b":"d"}'],
      ["Defaults", '{"a":["x"],"b":"y"}', '{"a":["x"],"b":"y"}'],
    ],
  },
  {
    title: "valueOf",
    java: `
      class ValOf {
        public final String v;
        private ValOf(String v, int x) { this.v = v; }
        private ValOf() { v = null; }
        public static ValOf valueOf(String s) { return new ValOf(s, 1); }
      }`,
    cases: [
      ["ValOf", '"x"', '{"v":"x"}'],
      ["ValOf", '{"v":"y"}', '{"v":"y"}'],
    ],
  },
  {
    title: "a delegate from a map",
    java: `
      class DelMap {
        private final Map<String,Integer> m;
        @JsonCreator(mode=JsonCreator.Mode.DELEGATING) DelMap(Map<String,Integer> m) { this.m=m; }
        @JsonValue Map<String,Integer> m() { return m; }
      }`,
    cases: [
      ["DelMap", '{"a":1}', '{"a":1}'],
      ["DelMap", "[1]", "MismatchedInputError"],
    ],
  },
  {
    title: "@JsonValue",
    java: `
      class ValBean {
        public String a;
        public int b;
        @JsonValue public String getA() { return a; }
      }
      class ValCtor {
        private final String a;
        public ValCtor(String a) { this.a=a; }
        @JsonValue public String getA() { return a; }
      }
      class ValField {
        @JsonValue private final int a;
        ValField(int a) { this.a=a; }
      }
      record Val2(@JsonValue String a, int b) {}`,
    cases: [
      ["ValBean", '{"a":"x","b":1}', '"x"'],
      ["ValBean", '"x"', "MismatchedInputError"],
      ["ValCtor", '"x"', '"x"'],
      ["ValCtor", '{"a":"x"}', "MismatchedInputError"],
      ["ValField", "1", "1"],
      ["ValField", '{"a":1}', "MismatchedInputError"],
      ["ValField", '"1"', "1"],
      ["Val2", '{"a":"x","b":1}', '"x"'],
      ["Val2", '"x"', "MismatchedInputError"],
    ],
  },
  {
    title: "a builder that is written by hand",
    java: `
      @JsonDeserialize(builder=Built.B.class) class Built {
        private final int a;
        private final String b;
        private Built(B x) { a = x.a; b = x.b; }
        public int getA() { return a; }
        public String getB() { return b; }
        @JsonPOJOBuilder(withPrefix="set") static class B { private int a = 3; private String b; B setA(int a) { this.a = a; return this; } @JsonAlias("bb") B setB(String b) { this.b = b; return this; } Built build() { return new Built(this); } }
      }`,
    cases: [
      ["Built", "{}", '{"a":3,"b":null}'],
      ["Built", '{"a":1,"bb":"x"}', '{"a":1,"b":"x"}'],
      ["Built", '{"c":1}', "UnrecognizedPropertyError"],
    ],
  },
  {
    title: "@JsonDeserialize(as)",
    java: `
      @JsonDeserialize(as=Impl.class) interface Api {
        int getA();
      }
      class Impl implements Api {
        public int a;
        public int getA() { return a; }
      }`,
    cases: [
      ["Api", '{"a":1}', '{"a":1}'],
      ["Impl", '{"a":1}', '{"a":1}'],
    ],
  },
  {
    title: "an any-setter among the components",
    java: `
      record AnyRec(int a, @JsonAnySetter @JsonAnyGetter Map<String,Integer> rest, int b) {}`,
    cases: [["AnyRec", "{}", '{"a":0,"b":0}']],
  },
]);
