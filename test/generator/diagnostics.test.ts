// Whatever the output lacks is reported with its file and line, and with what to do.
import { beforeAll, expect, test } from "vitest";
import { javaFile, Workspace } from "./workspace.js";

const INFOBIP = "com.infobip.jackson";

/** The fault is on the last line of the source, and the text may span the problem and the remedy. */
const CASES: [severity: string, source: string | Uint8Array, expected: RegExp][] = [
  ["error", "class A {\n int a }", /Syntax error: ";" is missing/],
  ["error", "class A {\n void f() { int # x; } }", /Syntax error at/],
  ["error", "class A {}\nint loose;", /Syntax error at "int loose;"/],
  ["error", Buffer.from("class A {\n\n int größe; }", "latin1"), /not UTF-8[^]*--encoding/],
  ["error", "class A {}\nclass A {}", /p\.A is also declared/],
  ["error", "class A extends A {}", /inherits from itself/],
  ["error", "class A {\n public List<Money> m; }", /type Money is not in the sources[^]*"mappings"/],
  ["error", "class A extends org.acme.Base {}", /supertype org\.acme\.Base is not in the sources/],
  ["error", "@JsonSubTypes(@Type(org.acme.B.class)) class A {}", /subtype org\.acme\.B is not in the sources/],
  [
    "error",
    "class A {\n @JsonProperty(org.acme.Keys.ID) int a; }",
    /org\.acme\.Keys\.ID in @JsonProperty is not in the sources/,
  ],
  [
    "error",
    "class A { static final String X = Y, Y = X;\n @JsonProperty(X) int a; }",
    /in @JsonProperty is not in the sources/,
  ],
  [
    "error",
    "class A {\n @JsonDeserialize(using = org.acme.D.class) int a; }",
    /D is a custom deserializer[^]*"org\.acme\.D"/,
  ],
  [
    "error",
    "@JsonSerialize(converter = org.acme.C.class) class A {}",
    /C is a custom deserializer, serializer or converter/,
  ],
  ["error", "@JsonDeserialize(builder = Missing.class) class A {}", /builder Missing is not in the sources/],
  [
    "error",
    "@JsonIdentityInfo(generator = G.class) class A {}",
    /@JsonIdentityInfo has no counterpart[^]*"ignoreAnnotations"/,
  ],
  ["error", "class A {\n @JsonRawValue public String a; }", /@JsonRawValue has no counterpart/],
  ["error", "record A(\n @JacksonInject int a) {}", /@JacksonInject has no counterpart/],
  ["error", "@JsonFormat(shape = JsonFormat.Shape.ARRAY) class A {}", /shape = ARRAY/],
  ["error", "@JsonFormat(shape = JsonFormat.Shape.OBJECT) enum A { B }", /shape = OBJECT/],
  ["error", "@JsonTypeInfo(use = Id.CUSTOM) class A {}", /use = CUSTOM/],
  ["error", "@JsonInclude(valueFilter = F.class) class A {}", /@JsonInclude\(valueFilter\)/],
  ["error", "@JsonNaming(org.acme.Mine.class) class A {}", /naming strategy Mine/],
  ["error", "class A { int a;\n @JsonValue int twice() { return a * 2; } }", /computes the @JsonValue of A/],
  [
    "error",
    "enum A { B;\n @JsonValue int code() { return hashCode(); } }",
    /@JsonValue of A is not a string or a number/,
  ],
  ["error", 'class A { A(@JsonProperty("a") int a) {}\n A(@JsonProperty("b") long b) {} }', /two creators/],
  [
    "error",
    `@${INFOBIP}.JsonTypeResolveWith(R.class) interface A {}\nclass R implements ${INFOBIP}.JsonTypeResolver {}`,
    /resolver R does more than pass constants[^]*resolveWith/,
  ],
  [
    "warning",
    'class A {\n @org.codehaus.jackson.annotate.JsonProperty("b") public int a; }',
    /from Jackson 1[^]*com\.fasterxml/,
  ],
  ["warning", "class A { int a;\n public int getTwice() { return a * 2; } }", /computes A\.getTwice\(\)/],
  ["warning", "class A { public int a;\n void setA(int a) { this.a = Math.abs(a); } }", /A\.setA does more than store/],
  ["warning", "record A(int a) { A {\n if (a < 0) throw new Error(); } }", /constructor of A does more than store/],
  ["warning", "class A {\n public UUID id = UUID.randomUUID(); }", /default UUID\.randomUUID\(\) is left out/],
  ["warning", "class A { public int a; A(int a, int b) {} A(int a, int b, int c) {} }", /no way to create A/],
  [
    "warning",
    "class A { public long n; A(long n) { this.n = n; }\n A(int n) { this.n = n; } }",
    /several creators from a number/,
  ],
  ["warning", "enum A { B;\n @JsonCreator static A of(String text) { return B; } }", /creator A\.of is not run/],
  ["warning", "class A implements org.acme.Named {}", /supertype org\.acme\.Named is not in the sources/],
  ["warning", "class A extends ArrayList<String> {}", /A is a collection in JSON/],
  ["warning", 'class A {\n @JsonFormat(pattern = "yyyy") public Date d; }', /pattern "yyyy" is not applied/],
  ["warning", 'class A {\n @JsonIgnoreProperties("k") public Map<String, A> m; }', /but not to its keys/],
  ["error", "class A {\n @JsonFormat(shape = JsonFormat.Shape.NUMBER) public boolean b; }", /NUMBER\) on a boolean/],
  ["warning", "class A {\n @JsonView(A.class) public int a; }", /Views are not applied/],
  ["warning", "class A {\n @JsonBackReference public A parent; }", /back reference is left out/],
];

let reports: string[];

beforeAll(() => {
  const files = CASES.map(([, source], index) => [
    `${index}/A.java`,
    typeof source === "string" ? javaFile(source) : source,
  ]);
  const jobs = CASES.map((_, index) => ({ sources: [`${index}`], out: `out/${index}` }));
  const workspace = new Workspace({ ...Object.fromEntries(files), "polymapper.config.json": JSON.stringify({ jobs }) });
  reports = workspace.run("generate").stderr.split(/^(?=\S)/m);
});

CASES.forEach(([severity, source, expected], index) => {
  test(`${severity}: ${expected.source}`, () => {
    const line = String(source).split("\n").length + (typeof source === "string" ? 1 : 0);
    const own = reports.filter((report) => report.startsWith(`${index}/`));
    expect(own).toEqual([expect.stringMatching(expected)]);
    expect(own[0]).toMatch(new RegExp(`^${index}/A\\.java:${line}:\\d+: ${severity}: .+\\n    \\S.+\\n$`));
  });
});

test("what Jackson never looks at may be unresolved", () => {
  const source = `class A implements java.io.Serializable {
    private org.slf4j.Logger log; @JsonIgnore public org.acme.Cache cache; @org.acme.Audit public int a;
    static org.acme.Pool pool; public void run(org.acme.Task task) {}
  }`;
  expect(new Workspace({ "java/A.java": javaFile(source) }).generate({ sources: ["java"], out: "src" })).toBe("");
});
