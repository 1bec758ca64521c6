// Getters, enums and resolvers.
import { describe } from "vitest";
import { checkRules } from "../rules.js";

const BY_TEXT = { readEnumsUsingToString: true, writeEnumsUsingToString: true };
const LENIENT = { failOnUnknownProperties: false };

checkRules([
  {
    title: "computed getters",
    java: `
      record Line(BigDecimal price, int count) { BigDecimal total() { return price.multiply(BigDecimal.valueOf(count)); } }
      @JsonPropertyOrder({"lines", "total", "empty", "first"})
      record Basket(List<Line> lines) {
        public BigDecimal getTotal() { return lines.stream().map(Line::total).reduce(BigDecimal.ZERO, BigDecimal::add); }
        public boolean isEmpty() { return lines.isEmpty(); }
        public Optional<Integer> getFirst() { return lines.stream().findFirst().map(Line::count); }
      }`,
    cases: [
      [
        "Basket",
        '{"lines":[{"price":1.10,"count":3}]}',
        '{"lines":[{"price":1.10,"count":3}],"total":3.30,"empty":false,"first":3}',
      ],
      ["Basket", '{"lines":[],"total":9}', '{"lines":[],"total":0,"empty":true,"first":null}'],
      ["Basket", "{}", "JsonMappingError"],
    ],
  },
  {
    title: "a getter calls the methods of the class that it is inherited by",
    java: `
      interface Named { String getName(); default String getGreeting() { return "Hi " + getName(); } }
      abstract class Shape { public abstract double getArea(); public String getKind() { return getClass().getSimpleName() + sides(); } abstract int sides(); }
      @JsonPropertyOrder(alphabetic = true) class Square extends Shape implements Named {
        public double side;
        public double getArea() { return side * side; }
        public String getName() { return "square"; }
        int sides() { return 4; }
      }
      class Plain { public int a; public int getNext() { return a + 1; } }
      class Stored extends Plain { public int next = 9; @Override public int getNext() { return next; } }`,
    cases: [
      ["Square", '{"side":1.5}', '{"area":2.25,"greeting":"Hi square","kind":"Square4","name":"square","side":1.5}'],
      ["Plain", '{"a":2147483647}', '{"a":2147483647,"next":-2147483648}'],
      ["Stored", '{"a":1,"next":5}', '{"a":1,"next":5}'],
    ],
  },
  {
    title: "a getter that fills in, and one that needs what JSON does not give",
    java: `
      class Lazy { private List<String> items; public List<String> getItems() { if (items == null) items = new ArrayList<>(); return items; } }
      class Counter { private int count; void add() { count++; } public int getDouble() { return count * 2; } }`,
    cases: [
      ["Lazy", "{}", '{"items":[]}'],
      ["Lazy", '{"items":["a"]}', '{"items":["a"]}'],
      ["Counter", '{"double":4}', '{"double":4}'],
    ],
  },
  {
    title: "an enum's creator",
    java: `
      enum Mapped {
        ON("on"), OFF("off");
        private static final Map<String, Mapped> BY_CODE = Arrays.stream(values()).collect(java.util.stream.Collectors.toMap(each -> each.code, each -> each));
        @JsonValue final String code;
        Mapped(String code) { this.code = code; }
        @JsonCreator static Mapped of(String code) { return Optional.ofNullable(BY_CODE.get(code)).orElseThrow(() -> new IllegalArgumentException(code)); }
      }
      enum Renamed {
        OLD, NEW;
        @JsonValue int level() { return 40; }
        @JsonCreator static Renamed of(int level) { return NEW; }
      }
      enum Caught {
        A, OTHER;
        @JsonCreator static Caught of(String text) { try { return valueOf(text.toUpperCase()); } catch (IllegalArgumentException e) { return OTHER; } }
      }
      enum Switched {
        YES, NO;
        @JsonCreator static Switched of(Object value) { return switch (String.valueOf(value)) { case "true", "1" -> YES; default -> NO; }; }
      }
      interface Coded { int code(); static <E extends Enum<E> & Coded> E find(Class<E> type, int code) { for (E each : type.getEnumConstants()) if (each.code() == code) return each; return null; } }
      enum Helped implements Coded {
        LOW, HIGH;
        @JsonValue public int code() { return (ordinal() + 1) * 10; }
        @JsonCreator static Helped of(int code) { return Coded.find(Helped.class, code); }
      }`,
    cases: [
      ["Mapped", '"on"', '"on"'],
      ["Mapped", '"ON"', "ValueInstantiationError"],
      ["Renamed", "40", "40"],
      ["Caught", '"a"', '"A"'],
      ["Caught", '"b"', '"OTHER"'],
      ["Switched", "true", '"YES"'],
      ["Switched", "[1]", '"NO"'],
      ["Helped", "20", "20"],
    ],
  },
  {
    title: "what an enum is in JSON",
    java: `
      enum Spelled { DARK_RED, BLUE { @Override String wire() { return "b"; } }; @JsonValue String wire() { return name().toLowerCase().replace('_', '-'); } }
      enum Shown { SOFT(() -> 1, "soft"); final Object other; final String text; Shown(Runnable other, String text) { this.other = other; this.text = text + "!"; } public String toString() { return text; } }`,
    cases: [
      ["Spelled", '"dark-red"', '"dark-red"'],
      ["Spelled", '"b"', '"b"'],
      ["Shown", '"SOFT"', '"SOFT"'],
      ["Shown", '"soft!"', '"soft!"', BY_TEXT],
    ],
  },
  {
    title: "an enum whose spellings are in a helper object",
    java: `
      class Spellings<E extends Enum<E>> {
        private Map<String, E> constants = new HashMap<>();
        private Map<E, String> texts = new HashMap<>();
        Spellings(Class<E> type) {
          for (E each : type.getEnumConstants()) {
            StringBuilder text = new StringBuilder();
            for (String word : each.name().split("_")) text.append(word.charAt(0)).append(word.substring(1).toLowerCase());
            constants.put(text.toString(), each);
            texts.put(each, text.toString());
          }
        }
        E read(String text) { return constants.get(text); }
        String write(E constant) { return texts.get(constant); }
      }
      enum Stage {
        IN_REVIEW, DONE;
        private static final Spellings<Stage> SPELLINGS = new Spellings<>(Stage.class);
        @JsonCreator static Stage of(String text) { return SPELLINGS.read(text); }
        @JsonValue String text() { return SPELLINGS.write(this); }
      }
      record Staged(Stage stage) {}`,
    cases: [
      ["Staged", '{"stage":"InReview"}', '{"stage":"InReview"}'],
      ["Staged", '{"stage":"DONE"}', '{"stage":null}'],
    ],
  },
  {
    title: "the shapes of an enum",
    java: `
      @JsonFormat(shape = JsonFormat.Shape.OBJECT) @Getter @AllArgsConstructor enum Unit {
        METRE("m", 1), KILOMETRE("km", 1000);
        private final String symbol;
        private final int factor;
        public boolean isBase() { return factor == 1; }
        @JsonCreator static Unit of(@JsonProperty("symbol") String symbol) { return "m".equals(symbol) ? METRE : KILOMETRE; }
      }
      @JsonFormat(shape = JsonFormat.Shape.NUMBER) enum Rank { LOW, HIGH }
      record Ranks(Rank plain, @JsonFormat(shape = JsonFormat.Shape.STRING) Rank named) {}`,
    cases: [
      ["Unit", '{"symbol":"km","factor":1000}', '{"symbol":"km","factor":1000,"base":false}'],
      ["Ranks", '{"plain":"HIGH","named":1}', '{"plain":1,"named":"HIGH"}'],
    ],
  },
  {
    title: "resolvers that look at the JSON",
    java: `
      @com.infobip.jackson.JsonTypeResolveWith(Pet.Resolver.class) interface Pet {
        record Cat(int lives) implements Pet {}
        record Dog(String name) implements Pet {}
        enum Kind { CAT(Cat.class), DOG(Dog.class); final Class<? extends Pet> type; Kind(Class<? extends Pet> type) { this.type = type; } }
        class Resolver implements com.infobip.jackson.JsonTypeResolver {
          public Class<?> resolve(Map<String, Object> json) {
            if (json.get("meta") instanceof Map<?, ?> meta && meta.containsKey("purrs")) return Cat.class;
            return json.containsKey("toString") ? Dog.class : Kind.valueOf((String) json.get("kind")).type;
          }
        }
      }`,
    cases: [
      ["Pet", '{"meta":{"purrs":null},"lives":9}', '{"lives":9}', LENIENT],
      ["Pet", '{"kind":"CAT","lives":9}', '{"lives":9}', LENIENT],
      ["Pet", '{"kind":"DOG","name":"a"}', '{"name":"a"}', LENIENT],
      ["Pet", '{"kind":1}', "InvalidTypeIdError", LENIENT],
    ],
  },
]);

describe("where a long is a number", () => {
  checkRules(
    [
      {
        title: "code computes with all 64 bits, and a result must fit",
        java: `record Wide(long a, Long b) { Wide { if (a < -5) throw new Error(); b = b == null ? a * a / a : b << 40; } }`,
        cases: [
          ["Wide", '{"a":3000000001}', '{"a":3000000001,"b":3000000001}'],
          ["Wide", '{"a":-6}', "ValueInstantiationError"],
          ["Wide", '{"b":1}', '{"a":0,"b":1099511627776}'],
          ["Wide", '{"b":1048576}', "ValueInstantiationError"],
        ],
      },
    ],
    { long: "number" },
  );
});
