// What translated code does to the generated text, and to the report.
import { beforeAll, describe, expect, test } from "vitest";
import { javaFile, Workspace } from "../workspace.js";

const nested = (depth: number, open: string, core: string, close: string): string =>
  open.repeat(depth) + core + close.repeat(depth);
const doubling = Array.from({ length: 40 }, (_, at) => `int f${at + 1}() { return f${at}() + f${at}(); }`).join(" ");

/** The report is about the last line. */
const REPORTED: readonly (readonly [string, RegExp])[] = [
  ['class A {\n public Integer a = Integer.valueOf("red"); }', /The default Integer\.valueOf\("red"\) is left out/],
  ['class A {\n public Double a = Double.valueOf("1.5d"); }', /The default Double\.valueOf\("1\.5d"\) is left out/],
  [
    'class A { private boolean state;\n public String getState() { return "up"; } }',
    /A\.getState is left out because of String as boolean/,
  ],
  [
    'class A { private Integer code;\n public String getCode() { return "c" + code; } }',
    /A\.getCode is left out because of String as Integer/,
  ],
  [
    "record A(int a) { A {\n org.acme.Rules.check(a); } }",
    /A statement is left out because of the call org\.acme\.Rules\.check\(a\)/,
  ],
  [
    "record A(UUID a) { A {\n a = a == null ? UUID.randomUUID() : a; } }",
    /An assignment is left out because of the call UUID\.randomUUID/,
  ],
  [
    "class A { public int a;\n public int getHash() { return hashCode(); } }",
    /A\.getHash is not translated.*"hash" holds only/,
  ],
  [
    "class A { public String a, b;\n public boolean isSame() { return a == b; } }",
    /the identity of two String objects/,
  ],
  [
    "class A { public int a; int f(int n) { return n < 1 ? 0 : f(n - 1); }\n public int getB() { return f(a); } }",
    /the recursion of f/,
  ],
  [
    "class A { static int count; static void add() { count++; }\n public int getB() { return count + 1; } }",
    /the static field count, which changes/,
  ],
  [
    "class A { public String a;\n public String getB() { return a.toUpperCase(Locale.GERMAN); } }",
    /the locale Locale\.GERMAN/,
  ],
  ["class A {\n public long at = System.nanoTime(); }", /The default System\.nanoTime\(\) is left out/],
  ["class A { static int spin() { while (true) {} }\n public int a = spin(); }", /The default spin\(\) is left out/],
  [
    `class A { public int a; int f0() { return a; } ${doubling}\n public int getB() { return f40(); } }`,
    /so much code/,
  ],
  [`class A { public int a;\n public int getB() { return ${nested(3000, "-(", "a", ")")}; } }`, /nested so deeply/],
  [`class A { public int a;\n public int getB() { ${nested(3000, "{", "return a + 1;", "}")} } }`, /nested so deeply/],
  [
    "enum A { B;\n @JsonCreator static A of(String text) { return org.acme.Enums.find(text); } }",
    /The creator A\.of is left out/,
  ],
  [
    "class A { private List<String> a;\n public Set<String> getA() { return new TreeSet<>(a); } }",
    /A\.getA is left out/,
  ],
  [
    "enum K { X } class A { private K a; public int b; public K getA() { return a; } public A(String a, int b) { this.b = -b;\n this.a = K.valueOf(a); } }",
    /An assignment is left out/,
  ],
  [
    "@JsonDeserialize(builder = A.B.class) class A { static class B { A build() { return new A(); }\n B() { org.acme.Audit.note(); } } }",
    /The constructor of B is left out/,
  ],
  ["enum A { B;\n @JsonValue int code() { return hashCode(); } }", /@JsonValue of A cannot be worked out.*t\.json/],
  ["class A { public int a;\n @JsonValue int code() { return hashCode(); } }", /computes the @JsonValue of A.*t\.json/],
  [
    "@com.infobip.jackson.JsonTypeResolveWith(R.class) interface A {} class R {\n Class<?> resolve(Map<String, Object> json) { return Class.forName(null); } }",
    /The resolver R is not translated.*t\.json/,
  ],
];

const HARMLESS = [
  "class A { private Date a; public Date getA() { return a == null ? null : new Date(a.getTime()); } }",
  "class A { public final Object a; public final CharSequence b; public A(String a, String b) { this.a = a; this.b = b; } }",
  "class A { public int a; private boolean isSet; public void setA(int a) { this.a = a; isSet = true; } }",
  'class A { public int a; private Object lock; public void setA(int a) { log.debug("" + a); assert a > 0; lock = new Object(); this.a = a; } }',
  "record A(List<String> a, Map<String, A> b) { A { if (a != null) a = new ArrayList<>(a); b = b == null ? null : new HashMap<>(b); } }",
  "class A { private List<String> a; public List<String> getA() { return a == null ? null : Collections.unmodifiableList(a); } }",
  "class A { public int a; private boolean all; @JsonAnyGetter Map<String, Object> nulls() { if (!all) return Map.of(); return org.acme.Nulls.of(this); } }",
];

function generated(sources: readonly string[], job: object = {}): { workspace: Workspace; reports: string[] } {
  const workspace = new Workspace(
    Object.fromEntries(sources.map((source, index) => [`${index}/A.java`, javaFile(source)])),
  );
  const jobs = sources.map((_, index) => ({ sources: [`${index}`], out: `src/${index}`, ...job }));
  return { workspace, reports: workspace.generate(...jobs).split("\n") };
}

describe("what is not translated", () => {
  let reports: string[];
  beforeAll(() => void ({ reports } = generated(REPORTED.map(([source]) => source))));
  REPORTED.forEach(([, expected], index) => {
    test(`${index}: ${expected.source}`, () => {
      const own = reports.filter(
        (line) => line.includes(`${index}/A.java`) && line.trimStart().startsWith(`${index}/`),
      );
      expect(own).toEqual([expect.stringMatching(expected)]);
      expect(own[0]).toContain("A.java:3:");
    });
  });

  test("the class-validator target has no code, and says so", () => {
    const { reports: lines } = generated(["record A(int a) { A { if (a < 0) throw new Error(); } }"], {
      target: "class-validator",
    });
    expect(lines.join("\n")).toMatch(/The constructor of A does more than store or return a value/);
  });
});

test("what cannot change the JSON leaves no code and no report", () => {
  const { workspace, reports } = generated(HARMLESS);
  expect(reports.join("")).toBe("");
  for (const index of HARMLESS.keys()) {
    const files = workspace.read(`src/${index}`);
    expect(Object.keys(files)).toEqual(["A.ts", "index.ts"]);
    expect(files["A.ts"]).not.toMatch(/[gs]etter|Getter|Array\.from|new Map|if \(/);
  }
});

test("with --non-null, what Java's code leaves no null in has no null in its type", () => {
  const java = `
    record R(String checked, String filled, String free, Integer boxed) {
      R { Objects.requireNonNull(checked); filled = filled == null ? "" : filled; if (boxed < 0) throw new Error(); }
      public String getBoth() { return checked + free; }
    }
    class Bean {
      private String guarded = "", unset, open = "";
      public String getGuarded() { return guarded; } public void setGuarded(String text) { guarded = text.trim(); }
      public String getUnset() { return unset; } public void setUnset(String text) { unset = text.trim(); }
      public String getOpen() { return open; } public void setOpen(String text) { open = text; }
    }
    class Wrapped {
      private final Optional<String> text;
      @JsonCreator Wrapped(@JsonProperty("text") String text) { this.text = Optional.ofNullable(text).map(String::trim); }
      public Optional<String> getText() { return text; }
    }
    abstract class Base { public final String all, some; Base(String all, String some) { this.all = Objects.requireNonNull(all); this.some = some; } }
    class One extends Base { public One(String all, String some) { super(all, some.trim()); } }
    class Two extends Base { public Two(String all, String some) { super(all, some); } }
    @JsonDeserialize(builder = Built.Builder.class) record Built(String name) {
      static class Builder { String name; Builder withName(String name) { this.name = name; return this; } Built build() { return new Built(name.trim()); } }
    }`;
  const { workspace } = generated([java], { nonNull: true });
  workspace.write({
    "src/use.ts": `
      import type { Base, Bean, Built, R, Wrapped } from "./0/index.js";
      type Nullable<T> = { [K in keyof T]: null extends T[K] ? K : never }[keyof T];
      type Same<A, B> = [A, B] extends [B, A] ? true : false;
      export const types: [
        Same<Nullable<R>, "free">,
        Same<Nullable<Bean>, "unset" | "open">,
        Same<Nullable<Base>, "some">,
        Same<Nullable<Built>, never>,
        Same<Nullable<Wrapped>, "text">,
      ] = [true, true, true, true, true];`,
  });
  expect(() => workspace.compile()).not.toThrow();
});
