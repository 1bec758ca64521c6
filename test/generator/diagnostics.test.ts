// Whatever the output lacks is reported with its file and line, and with what to do.
import { beforeAll, expect, test } from "vitest";
import { javaFile, Workspace } from "./workspace.js";

/** The fault is on the last line of the source, and the text may span the problem and the remedy. */
const CASES: [severity: string, source: string | Uint8Array, expected: RegExp][] = [
  ["error", "class A {\n int a }", /Syntax error: ";" is missing/],
  ["error", "class A {\n void f() { int # x; } }", /Syntax error at/],
  ["error", "class A {}\nint loose;", /Syntax error at "int loose;"/],
  ["error", Buffer.from("class A {\n\n int größe; }", "latin1"), /not UTF-8[^]*--encoding/],
  ["error", "class A {}\nclass A {}", /p\.A is also declared/],
  ["error", "class A extends A {}", /inherits from itself/],
  ["warning", 'class A { A(@JsonProperty("a") int a) {}\n A(@JsonProperty("b") long b) {} }', /two creators/],
  ["warning", "class A {\n public List<Money> m; }", /type Money is not in the sources[^]*t\.json[^]*"mappings"/],
  ["warning", "class A extends org.acme.Base {}", /supertype org\.acme\.Base is not in the sources/],
  ["warning", "@JsonSubTypes(@Type(org.acme.B.class)) class A {}", /class org\.acme\.B is not in the sources/],
  ["warning", "class A {\n @JsonProperty(org.acme.Keys.ID) int a; }", /org\.acme\.Keys\.ID is not in the sources/],
  ["warning", "class A { static final String X = Y, Y = X;\n @JsonProperty(X) int a; }", /is not in the sources/],
  ["warning", "class A {\n @JsonAlias(org.acme.Keys.ID) public int a; }", /in @JsonAlias is not in the sources/],
  [
    "warning",
    "class A {\n @JsonDeserialize(using = org.acme.D.class) int a; }",
    /D is a custom deserializer[^]*"org\.acme\.D"/,
  ],
  [
    "warning",
    "@JsonSerialize(converter = org.acme.C.class) class A {}",
    /C is a custom deserializer, serializer or converter/,
  ],
  ["warning", "@JsonDeserialize(builder = Missing.class) class A {}", /builder Missing is not in the sources/],
  ["warning", "@JsonTypeInfo(use = Id.CUSTOM) interface A {}", /use = CUSTOM[^]*"p\.A"/],
  [
    "warning",
    "@JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = F.class) class A {}",
    /@JsonInclude\(CUSTOM\) is not applied/,
  ],
  ["warning", '@JsonFilter("f") class A {}', /@JsonFilter is not applied[^]*"ignoreAnnotations"/],
  ["warning", "@JsonAppend class A {}", /@JsonAppend has no counterpart/],
  ["warning", "@JsonNaming(org.acme.Mine.class) class A {}", /naming strategy Mine/],
  ["warning", "class A { @JsonUnwrapped public A a; }", /mapper refuses the model of A/],
  [
    "warning",
    'class A {\n @org.codehaus.jackson.annotate.JsonProperty("b") public int a; }',
    /from Jackson 1[^]*com\.fasterxml/,
  ],
  ["warning", "import tools.jackson.core.*;\n@JsonSerialize class A {}", /from Jackson 2[^]*--jackson 2/],
  [
    "warning",
    '@Data class A {\n @JsonProperty("x_offset") int xOffset; }',
    /"xoffset" too[^]*copyJacksonAnnotationsToAccessors/,
  ],
  ["warning", "class A {\n public UUID id = UUID.randomUUID(); }", /UUID\.randomUUID\(\)/],
  ["warning", "class A { public int a; A(int a, int b) {} A(int a, int b, int c) {} }", /no way to create A/],
  ["warning", "interface I {} class B implements I {} class A {\n public I i; }", /A\.i cannot be read as it stands/],
  [
    "warning",
    "record A(\n @JsonFormat(shape = JsonFormat.Shape.NUMBER_INT) Instant at) {}",
    /milliseconds[^]*readDateTimestampsAsNanoseconds/,
  ],
  ["warning", "class A implements org.acme.Named {}", /supertype org\.acme\.Named is not in the sources/],
];

let reports: string[];

beforeAll(() => {
  const files = CASES.map(([, source], index) => [
    `${index}/A.java`,
    typeof source === "string" ? javaFile(source) : source,
  ]);
  const jobs = CASES.map((_, index) => ({ sources: [`${index}`], out: `out/${index}` }));
  const workspace = new Workspace({ ...Object.fromEntries(files), "polymapper.config.json": JSON.stringify({ jobs }) });
  reports = workspace.run("generate", "--verbose").stderr.split(/^(?=\S)/m);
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
