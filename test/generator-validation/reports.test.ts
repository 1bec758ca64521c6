import "reflect-metadata";
import { validateSync } from "class-validator";
import { validate } from "polymapper/validation";
import { beforeAll, describe, expect, test } from "vitest";
import { Project } from "./project.js";

const HEAD = `import com.fasterxml.jackson.annotation.*; import com.infobip.typescript.CustomTypeScriptDecorator;
import jakarta.validation.*; import jakarta.validation.constraints.*; import jakarta.validation.groups.*;
import java.util.*; import org.hibernate.validator.constraints.URL;
`;
const FIRST_LINE = HEAD.split("\n").length;

/** Each row is one line of Java, and what must be said about that line. */
const warnings: Record<string, [java: string, warning: string][]> = {
  polymapper: [
    ["record A(@Size(max = 1) int n) {}", "@Size does not apply to this type"],
    ["record B(@Email List<String> mails) {}", "@Email does not apply to this type"],
    ['record C(@Pattern(regexp = "\\\\p{InGreek}") String s) {}', "which cannot be translated to JavaScript"],
    ['record D(@Pattern(regexp = "a", flags = Pattern.Flag.CANON_EQ) String s) {}', "flag must be one of"],
    ["record E(@Size(min = 2, max = 1) String s) {}", '"max" of Size is 1'],
    ["record F(@Min(com.acme.Limits.LOW) int n) {}", 'as its "value", which is no constant of the sources'],
    ["record G(@NotNull(message = com.acme.Words.NO) String s) {}", "The message of @NotNull is no constant"],
    ['record H(@Min(value = 1, message = "${value + 1}") int n) {}', "The message of @Min has an expression"],
    ["record I(@URL String s) {}", "@URL has no built-in equal"],
    ["@Constraint(validatedBy = V.class) @interface Odd {} record J(@Odd int n) {}", "@Odd is checked by Java code"],
    ["class K { int a; @AssertTrue public boolean isSmall() { return a < 1; } }", "@AssertTrue stands on a"],
    ["class L { int a; @JsonIgnore @AssertTrue boolean isSmall() { return a < 1; } }", "@AssertTrue stands on a"],
    ["record Box<T>(T t) {} record M(Box<@NotNull String> box) {}", "@NotNull stands on a type argument"],
    ["@GroupSequence({N.class}) record N(int n) {}", "@GroupSequence is not supported"],
    ["record O(@Valid @ConvertGroup(from = Default.class, to = O.class) N n) {}", "@ConvertGroup is not supported"],
    [
      "@NotNull @ReportAsSingleViolation @Constraint(validatedBy = {}) @interface One {} record P(@One String s) {}",
      "@One is reported as the constraints it is made of",
    ],
    [
      "@Size @Constraint(validatedBy = {}) @interface Few { @OverridesAttribute(constraint = Size.class) int max(); } record Q(@Few(max = 1) String s) {}",
      "@Few uses @OverridesAttribute",
    ],
  ],
  "class-validator": [
    [
      "interface Create {} record A(@NotNull(groups = Create.class) String s) {}",
      "@NotNull is not in the default group",
    ],
    ["record B(@Size(max = 1) byte[] bytes) {}", "@Size counts bytes that stay base64"],
    ["@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY) class C {}", "WRAPPER_ARRAY"],
    ['record D(@JsonAlias("b") String a) {}', "nothing for @JsonAlias"],
    ["class E { @JsonUnwrapped public D d; }", "nothing for @JsonUnwrapped"],
    ["record Box<T>(T t) {} record F(Box<D> box) {}", "class-transformer cannot see a type argument"],
    [
      "interface Shape {} record Dot() implements Shape {} record G(Shape shape) {}",
      "Nothing says which subtype of Shape this is",
    ],
  ],
};

describe.each(Object.entries(warnings))("the %s target warns", (target, rows) => {
  let lines: string[];

  beforeAll(() => {
    const project = new Project({ "java/All.java": HEAD + rows.map(([java]) => java).join("\n") });
    const { status, stderr } = project.generate({ target });
    expect(status, stderr).toBe(0);
    lines = stderr.split("\n");
  });

  test.each(rows.map((row, index) => [...row, FIRST_LINE + index] as const))("%s", (_, warning, line) => {
    expect(lines.filter((text) => text.includes(`All.java:${line}:`)).join("\n")).toContain(warning);
  });
});

describe.each(Object.keys(warnings))("with the %s target", (target) => {
  const java = `${HEAD}@CustomTypeScriptDecorator @interface Odd {}\nrecord A(@Odd int n) {}`;

  test.each([
    [{ validators: ["src"] }, "there is no file Odd.ts"],
    [{ customConstraints: { Odd: { file: "src/gone.ts" } } }, "gone.ts"],
  ])("a missing validator is reported: %j", (job, message) => {
    const project = new Project({ "java/All.java": java, "src/Even.ts": "" });
    const { status, stderr } = project.generate({ target, ...job });
    expect(status).toBe(0);
    expect(stderr).toMatch(new RegExp(`All.java:${FIRST_LINE + 1}:\\d+: warning: @Odd lacks its validator`));
    expect(stderr).toContain(message);
    expect(project.read("model/index.ts")).toContain("A");
  });

  test("what cannot be checked does not pass, unless the config waives it", async () => {
    const refused = {
      Odd: "class Odds { @Odd public int n; }",
      URL: 'class Link { public List<@URL String> all = new ArrayList<>(List.of("")); }',
      Whole: "@Constraint(validatedBy = V.class) @interface Whole {} @Whole class Pair { public int n; }",
      AssertTrue: "class Rule { public int n; @JsonIgnore @AssertTrue boolean isSmall() { return n < 1; } }",
    };
    const waived = 'class Word { @Pattern(regexp = "\\\\p{InGreek}") @Pattern(regexp = "a+") public String s = "b"; }';
    const project = new Project({ "java/All.java": [java, ...Object.values(refused), waived].join("\n") });
    const { status, stderr } = project.generate({ target, ignoreAnnotations: ["Pattern(unsupported)"] });
    expect([status, stderr]).toEqual([0, expect.not.stringContaining("@Pattern")]);
    const { Odds, Link, Pair, Rule, Word } = await project.load<any>();
    const verdictOn = (Class: any): string => {
      try {
        return JSON.stringify((target === "polymapper" ? validate : validateSync)(new Class()));
      } catch (error: any) {
        return error.message;
      }
    };
    const reasons = Object.keys(refused).map((name) => expect.stringContaining(`${name}(unsupported)`));
    expect([Odds, Link, Pair, Rule, Word].map(verdictOn)).toEqual([...reasons, expect.stringContaining("must match")]);
  });

  test("a validator is copied, unless it already lies in the output", () => {
    const code = "export const Odd = 1;\n";
    const project = new Project({ "java/All.java": java, "src/deep/Odd.ts": code, "kept/validation/Odd.ts": code });
    project.generate({ target, validators: ["src"] });
    expect(project.read("model/validation/Odd.ts")).toContain(code);
    expect(project.generate({ target, validators: ["kept/validation"], out: "kept" }).status).toBe(0);
    expect(project.read("kept/validation/Odd.ts")).toBe(code);
  });
});
