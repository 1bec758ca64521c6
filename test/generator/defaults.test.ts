// Constants and defaults. Each is worked out by translating and running its Java.
import { ObjectMapper } from "polymapper";
import { expect, test } from "vitest";
import { checkRules } from "./rules.js";
import { javaFile, Workspace } from "./workspace.js";

checkRules([
  {
    title: "a constant has one value in an annotation and in a field",
    java: `class Probe {
      static final String NAME = "v" + 1e10 + (char) 65 + 1.1f + (0.1f + 0.2f) + (int) 1e20;
      static final int TWO = 1 < 2 ? 2 : 3;
      @JsonProperty(NAME) public String text = NAME;
      @JsonProperty("n" + TWO) public int number = TWO;
    }
    @JsonRootName(Top.NAME) @JsonIgnoreProperties({Top.NAME + "s"}) class Top { static final String NAME = "t" + 'o' + "p"; public int a; }`,
    cases: [
      ["Probe", "{}", '{"v1.0E10A1.10.32147483647":"v1.0E10A1.10.32147483647","n2":2}'],
      ["Top", '{"tops":1}', '{"a":0}'],
    ],
  },
  {
    title: "a default is spelled as a value that was read",
    java: `class Spelled {
      public Duration pause = Duration.parse("PT60S");
      public Period term = Period.ofWeeks(2);
      public LocalDate day = LocalDate.of(2031, 3, 4);
      public UUID id = UUID.fromString("ABCDEF00-0000-0000-0000-000000000001");
      public BigInteger big = new BigInteger("123456789012345678901234567890");
      public double[] mixed = {1, 2.5};
      public byte[] bytes = {1, 2};
      public Object small = 5L;
    }`,
    cases: [
      [
        "Spelled",
        "{}",
        '{"pause":"PT1M","term":"P14D","day":"2031-03-04","id":"abcdef00-0000-0000-0000-000000000001","big":123456789012345678901234567890,"mixed":[1.0,2.5],"bytes":"AQI=","small":5}',
      ],
    ],
  },
  {
    title: "collections of the JDK and of Guava",
    java: `enum Tone { LOW, MID, HIGH }
    class Held {
      public Map<String, Integer> synced = Collections.synchronizedMap(new WeakHashMap<>());
      public List<String> listed = Collections.synchronizedList(new ArrayList<>(List.of("a")));
      public Deque<String> deque = new ArrayDeque<>();
      public Set<Tone> tones = EnumSet.of(Tone.HIGH, Tone.LOW);
      public Set<String> blind = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
      public Map<String, Object> mixed = Map.of("a", 1, "b", "x");
      public Map<String, String> single = Collections.singletonMap("k", "v");
      public Map<String, String> sized = HashMap.newHashMap(4);
      public List<Integer> guava = com.google.common.collect.Lists.newArrayList(1, 2);
      public java.util.concurrent.atomic.AtomicLong count = new java.util.concurrent.atomic.AtomicLong();
    }`,
    cases: [
      [
        "Held",
        "{}",
        '{"synced":{},"listed":["a"],"deque":[],"tones":["LOW","HIGH"],"blind":[],"mixed":{"a":1,"b":"x"},"single":{"k":"v"},"sized":{},"guava":[1,2],"count":0}',
      ],
    ],
  },
  {
    title: "objects of the model's classes",
    java: `class Unit { public String unit = "px"; }
    class Size extends Unit {
      private final transient Object lock = new Object();
      public int width, area;
      public Size() {}
      Size(int width) { this.width = width; area = width * width; }
      static Size square(int side) { return new Size(side + 1); }
    }
    record Span(int from, int to) {
      static final Span FIRST = new Span(0, 1);
      Span { if (to <= from) throw new IllegalArgumentException(); }
    }
    record Pair<T>(T first, Span span) {}
    class Frame {
      public Size size = new Size(7);
      public Size made = Size.square(1);
      public List<Span> spans = List.of(Span.FIRST, new Span(2, 3));
      public Pair<String> pair = new Pair<>("a", new Span(4, 5));
    }
    record Window(Span span) { Window { if (span == null) span = new Span(8, 9); } }`,
    cases: [
      [
        "Frame",
        "{}",
        '{"size":{"unit":"px","width":7,"area":49},"made":{"unit":"px","width":2,"area":4},"spans":[{"from":0,"to":1},{"from":2,"to":3}],"pair":{"first":"a","span":{"from":4,"to":5}}}',
      ],
      ["Window", "{}", '{"span":{"from":8,"to":9}}'],
    ],
  },
  {
    title: "an absent @Singular map",
    java: `@Value @Builder @Jacksonized class Labels { @Singular Map<String, String> labels; @Singular Set<String> tags; }`,
    cases: [["Labels", "{}", '{"labels":{},"tags":[]}']],
  },
]);

test("each instance gets an object of its own, and a default that cannot be worked out is reported", async () => {
  const java = `class Dot { public int x; public Dot() {} Dot(int x) { this.x = 1 / x; } }
    class Plot {
      public Dot dot = new Dot(1);
      public Dot thrown = new Dot(0);
      public LocalDate day = LocalDate.parse("2031-02-30");
    }`;
  const workspace = new Workspace({ "java/Plot.java": javaFile(java) });
  const warnings = workspace.generate(
    { sources: ["java"], out: "src/model" },
    { sources: ["java"], out: "plain", target: "class-validator" },
  );
  expect(warnings).toContain("The default new Dot(0) is left out");
  expect(warnings).toContain('The default LocalDate.parse("2031-02-30") is left out');
  expect(Object.values(workspace.read("plain")).join()).toContain("Object.assign(new Dot(), { x: 1 })");
  workspace.compile();
  const { Plot, Dot } = await workspace.load<Record<string, new () => { dot: object }>>("model/index.js");
  const [first, second] = ["{}", "{}"].map((json) => new ObjectMapper().readValue(json, Plot).dot);
  expect(first).toBeInstanceOf(Dot);
  expect(first).not.toBe(second);
});
