// Type ids, generics and annotations across several types.
import { checkRules } from "./rules.js";

checkRules([
  {
    title: "ids from constant getters",
    java: `
      @JsonTypeInfo(use=Id.NAME, include=As.EXISTING_PROPERTY, property="type")
      @JsonSubTypes({@Type(value=Dog.class,name=Dog.ID), @Type(value=Cat.class,name="cat"), @Type(value=Pup.class,name="pup")})
      abstract class Animal {
        public String name;
        public abstract String getType();
      }
      class Dog extends Animal {
        static final String ID = "d" + "og";
        public String getType() { return ID; }
      }
      class Pup extends Dog {
        public int age;
        public String getType() { return "pup"; }
      }
      class Cat extends Animal {
        private final String type = new String("cat");
        public String getType() { return type; }
      }`,
    cases: [
      ["Animal", '{"type":"dog","name":"d"}', '{"name":"d","type":"dog"}'],
      ["Animal", '{"type":"cat"}', '{"name":null,"type":"cat"}'],
      ["Animal", '{"type":"pup","age":1}', '{"name":null,"age":1,"type":"pup"}'],
    ],
  },
  {
    title: "ids that constructors pass to super",
    java: `
      @JsonTypeInfo(use=Id.NAME, include=As.EXISTING_PROPERTY, property="kind", visible=true)
      @JsonSubTypes({@Type(value=Circle.class,name="CIRCLE"), @Type(value=Square.class,name="SQ")})
      abstract class Shape {
        private final Kind kind;
        protected Shape(Kind kind) { this.kind = kind; }
        public Kind getKind() { return kind; }
      }
      enum Kind {
        CIRCLE, SQ
      }
      class Circle extends Shape {
        private final double r;
        @JsonCreator Circle(@JsonProperty("r") double r) { super(Kind.CIRCLE); this.r = r; }
        public double getR() { return r; }
      }
      class Square extends Shape {
        public int s;
        Square() { super(Kind.SQ); }
      }`,
    cases: [
      ["Shape", '{"kind":"CIRCLE","r":1}', '{"r":1.0,"kind":"CIRCLE"}'],
      ["Shape", '{"kind":"SQ","s":2}', '{"kind":"SQ","s":2}'],
    ],
  },
  {
    title: "an id from a default method",
    java: `
      @JsonTypeInfo(use=Id.NAME, include=As.EXISTING_PROPERTY, property="t", visible=true)
      @JsonSubTypes(@Type(value=One.class,name="one"))
      interface Tagged {
        @JsonProperty("t") default String t() { return "one"; }
      }
      record One(int a) implements Tagged {}`,
    cases: [["Tagged", '{"t":"one","a":1}', "UnrecognizedPropertyError"]],
  },
  {
    title: "a generic sealed hierarchy in containers",
    java: `
      @JsonTypeInfo(use=Id.NAME)
      @JsonSubTypes({@Type(Ok.class), @Type(Err.class)})
      sealed interface Res<T, E> {
        String id();
      }
      @JsonTypeName("ok") record Ok<T, E>(String id, T value) implements Res<T, E> {}
      @JsonTypeName("err") record Err<X>(String id, X error) implements Res<String, X> {}
      record Holder(Res<String, Integer> r, List<? extends Res<String, Kind>> rs, Map<String, Animal> m, Animal[] arr, Optional<Animal> o) {}`,
    cases: [
      [
        "Holder",
        '{"r":{"@type":"err","error":"5"},"rs":[{"@type":"ok","value":5},{"@type":"err","error":1}]}',
        '{"r":{"@type":"err","id":null,"error":5},"rs":[{"@type":"ok","id":null,"value":"5"},{"@type":"err","id":null,"error":"SQ"}],"m":null,"arr":null,"o":null}',
      ],
      [
        "Holder",
        '{"m":{"a":{"type":"dog"}},"arr":[null],"o":{"type":"cat"}}',
        '{"r":null,"rs":null,"m":{"a":{"name":null,"type":"dog"}},"arr":[null],"o":{"name":null,"type":"cat"}}',
      ],
    ],
  },
  {
    title: "an external id for an Object",
    java: `
      record Payload(int a) {}
      class External {
        public String kind;
        private Object v;
        @JsonTypeInfo(use=Id.NAME, include=As.EXTERNAL_PROPERTY, property="k") @JsonSubTypes({@Type(value=Payload.class,name="p1")}) public void setV(Object v) { this.v = v; }
        public Object getV() { return v; }
      }
      class ExternalArgument {
        final String k;
        final Object v;
        @JsonCreator ExternalArgument(@JsonProperty("k") String k, @JsonProperty("v") @JsonTypeInfo(use=Id.NAME, include=As.EXTERNAL_PROPERTY, property="k") @JsonSubTypes({@Type(value=Payload.class,name="p1")}) Object v) { this.k=k; this.v=v; }
        public Object getV() { return v; }
      }`,
    cases: [
      ["External", '{"k":"p1","v":{"a":1}}', '{"kind":null,"v":{"a":1},"k":"p1"}'],
      ["ExternalArgument", '{"v":{"a":1},"k":"p1"}', '{"v":{"a":1},"k":"p1"}'],
    ],
  },
  {
    title: "an unwrapped parameter",
    java: `
      class Flat {
        @JsonUnwrapped private final Payload p;
        private final int z;
        @JsonCreator Flat(@JsonUnwrapped Payload p, @JsonProperty("z") int z) { this.p=p; this.z=z; }
        public Payload getP() { return p; }
        public int getZ() { return z; }
      }`,
    cases: [["Flat", '{"a":1,"z":2}', '{"a":1,"z":2}']],
  },
  {
    title: "an annotation bundle",
    java: `
      @Api class Bundled {
        public String firstName;
        public String lastName;
      }
      @JacksonAnnotationsInside @JsonInclude(JsonInclude.Include.NON_NULL)
      @JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class) @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface Api {}`,
    cases: [["Bundled", '{"first-name":"a"}', '{"first-name":"a"}']],
  },
  {
    title: "the nearest @JsonIgnoreProperties",
    java: `
      @JsonIgnoreProperties("a") class Loose {
        public int a;
        public int b;
        public int c;
      }
      @JsonIgnoreProperties(value="b", ignoreUnknown=true) class Looser extends Loose {}`,
    cases: [["Looser", '{"a":1,"b":2,"c":3,"d":4}', '{"a":1,"c":3}']],
  },
  {
    title: "a naming strategy and an ignored component",
    java: `
      @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
      record SnakeIgn(String firstName, @JsonIgnore String pinCode, @JsonProperty(access=READ_ONLY) String lastSeen) {}`,
    cases: [
      ["SnakeIgn", '{"pin_code":"x"}', '{"first_name":null,"last_seen":null}'],
      ["SnakeIgn", '{"last_seen":"x"}', '{"first_name":null,"last_seen":null}'],
    ],
  },
  {
    title: "types that refer to each other",
    java: `
      @JsonTypeInfo(use=Id.NAME, property="t", defaultImpl=Node.class)
      @JsonSubTypes(@Type(value=Leaf.class,name="leaf"))
      class Node {
        public List<Node> kids = new ArrayList<>();
        public Tree tree;
      }
      class Leaf extends Node {
        public int v;
      }
      class Tree {
        public Node root;
      }`,
    cases: [
      [
        "Node",
        '{"kids":[{"t":"leaf","v":1}],"tree":{"root":{}}}',
        '{"t":"Node","kids":[{"t":"leaf","kids":[],"tree":null,"v":1}],"tree":{"root":{"t":"Node","kids":[],"tree":null}}}',
      ],
    ],
  },
  {
    title: "a covariant getter",
    java: `
      class Owner {
        protected Animal a;
        public Animal getA() { return a; }
      }
      class DogOwner extends Owner {
        @Override public Dog getA() { return (Dog) a; }
      }`,
    cases: [["DogOwner", '{"a":{"type":"dog"}}', '{"a":{"name":null,"type":"dog"}}']],
  },
  {
    title: "a subclass of a collection",
    java: `
      class Tags extends ArrayList<String> {}
      class UsesTags {
        public Tags t;
      }`,
    cases: [["UsesTags", '{"t":["a",1]}', '{"t":["a","1"]}']],
  },
  {
    title: "NON_DEFAULT",
    java: `
      class NonDef {
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) public static class X { public int a = 1; public List<String> l = new ArrayList<>(); public String s; }
        public X x;
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) public record R(int a, String s, List<String> l) {}
        public R r;
      }`,
    cases: [
      ["NonDef", '{"x":{"a":0},"r":{"s":"","l":[]}}', '{"x":{"a":0},"r":{}}'],
      ["NonDef", '{"x":{},"r":{"a":1}}', '{"x":{},"r":{"a":1}}'],
    ],
  },
  {
    title: "a root name",
    java: `
      @JsonRootName("r") class Root {
        public int a;
      }`,
    cases: [["Root", '{"r":{}}', '{"r":{"a":0}}', { unwrapRootValue: true, wrapRootValue: true }]],
  },
  {
    title: "@JsonValue of an enum, from a switch",
    java: `
      enum Switched {
        A, B, C;
        @JsonValue String v() { switch (this) { case A: case B: return name() + "x"; default: return "c"; } }
      }`,
    cases: [
      ["Switched", '"Bx"', '"Bx"'],
      ["Switched", '"c"', '"c"'],
    ],
  },
  {
    title: "value types as arguments and keys",
    java: `
      record GenVal<T>(@JsonValue T v) {
        @JsonCreator(mode=JsonCreator.Mode.DELEGATING) GenVal {}
      }
      record UsesGenVal(GenVal<Kind> k, Map<VId,String> m) {}
      record VId(String id) {
        @JsonCreator static VId of(String s) { return new VId(s); }
        @JsonValue public String id() { return id; }
      }`,
    cases: [
      ["UsesGenVal", '{"k":"SQ","m":{"a":"b"}}', '{"k":"SQ","m":{"a":"b"}}'],
      ["VId", '"x"', '"x"'],
      ["VId", '{"id":"x"}', "MismatchedInputError"],
    ],
  },
  {
    title: "a delegate beside a default constructor",
    java: `
      class Both {
        private Map<String,Integer> m;
        public Both() {}
        @JsonCreator(mode=JsonCreator.Mode.DELEGATING) Both(Map<String,Integer> m) { this.m = m; }
        @JsonValue Map<String,Integer> m() { return m; }
      }
      class Both2 {
        public List<Integer> l;
        public Both2() {}
        @JsonCreator(mode=JsonCreator.Mode.DELEGATING) Both2(List<Integer> l) { this.l = l; }
      }`,
    cases: [
      ["Both", '{"a":1}', '{"a":1}'],
      ["Both2", '{"l":[1]}', '{"l":[1]}'],
      ["Both2", "[2]", '{"l":[2]}'],
    ],
  },
]);
