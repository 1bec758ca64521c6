// What the generator cannot follow costs only that value, which is kept as it is in JSON.
import { describe, expect, test } from "vitest";
import { checkRules, roundTrip, type Rule } from "./rules.js";
import { javaFile, Workspace } from "./workspace.js";

const kept = (type: string, ...inputs: string[]): Rule["cases"] => inputs.map((input) => [type, input, input]);

checkRules([
  {
    title: "a custom deserializer, on a class and on a property",
    java: `@JsonDeserialize(using = org.acme.SpotReader.class) record Spot(double east, double north) {}
      record Trail(int stage, Spot start, List<Spot> stops, @JsonSerialize(using = org.acme.Odd.class) Date opened) {}`,
    cases: [
      ...kept("Trail", '{"stage":1,"start":[4.5,1834567890123456789],"stops":[{"a":null},"x"],"opened":"May"}'),
      ...kept("Spot", "[1,2]", '{"east":1}', '"here"'),
      ["Trail", '{"stage":"one"}', "InvalidFormatError"],
    ],
  },
  {
    title: "a subclass that turns the deserializer off has its properties, and inherits the other annotations",
    java: `@JsonDeserialize(using = org.acme.R.class) @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
      abstract class Fee { public int netCents; }
      @JsonDeserialize(using = JsonDeserializer.None.class) class Toll extends Fee { public String roadName; }`,
    cases: [
      ...kept("Toll", '{"net_cents":1,"road_name":"A1"}'),
      ["Toll", '{"netCents":1}', "UnrecognizedPropertyError"],
    ],
  },
  {
    title: "converters show the type of their JSON",
    java: `abstract class FromDays extends com.fasterxml.jackson.databind.util.StdConverter<Integer, Period> {}
      abstract class ToDays extends com.fasterxml.jackson.databind.util.StdConverter<Period, Integer> {}
      record Loan(@JsonDeserialize(converter = FromDays.class) @JsonSerialize(converter = ToDays.class) Period term) {}`,
    cases: [...kept("Loan", '{"term":14}'), ["Loan", '{"term":"P14D"}', "InvalidFormatError"]],
  },
  {
    title: "a serializer that a module registers",
    java: `class Moment { public long seconds; }
      abstract class MomentReader extends JsonDeserializer<Moment> {}
      class Setup { void on(org.acme.Module module) { module.addDeserializer(Moment.class, new MomentReader()); } }
      record Visit(Moment at) {}`,
    cases: kept("Visit", '{"at":"2024-05-01"}'),
  },
  {
    title: "a type, a superclass and a name that are not in the sources",
    java: `class Bill extends org.acme.Entity { public int no; public org.joda.money.Money total; }
      class Slip { public int no; @JsonProperty(org.acme.Keys.NOTE) public String note; }`,
    cases: [...kept("Bill", '{"no":1,"total":{"amount":1.5},"id":7}'), ...kept("Slip", '{"no":1,"remark":"r"}')],
  },
  {
    title: "an unwrapped value with a custom deserializer",
    java: `class Shelf { public String title; @JsonUnwrapped public Spot spot; }`,
    cases: kept("Shelf", '{"title":"top","east":1,"north":[2]}'),
  },
  {
    title: "a custom id resolver",
    java: `@JsonTypeInfo(use = Id.CUSTOM, property = "type") @JsonTypeIdResolver(org.acme.Ids.class) interface Note {}
      record Memo(int lines) implements Note {} record Desk(Note top) {}`,
    cases: [
      ...kept("Desk", '{"top":{"type":"m","lines":2}}'),
      ...kept("Memo", '{"lines":2,"type":"m"}'),
      ["Memo", '{"lines":[]}', "MismatchedInputError"],
    ],
  },
  {
    title: "subtypes that cannot be followed leave the others typed",
    java: `@JsonTypeInfo(use = Id.NAME, property = "kind")
      @JsonSubTypes({@Type(value = Cat.class, name = "cat"), @Type(value = Eel.class, name = "eel"), @Type(value = org.acme.Yak.class, name = "yak")})
      abstract class Pet { public String name; }
      class Cat extends Pet { public int lives; }
      @JsonDeserialize(using = org.acme.R.class) class Eel extends Pet { public int volts; }`,
    cases: [
      ...kept("Pet", '{"kind":"eel","name":"E","volts":"high"}', '{"kind":"yak","name":"Y","wool":[1]}'),
      ["Pet", '{"kind":"cat","lives":"high"}', "InvalidFormatError"],
    ],
  },
  {
    title: "such a subtype of an interface, in a wrapper, of a sealed type, and of a record's siblings",
    java: `@JsonTypeInfo(use = Id.NAME, include = As.WRAPPER_OBJECT) @JsonSubTypes({@Type(Ping.class), @Type(Blob.class)})
      sealed interface Frame permits Ping, Blob {} record Ping(int n) implements Frame {}
      @JsonDeserialize(using = org.acme.R.class) record Blob(byte[] data) implements Frame {} record Wire(Frame frame) {}
      @JsonTypeInfo(use = Id.NAME, include = As.EXISTING_PROPERTY, property = "op", visible = true)
      @JsonSubTypes({@Type(value = Put.class, name = "put"), @Type(value = Raw.class, name = "raw")})
      interface Op { String getOp(); int getSeq(); }
      class Put implements Op { public int seq; public String getOp() { return "put"; } public int getSeq() { return seq; } }
      @JsonDeserialize(using = org.acme.R.class) class Raw implements Op { public String getOp() { return "raw"; } public int getSeq() { return 0; } }`,
    cases: [
      ...kept("Wire", '{"frame":{"Blob":[1,2]}}', '{"frame":{"Ping":{"n":1}}}'),
      ...kept("Op", '{"op":"raw","seq":4,"rest":[1]}'),
    ],
  },
  {
    title: "an enum, a map's key, a generic class, a primitive and a type argument with custom code",
    java: `@JsonSerialize(using = org.acme.W.class) enum Tint { RED }
      @JsonDeserialize(using = org.acme.R.class) class Either<L, R> { public L left; }
      record Box<T>(T content) {}
      record Mixed(Tint tint, Map<Tint, Integer> counts, @JsonDeserialize(keyUsing = org.acme.K.class) Map<Ping, Tint> keyed,
        Either<String, Ping> either, @JsonDeserialize(using = org.acme.R.class) int level, Box<Tint> box, Optional<Tint> maybe) {}`,
    cases: [
      ...kept("Tint", '{"r":255}'),
      ...kept(
        "Mixed",
        '{"tint":1,"counts":{"#f00":1},"keyed":{"k":2},"either":[1],"level":"high","box":{"content":[3]},"maybe":{}}',
      ),
    ],
  },
  {
    title: "a record and a subclass keep other properties too",
    java: `record Stamp(int no, @JsonUnwrapped Spot spot) {} class Credit extends Bill { public String reason; }`,
    cases: [...kept("Stamp", '{"no":1,"east":2}'), ...kept("Credit", '{"no":1,"total":null,"reason":"r","id":7}')],
  },
  {
    title: "a subtype of the JDK's, with its id beside it",
    java: `class Cell { @JsonTypeInfo(use = Id.NAME, include = As.EXTERNAL_PROPERTY, property = "as")
      @JsonSubTypes(@Type(String.class)) public Object content; }`,
    cases: kept("Cell", '{"content":"c","as":"String"}'),
  },
  {
    title: "a class that extends a collection is a root too",
    java: `class Scores extends ArrayList<Integer> { static final long serialVersionUID = 1; } class Bunch<T extends Match> extends HashSet<T> {} record Match(Scores scores) {}`,
    cases: [
      ...kept("Scores", "[1,2]"),
      ...kept("Bunch", '[{"scores":[1]}]'),
      ...kept("Match", '{"scores":[1]}'),
      ["Scores", '["a"]', "InvalidFormatError"],
    ],
  },
  {
    title: "what the service can only write is read",
    java: `class Receipt { private final int no; private final String by;
        Receipt(int no, String by) { this.no = no; this.by = by; } Receipt(String by, int no) { this(no, by); }
        public int getNumber() { return no; } public String getBy() { return by; } }`,
    cases: kept("Receipt", '{"by":"b","number":3}'),
  },
  {
    title: "a model that the mapper refuses",
    java: `class Loop { @JsonUnwrapped public Loop next; public int n; } record Reel(int size, Loop loop) {}`,
    cases: [...kept("Reel", '{"size":1,"loop":{"n":2}}'), ["Reel", '{"size":[]}', "MismatchedInputError"]],
  },
]);

function namesIn(workspace: Workspace): string[] {
  return Object.keys(workspace.read("src")).map((name) => name.replace(".ts", ""));
}

describe("classes that are no models", () => {
  const workspace = new Workspace({
    "java/All.java": javaFile(`
      record Parcel(int grams) {} interface Summary {} class Range { public int low; boolean has(int a) { return true; } }
      class Desk { public java.util.function.Function<Parcel, String> getStamp() { return null; } }
      class Client { private java.net.http.HttpClient http; public String getUrl() { return ""; } public void send(Parcel p) {} }
      class Facade { private Client client; public int getCount() { return 0; } public void setCount(int n) {} void flush() {} }
      @org.springframework.stereotype.Service class Scales { public org.acme.Pool pool; }
      class LostException extends org.acme.ApiException { public int code; }
      final class Parcels { static Parcel none() { return null; } }
      interface Sink { void accept(Parcel parcel); }`),
  });

  test("are left out without a warning", () => {
    expect(workspace.generate({ sources: ["java"], out: "src" })).toBe("");
    expect(namesIn(workspace)).toEqual(["Parcel", "Range", "Summary", "index"]);
  });

  test("are listed by --verbose", () => {
    expect(workspace.run("generate", "java", "-o", "src", "--verbose").stdout).toMatch(/no models:\n {2}p\.Desk\n/);
  });

  test("are generated if the job names them", () => {
    workspace.generate({ sources: ["java"], out: "src", include: ["Scales"] });
    expect(namesIn(workspace)).toEqual(["Scales", "index"]);
  });
});

describe("bad files", () => {
  const files = { "java/A.java": javaFile("record A(int n) {}"), "java/Draft.java": "class Draft { int ${name}; }" };

  test("one that no model uses is reported and left out", () => {
    const workspace = new Workspace(files);
    expect(workspace.generate({ sources: ["java"], out: "src" })).toMatch(
      /^java.Draft\.java:1:\d+: warning: Syntax error/,
    );
    expect(namesIn(workspace)).toEqual(["A", "index"]);
  });

  test.each(["record B(List<Draft> drafts) {}", "class B extends Draft {}"])("%s stops the run", (source) => {
    const { status, stderr } = new Workspace({ ...files, "java/B.java": javaFile(source) }).run(
      "generate",
      "java",
      "-o",
      "src",
    );
    expect([status, stderr.match(/\w+: Syntax error/g)]).toEqual([1, ["error: Syntax error"]]);
  });

  test("a build's copy of a class, and a comment in another encoding, change nothing", async () => {
    const workspace = new Workspace({
      "java/build/A.java": javaFile("record A(String stale) {}"),
      "java/src/A.java": Buffer.from(javaFile("// Größe\nrecord A(int n) {}"), "latin1"),
    });
    expect(workspace.generate({ sources: ["java"], out: "src" })).toBe("");
    workspace.compile();
    expect(roundTrip((await workspace.load("index.js")).A, '{"n":1}')).toBe('{"n":1}');
  });
});

describe("the report", () => {
  const members = (count: number, member: (index: number) => string): string =>
    Array.from({ length: count }, (_, index) => member(index)).join("\n");
  const workspace = new Workspace({
    "java/A.java": javaFile(`class A implements org.acme.Named {
      ${members(30, (index) => `public org.acme.Type${index < 20 ? index % 10 : 9} outside${index};`)}
      ${members(2, (index) => `@org.codehaus.jackson.annotate.JsonIgnore public int old${index};`)} }
      class B implements org.acme.Named {}`),
  });
  const run = (...flags: string[]) => workspace.run("generate", "java", "-o", "src", ...flags);

  test("has a count and an example of each cause, the remedies that mend the most first", () => {
    const { stderr, stdout } = run();
    expect(stderr.split("\n").filter((line) => /^[A-Z]/.test(line))).toEqual([
      "Types and constants that are not in the sources (10), such as:",
      "Annotations that are not applied (2), such as:",
      "Interfaces that are not in the sources (1):",
      "Run with --verbose to see all 13.",
    ]);
    expect(stderr.match(/: warning: /g)).toHaveLength(6);
    expect(stderr.split("\n")[2]).toMatch(/"org\.acme\.Type9".* That would type 12 properties\.$/);
    expect(stdout).toContain("30 of 32 properties");
  });

  test("does not ask for the JDK's sources", () => {
    const files = { "java/A.java": javaFile("class A extends java.awt.Point { public java.awt.Color color; }") };
    const report = new Workspace(files).generate({ sources: ["java"], out: "src" });
    expect(report.match(/"mappings"/g)).toHaveLength(2);
    expect(report).not.toContain("Add ");
  });

  test("--verbose lists everything", () => {
    expect(run("--verbose").stderr.match(/: warning: /g)).toHaveLength(13);
  });

  test("--fail-on-warnings is the strict mode", () => {
    expect(run("--fail-on-warnings").status).toBe(1);
  });
});
