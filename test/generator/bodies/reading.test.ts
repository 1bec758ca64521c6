// Creators, setters and builders. What is expected follows from the Java language, and from where Jackson calls each.
import { checkRules } from "../rules.js";

const REFUSED = "ValueInstantiationError";
const IN_SETTER = "JsonMappingError";

checkRules([
  {
    title: "a compact constructor checks, normalizes and fills in",
    java: `
      record Window(String name, int from, int to, List<String> tags, LocalDate start, LocalDate end) {
        private static final java.util.regex.Pattern NAME = java.util.regex.Pattern.compile("[a-z]+");
        Window {
          name = Objects.requireNonNull(name, "name").trim().toLowerCase(Locale.ROOT);
          if (!NAME.matcher(name).matches() || from > to) throw new IllegalArgumentException("bad window " + name);
          if (start != null && end != null && end.isBefore(start)) throw new IllegalArgumentException();
          tags = tags == null ? List.of("none") : List.copyOf(tags);
        }
      }`,
    cases: [
      ["Window", '{"name":" Ab "}', '{"name":"ab","from":0,"to":0,"tags":["none"],"start":null,"end":null}'],
      ["Window", "{}", REFUSED],
      ["Window", '{"name":"a1"}', REFUSED],
      ["Window", '{"name":"a","from":1}', REFUSED],
      ["Window", '{"name":"a","tags":[null]}', REFUSED],
      ["Window", '{"name":"a","start":"+10000-01-01","end":"9999-12-31"}', REFUSED],
    ],
  },
  {
    title: "the checks of Guava, Spring and Apache Commons, and a project's own",
    java: `
      final class Require {
        static <T> T present(T value, String what) { if (value == null) throw new Invalid(what); return value; }
        static class Invalid extends RuntimeException { Invalid(String what) { super(what); } }
      }
      record Checked(String a, int b, String c, List<String> d, BigDecimal e) {
        Checked {
          org.springframework.util.Assert.hasText(a, "a");
          com.google.common.base.Preconditions.checkArgument(b >= 0, "b is %s", b);
          c = org.apache.commons.lang3.StringUtils.trimToNull(c);
          org.apache.commons.lang3.Validate.notEmpty(d);
          if (Require.present(e, "e").signum() < 0) throw new Require.Invalid("e");
        }
      }`,
    cases: [
      ["Checked", '{"a":"x","c":" ","d":["y"],"e":0.0}', '{"a":"x","b":0,"c":null,"d":["y"],"e":0.0}'],
      ["Checked", '{"a":" ","d":["y"],"e":1}', REFUSED],
      ["Checked", '{"a":"x","b":-1,"d":["y"],"e":1}', REFUSED],
      ["Checked", '{"a":"x","d":[],"e":1}', REFUSED],
      ["Checked", '{"a":"x","d":["y"]}', REFUSED],
      ["Checked", '{"a":"x","d":["y"],"e":-1E-400}', REFUSED],
    ],
  },
  {
    title: "a field keeps its initializer unless the constructor assigns it",
    java: `
      class Retry {
        public int times = 3;
        public Duration pause = Duration.ofSeconds(90);
        public UUID id;
        @JsonCreator Retry(Integer times, Duration pause, UUID id) {
          if (times != null) this.times = Math.max(times, 1);
          if (pause == null) return;
          this.pause = pause;
          this.id = id != null ? id : UUID.fromString("00000000-0000-0000-0000-000000000001");
        }
      }`,
    cases: [
      ["Retry", "{}", '{"times":3,"pause":"PT1M30S","id":null}'],
      ["Retry", '{"times":0,"pause":"PT1S"}', '{"times":1,"pause":"PT1S","id":"00000000-0000-0000-0000-000000000001"}'],
    ],
  },
  {
    title: "each class runs the constructors that its own Java constructor runs, once",
    java: `
      abstract class Root { public final String id; Root(String id) { this.id = Objects.requireNonNull(id); } }
      class Middle extends Root {
        public final int level;
        @JsonCreator Middle(String id, int level) { super(id + "!"); this.level = level + 1; }
        Middle(String id) { super(id); this.level = -1; }
      }
      class Leaf extends Middle { @JsonCreator Leaf(@JsonProperty("id") String id) { super(id); } }
      class Twig extends Middle { @JsonCreator Twig(String id, int level) { super(id, level * 2); } }`,
    cases: [
      ["Middle", '{"id":"a","level":1}', '{"id":"a!","level":2}'],
      ["Leaf", '{"id":"a"}', '{"id":"a","level":-1}'],
      ["Leaf", "{}", REFUSED],
      ["Twig", '{"id":"a","level":2}', '{"id":"a!","level":5}'],
    ],
  },
  {
    title: "factories, and defaults that are instances",
    java: `
      record Size(int width, int height) { Size { if (width < 0) throw new IllegalStateException(); } Size() { this(1, 1); } }
      record Frame(String title, Size size) {
        @JsonCreator static Frame of(String title, Size size) {
          log.warn("no title for " + size.hashCode());
          return title == null ? new Frame("untitled", new Size()) : new Frame(title, size != null ? size : new Size(4, 3));
        }
      }
      class Filled {
        private String text;
        public String getText() { return text; }
        @JsonCreator static Filled of(@JsonProperty("text") String text) { Filled made = new Filled(); made.text = text + "."; return made; }
      }
      class Page<T> {
        public final List<T> items;
        @JsonCreator Page(@JsonProperty("items") List<T> items) { this.items = List.copyOf(items); }
      }
      class Numbers extends Page<Integer> { @JsonCreator Numbers(@JsonProperty("items") List<Integer> items) { super(items); } }`,
    cases: [
      ["Frame", "{}", '{"title":"untitled","size":{"width":1,"height":1}}'],
      ["Frame", '{"title":"t"}', '{"title":"t","size":{"width":4,"height":3}}'],
      ["Filled", '{"text":"a"}', '{"text":"a."}'],
      ["Page", "{}", REFUSED],
      ["Numbers", '{"items":[1,null]}', REFUSED],
      ["Numbers", '{"items":[1]}', '{"items":[1]}'],
    ],
  },
  {
    title: "setters, and the fields that they share with getters",
    java: `
      class Timer {
        private long millis;
        private String label;
        private boolean isLabelled;
        public long getSeconds() { return millis / 1000; }
        public void setSeconds(long seconds) { millis = seconds * 1000; }
        public String getLabel() { return isLabelled ? label.toUpperCase() : "unset"; }
        public void setLabel(String label) { this.label = label; isLabelled = true; }
      }
      class Boxed { private int a; public int getA() { return a; } public void setA(Integer a) { this.a = a; } }
      class Indexed {
        private final Map<String, Integer> lengths = new LinkedHashMap<>();
        public void setWords(List<String> words) { words.forEach(word -> lengths.put(word, word.length())); }
        public int getCount() { return lengths.size(); }
      }
      class Base { String code; public String getCode() { return code; } public void setCode(String code) { this.code = clean(code); } String clean(String text) { return text.trim(); } }
      class Loud extends Base { @Override String clean(String text) { return super.clean(text).toUpperCase(); } }
      class Raw extends Base { @Override public void setCode(String code) { this.code = code; } }`,
    cases: [
      ["Timer", "{}", '{"label":"unset","seconds":0}'],
      ["Timer", '{"label":"a","seconds":7}', '{"label":"A","seconds":7}'],
      ["Timer", '{"seconds":9223372036854775807}', '{"label":"unset","seconds":-1}'],
      ["Timer", '{"label":null}', "JsonMappingError"],
      ["Base", '{"code":" a "}', '{"code":"a"}'],
      ["Base", '{"code":null}', IN_SETTER],
      ["Boxed", '{"a":null}', IN_SETTER],
      ["Indexed", '{"words":["a","b","a"]}', '{"count":2}'],
      ["Loud", '{"code":" a "}', '{"code":"A"}'],
      ["Raw", '{"code":" a "}', '{"code":" a "}'],
    ],
  },
  {
    title: "an any-setter with a guard",
    java: `
      class Extras {
        private Map<String, Object> extras;
        @JsonAnyGetter public Map<String, Object> getExtras() { return extras; }
        @JsonAnySetter void add(String name, Object value) {
          if (extras == null) extras = new HashMap<>();
          if (!name.startsWith("x-")) throw new IllegalArgumentException(name);
          if (value != null) extras.put(name, value);
        }
      }`,
    cases: [
      ["Extras", '{"x-a":1,"x-b":null}', '{"x-a":1}'],
      ["Extras", '{"a":1}', IN_SETTER],
    ],
  },
  {
    title: "a value type that normalizes, and one that takes its text apart",
    java: `
      record Email(@JsonValue String text) { @JsonCreator Email { text = text.strip().toLowerCase(); if (!text.contains("@")) throw new IllegalArgumentException(); } }
      class Span {
        private final int low, high;
        private Span(int low, int high) { this.low = Math.min(low, high); this.high = Math.max(low, high); }
        @JsonCreator static Span parse(String text) { String[] parts = text.split("-"); return new Span(Integer.parseInt(parts[0]), Integer.parseInt(parts[1])); }
        @JsonValue public String toString() { return low + "-" + high; }
      }
      class Twice { public int a; @JsonValue int twice() { return a * 2; } }`,
    cases: [
      ["Email", '" A@b "', '"a@b"'],
      ["Email", '"ab"', REFUSED],
      ["Span", '"9-03"', '"3-9"'],
      ["Span", '"9"', REFUSED],
    ],
  },
  {
    title: "a builder with names, defaults and state of its own",
    java: `
      @JsonDeserialize(builder = Job.Builder.class)
      class Job {
        public final String name;
        public final int weight;
        public final List<String> steps;
        private Job(Builder builder) { name = builder.title; weight = builder.isWeighted ? builder.weight : -1; steps = builder.steps; }
        static class Builder {
          private String title = "job";
          private int weight;
          private boolean isWeighted;
          private final List<String> steps = new ArrayList<>(List.of("start"));
          Builder withName(String name) { title = name; return this; }
          Builder withWeight(int weight) { this.weight = weight; isWeighted = true; return this; }
          Builder withSteps(List<String> more) { steps.addAll(more); return this; }
          Job build() { validate(); if (title.isEmpty()) title = "empty"; return new Job(this); }
          private void validate() { if (weight > 9) throw new IllegalStateException("heavy"); }
        }
      }`,
    cases: [
      ["Job", "{}", '{"name":"job","weight":-1,"steps":["start"]}'],
      ["Job", '{"name":"","weight":0,"steps":["a"]}', '{"name":"empty","weight":0,"steps":["start","a"]}'],
      ["Job", '{"weight":10}', REFUSED],
      ["Job", '{"name":null}', REFUSED],
      ["Job", '{"steps":null}', IN_SETTER],
    ],
  },
  {
    title: "a builder with a field that is null until it is set, and with an any-setter",
    java: `
      @JsonDeserialize(builder = Limit.Builder.class)
      class Limit {
        public final long most;
        @JsonAnyGetter final Map<String, Object> rest;
        private Limit(long most, Map<String, Object> rest) { this.most = most; this.rest = rest; }
        static class Builder {
          private Long most;
          private final Map<String, Object> others = new HashMap<>();
          Builder withMost(long most) { this.most = most; return this; }
          @JsonAnySetter Builder other(String name, Object value) { others.put(name, value); return this; }
          Limit build() { return new Limit(most == null ? 10L : most, Map.copyOf(others)); }
        }
      }`,
    cases: [
      ["Limit", '{"a":1}', '{"most":10,"a":1}'],
      ["Limit", '{"most":0}', '{"most":0}'],
      ["Limit", '{"a":null}', REFUSED],
    ],
  },
  {
    title: "an Optional on one side only, and copies that sort",
    java: `
      class Sided {
        private final String a;
        private final Optional<String> b;
        @JsonCreator Sided(Optional<String> a, String b) {
          this.a = a.orElse("x");
          this.b = Optional.ofNullable(b).filter(java.util.function.Predicate.not(String::isBlank));
        }
        public String getA() { return a; }
        public Optional<String> getB() { return b; }
        public int getLength() { return a.length() + b.orElse("").length(); }
      }
      enum Tone { LOW, HIGH }
      record Sorted(Set<Tone> tones, Map<String, Integer> counts, byte[] data) {
        Sorted {
          tones = tones == null ? EnumSet.noneOf(Tone.class) : EnumSet.copyOf(tones);
          counts.forEach((name, count) -> Objects.requireNonNull(count, name));
          counts = new TreeMap<>(counts);
          data = data != null && data.length > 0 ? data.clone() : new byte[] {1};
        }
      }`,
    cases: [
      ["Sided", '{"b":" "}', '{"a":"x","b":null,"length":1}'],
      ["Sided", '{"a":"aa","b":"b"}', '{"a":"aa","b":"b","length":3}'],
      [
        "Sorted",
        '{"tones":["HIGH","LOW"],"counts":{"b":1,"a":2},"data":""}',
        '{"tones":["LOW","HIGH"],"counts":{"a":2,"b":1},"data":"AQ=="}',
      ],
      ["Sorted", '{"counts":{"a":null}}', REFUSED],
    ],
  },
  {
    title: "Lombok's null checks",
    java: `
      @Data class Mutable { @NonNull private String a = ""; @NotNull private String b; }
      @Value class Fixed { @NonNull String a; String b; }
      @Value @Builder @Jacksonized class Built { @NonNull String a; @Builder.Default @NonNull String b = "b"; @Singular List<String> items; }
      @Getter @SuperBuilder @Jacksonized class Above { @NonNull private final String a; }
      @Getter class ByConstructor { private final int a; @Builder @Jacksonized ByConstructor(Integer a) { this.a = a == null ? 5 : a + 1; } }`,
    cases: [
      ["Mutable", '{"b":null}', '{"a":"","b":null}'],
      ["Mutable", '{"a":null}', IN_SETTER],
      ["Fixed", '{"b":"x"}', REFUSED],
      ["Built", '{"a":"x"}', '{"a":"x","b":"b","items":[]}'],
      ["Built", '{"a":"x","items":["y"],"item":"z"}', '{"a":"x","b":"b","items":["y","z"]}'],
      ["Built", "{}", REFUSED],
      ["Built", '{"a":"x","b":null}', IN_SETTER],
      ["Built", '{"a":"x","items":null}', IN_SETTER],
      ["Above", "{}", REFUSED],
      ["ByConstructor", "{}", '{"a":5}'],
      ["ByConstructor", '{"a":1}', '{"a":2}'],
    ],
  },
  {
    title: "a statement that is left out costs no other",
    java: `
      record Partly(String a, String b, int c) {
        Partly { org.acme.Rules.check(a); b = org.acme.Rules.clean(b); if (b.isEmpty()) throw new Error(); c = Math.abs(c); Objects.requireNonNull(a); }
      }
      class Paired {
        private int cents;
        public void setCents(int cents) { this.cents = cents * 100; }
        public int getCents() { return org.acme.Money.whole(cents); }
      }`,
    cases: [
      ["Partly", '{"a":"x","b":"","c":-2}', '{"a":"x","b":"","c":2}'],
      ["Partly", "{}", REFUSED],
      ["Paired", '{"cents":2}', '{"cents":2}'],
    ],
  },
  {
    title: "Java's text and names stay text and names",
    java: `
      record Odd(String function, String requireNonNull, String Math, String instance) {
        static String typeof(String typeof) { return typeof + "\\"); throw 1; /* \\\\ \\n \${x} \`"; }
        Odd { function = typeof(function); requireNonNull = Objects.requireNonNull(requireNonNull, "*/"); Math = "" + java.lang.Math.abs(Math.length()); }
      }`,
    cases: [
      [
        "Odd",
        '{"function":"a","requireNonNull":"b","Math":"c"}',
        JSON.stringify({ function: 'a"); throw 1; /* \\ \n ${x} `', requireNonNull: "b", Math: "1", instance: null }),
      ],
    ],
  },
]);
