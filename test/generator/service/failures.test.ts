import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { Workspace } from "../workspace.js";
import { bootPom, filesOf, type Service } from "./services.js";

const USER = "record User(String userName) {}";
const PROPERTIES = "src/main/resources/application.properties";
const YAML = "src/main/resources/application.yml";

function calling(calls: string): Pick<Service, "java"> {
  return {
    java: `${USER} class Json { static ObjectMapper make(Config c) { ObjectMapper m = new ObjectMapper(); ${calls} return m; } }`,
  };
}

/** Runs one job for each service, and gives the report of each. */
function reportsOf(services: readonly Pick<Service, "java" | "files">[]): {
  stderr: string;
  reports: string[];
  written: object;
} {
  const workspace = new Workspace(Object.assign({}, ...services.map((service, at) => filesOf(service, `s${at}`))));
  const jobs = services.map((_, at) => ({ sources: [`s${at}/src/main/java`], out: `out/${at}` }));
  workspace.write({ "polymapper.config.json": JSON.stringify({ jobs }) });
  const { stderr } = workspace.run("generate", "--verbose");
  const findings = stderr.split(/\n(?! )/);
  const reports = services.map((_, at) => findings.filter((text) => text.startsWith(`s${at}/`)).join("\n"));
  return { stderr, reports, written: workspace.read("out") };
}

describe("what may change every model stops the run", () => {
  const rows: [string, Pick<Service, "java" | "files">, RegExp][] = [
    [
      "a naming strategy of its own",
      calling("m.setPropertyNamingStrategy(new com.acme.Names());"),
      /com\.acme\.Names[^]*State "propertyNamingStrategy"/,
    ],
    [
      "an introspector",
      calling("m.setAnnotationIntrospector(new Mine());"),
      /"ignore": \["p\.Json#setAnnotationIntrospector"\]/,
    ],
    [
      "a setting under a condition",
      calling("if (c.isTerse()) m.setSerializationInclusion(JsonInclude.Include.NON_NULL);"),
      /decided at run time/,
    ],
    [
      "a feature from a variable",
      calling("m.configure(SerializationFeature.WRAP_ROOT_VALUE, c.wraps());"),
      /WRAP_ROOT_VALUE/,
    ],
    [
      "a feature without an option",
      calling("m.enable(SerializationFeature.WRITE_ENUMS_USING_INDEX);"),
      /WRITE_ENUMS_USING_INDEX on/,
    ],
    ["a call that is not known", calling("m.setSerializerFactory(c.factory());"), /setSerializerFactory/],
    [
      "a modifier for all classes",
      calling("m.registerModule(new SimpleModule().setSerializerModifier(new Nulls()));"),
      /setSerializerModifier/,
    ],
    [
      "a serializer for an unknown type",
      calling("m.registerModule(new SimpleModule().addSerializer(c.serializer()));"),
      /any type/,
    ],
    [
      "mix-ins from a loop",
      calling("for (var e : c.mixIns()) m.addMixIn(e.target(), e.source());"),
      /decided at run time/,
    ],
    [
      "a supplier that asks itself",
      {
        java: `${USER} class Json { static ThreadLocal<Object> T = ThreadLocal.withInitial(() -> T.get());
      ObjectMapper m = new ObjectMapper().setPropertyNamingStrategy(T.get()); }`,
      },
      /setPropertyNamingStrategy/,
    ],
    ["default typing in arrays", calling("m.activateDefaultTyping(c.validator());"), /default typing/],
    ["a helper from elsewhere", calling("com.acme.Defaults.configure(m);"), /com\.acme\.Defaults\.configure/],
    [
      "a bean from elsewhere",
      { java: `${USER} @Configuration class C { @Bean ObjectMapper m() { return com.acme.Json.create(); } }` },
      /com\.acme\.Json\.create/,
    ],
    [
      "a placeholder without a value",
      { java: USER, files: { [PROPERTIES]: "a=b\nspring.jackson.default-property-inclusion=${RULE}" } },
      /properties:2:1.*RULE/,
    ],
    [
      "broken YAML",
      { java: USER, files: { [YAML]: "spring:\n  a: [1\n" } },
      /application\.yml:\d+:1: error: application\.yml cannot be parsed/,
    ],
    ["a broken pom", { java: USER, files: { "pom.xml": "<project>\n<parent></project>" } }, /pom\.xml:2:1: error/],
    [
      "a broken catalog",
      { java: USER, files: { "build.gradle": "", "gradle/libs.versions.toml": "[versions\n" } },
      /libs\.versions\.toml:1:1: error/,
    ],
    [
      "a set-up that does not compile",
      { java: USER, files: { "src/main/java/Json.java": "class Json { Object m = new ObjectMapper( }" } },
      /Json\.java:1:\d+: error/,
    ],
  ];
  let outcome: ReturnType<typeof reportsOf>;
  beforeAll(() => void (outcome = reportsOf(rows.map(([, service]) => service))));
  rows.forEach(([title, , expected], at) => {
    test(title, () => {
      expect(outcome.reports[at]).toMatch(/: error: /);
      expect(outcome.reports[at]).toMatch(expected);
      expect(outcome.written).toEqual({});
    });
  });
});

test("mappers that differ are listed, and a name that is none of them is refused", () => {
  const mapper = (name: string, rule: string): string =>
    `class ${name} { static ObjectMapper M = new ObjectMapper().setSerializationInclusion(JsonInclude.Include.${rule}); }`;
  const workspace = new Workspace(filesOf({ java: `${USER} ${mapper("A", "NON_NULL")} ${mapper("B", "NON_EMPTY")}` }));
  const run = (...flags: string[]) => workspace.run("generate", "src", "--out", "out", ...flags);
  expect(run()).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/p\.A#M \(NON_NULL\)\n {2}p\.B#M \(NON_EMPTY\)\n.*--mapper/),
  });
  expect(run("--mapper", "p.C")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/p\.C, which sets up no mapper.*p\.A#M, p\.B#M/),
  });
});

const SNAKE_CASE = "setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)";

test.each([
  [
    "two fields of one singleton",
    `class Json { static final Json INSTANCE = new Json(); ObjectMapper plain, snake;
      private Json() { plain = new ObjectMapper().enable(SerializationFeature.INDENT_OUTPUT); snake = new ObjectMapper().${SNAKE_CASE}; } }`,
  ],
  [
    "two instances of one class, of which one is changed",
    `class Json { private final ObjectMapper mapper;
      public Json() { mapper = new ObjectMapper(); mapper.${SNAKE_CASE}; }
      public ObjectMapper get() { return mapper; }
      public <T> T read(String json, Class<T> type) throws Exception { return mapper.readValue(json, type); }
      static class Users extends JsonDeserializer<String> { private static final ObjectMapper OWN = new Json().get(); }
      static class Printer { private static final Json JSON = new Json();
        static { JSON.mapper.setPropertyNamingStrategy(PropertyNamingStrategies.LOWER_CAMEL_CASE); } } }`,
  ],
])("each name in the list chooses another mapper: %s", (_, java) => {
  const workspace = new Workspace(filesOf({ java: `${USER} ${java}` }));
  const run = (...flags: string[]) => workspace.run("generate", "src", "--out", "out", ...flags);
  const names = run().stderr.match(/(?<=^ {2})p\.\S+/gm) ?? [];
  const outcomes = names.map((name) => [
    run("--mapper", name).status,
    workspace.read("out")["User.ts"].includes("SNAKE_CASE"),
  ]);
  expect(outcomes.toSorted()).toEqual([
    [0, false],
    [0, true],
  ]);
});

test("the class-validator target gets the mapper's names, and text for a quoted number", () => {
  const { java } = calling(`m.setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
    m.registerModule(new SimpleModule().addSerializer(Long.class, ToStringSerializer.instance));`);
  const workspace = new Workspace(filesOf({ java: `${java} record Row(Long rowId) {}` }));
  workspace.generate({ sources: ["src"], out: "out", target: "class-validator" });
  expect(Object.values(workspace.read("out")).join("")).toMatch(/row_id[?!]?: string/);
});

test("a damaged project file is either read or named in an error", () => {
  const samples = Object.entries({
    ...bootPom("${v}", "<properties><v>3.4.1</v></properties>"),
    "build.gradle": "plugins { id 'org.springframework.boot' version \"$v\" }\next { v = '3.4.1' } /* note */",
    "gradle/libs.versions.toml":
      '[versions]\nv = "4.0.1"\n[libraries]\nweb = { module = "org.springframework.boot:web", version.ref = "v" }',
    [PROPERTIES]:
      "spring.jackson.time-zone=${zone:GMT\\u002b8}\n#---\nspring.profiles.active=a,b\nspring.jackson.mapper[USE_ANNOTATIONS]=true\n",
    [YAML]:
      "base: &b { time-zone: UTC }\nspring:\n  jackson:\n    <<: *b\n    date-format: 'yyyy'\n  config.import: [application.yml]\n---\na: '@v@'\n",
  });
  const pieces = fc.constantFrom(
    "",
    "${",
    "}",
    "\\",
    "\\u",
    "\0",
    "\n",
    "\t",
    "<",
    "&",
    "*b",
    "!!",
    '"',
    "'",
    "[",
    "@",
    ":",
    "\x1b[2J",
    "__proto__",
  );
  const damaged = fc.tuple(
    fc.constantFrom(...samples),
    fc.array(fc.tuple(fc.nat(200), fc.nat(6), pieces), { minLength: 1, maxLength: 3 }),
  );
  const services = fc
    .sample(damaged, { seed: 17, numRuns: Number(process.env.POLYMAPPER_FUZZ_RUNS ?? 100) })
    .map(([[path, sample], edits]) => {
      const text = edits.reduce(
        (all, [at, count, piece]) =>
          all.slice(0, at % (all.length + 1)) + piece + all.slice((at % (all.length + 1)) + count),
        sample,
      );
      return {
        java: "package p; record Row(java.util.Date at) {}",
        files: { "build.gradle": "implementation libs.web", [path]: text },
      };
    });
  const { stderr, reports } = reportsOf(services);
  expect(reports.filter((report) => report.includes("cannot be parsed")).length).toBeGreaterThan(10);
  const strays = stderr
    .trim()
    .split("\n")
    .filter((line) => !/^s\d+\/\S+:\d+:\d+: (error|warning): |^ {4}[A-Z]|Nothing was written/.test(line));
  expect(strays).toEqual([]);
  expect(stderr).not.toMatch(/[^\P{Cc}\n]/u);
});
