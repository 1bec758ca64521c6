// Generated models as an application meets them: in the compiler, in the editor and in a bundler.
import { join } from "node:path";
import { build as esbuild } from "esbuild";
import { copy, create, ObjectMapper } from "polymapper";
import { build as vite } from "vite";
import { beforeAll, expect, test } from "vitest";
import { errorOf } from "../support.js";
import { application } from "../toolchains/application.js";
import { javaFile, Workspace } from "./workspace.js";

const SOURCES = {
  Pay: `@JsonTypeInfo(use = Id.NAME, property = "kind")
    @JsonSubTypes({ @Type(value = Card.class, names = { "card", "credit" }), @Type(Cash.class) })
    sealed interface Pay permits Card, Cash {}
    record Card(String last4, int cents) implements Pay { Card { if (cents < 0) throw new IllegalArgumentException("debt"); } }
    @JsonTypeName("cash") record Cash(int cents) implements Pay {}`,
  Animal: `@JsonTypeInfo(use = Id.MINIMAL_CLASS) @JsonSubTypes({ @Type(Dog.class), @Type(Puppy.class), @Type(Cat.class) })
    abstract class Animal { public String name = "Rex"; public String getCall() { return name + "!"; } }
    class Dog extends Animal {} class Puppy extends Dog {} class Cat extends Animal { public int lives = 9; }`,
  Job: `@JsonTypeInfo(use = Id.NAME, include = As.EXISTING_PROPERTY, property = "type", visible = true)
    @JsonSubTypes({ @Type(value = Nightly.class, name = "nightly"), @Type(value = Manual.class, name = "manual") })
    abstract class Job { public String type; }
    class Nightly extends Job { public int hour; Nightly() { type = "nightly"; } }
    class Manual extends Job { public String user; }`,
  Step: `@JsonTypeInfo(use = Id.NAME, include = As.EXISTING_PROPERTY, property = "op", visible = true)
    @JsonSubTypes({ @Type(value = Push.class, name = "PUSH"), @Type(value = Pop.class, name = "POP") })
    sealed interface Step permits Push, Pop { Op op(); }
    enum Op { PUSH, POP } record Push(Op op, int value) implements Step {} record Pop(Op op) implements Step {}`,
  Shape: `@JsonTypeInfo(use = Id.NAME, include = As.WRAPPER_OBJECT) @JsonSubTypes(@Type(Dot.class))
    interface Shape {} record Dot(int x) implements Shape {}`,
  Order: "record Order(Pay pay, Animal pet, Job job, Step step, Shape shape) {}",
  Recipe: `@Deprecated record Recipe(@NotBlank String title, @NotEmpty List<String> steps, @NotBlank(groups = Recipe.class) String draft,
    @io.swagger.v3.oas.annotations.media.Schema(requiredMode = io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED) String author,
    @io.swagger.v3.oas.annotations.media.Schema(required = true, nullable = true) String editor, @Deprecated Level level) {}`,
  Level: "enum Level { EASY, @Deprecated HARD }",
  Unused: `@JsonTypeInfo(use = Id.NAME) sealed interface Unused permits UnusedOne {}
    enum UnusedEnum { A; @JsonCreator static UnusedEnum of(int unusedCode) { return A; } }
    record UnusedOne(UnusedEnum unusedKey, String text) implements Unused {
      static final Set<String> WORDS = Set.of("unusedWord", UnusedEnum.A.name());
      UnusedOne { if (!WORDS.contains(text)) text = null; } }`,
  Visit: `record Visit(Instant at) {}`,
  Dated: `record Dated(@JsonFormat(pattern = "dd.MM.yyyy") LocalDate on) {}`,
};

const PROGRAM = `import { copy, create } from "polymapper";
import { Card, Cash, Cat, Dot, type Animal, type Order, type Pay, type Shape } from "./model/index.js";
import type { Recipe } from "./strict/index.js";

export function describe({ pay, pet, job, step }: Order): unknown[] {
  if (!pay || !pet || !job || !step) return [];
  const found: unknown[] = [];
  switch (pay.kind) {
    case "card": found.push(pay.last4); break;
    case "cash": found.push(pay.cents); break;
    default: pay satisfies never;
  }
  switch (pet["@c"]) {
    case ".Cat": found.push(pet.lives); break;
    case ".Dog": case ".Puppy": break;
    default: pet satisfies never;
  }
  switch (job.type) {
    case "nightly": found.push(job.hour); break;
    case "manual": found.push(job.user); break;
    case null: break;
    default: job satisfies never;
  }
  if (step.op === "PUSH") found.push(step.value);
  return found;
}

export const fitting: [Pay, Animal, Shape, Shape] = [new Cash(), new Cat(), new Dot(), { ...new Dot() }];
// @ts-expect-error
export const noPay: Pay = 42;
// @ts-expect-error
export const noShape: Shape = new Cash();

export const card: Card = copy(create(Card, { last4: "4242" }), { cents: 5 });
// @ts-expect-error
export const misspelled = () => create(Card, { lastFour: "4242" });
// @ts-expect-error
export const changed = () => copy(card, { kind: "cash" });

export const texts = ({ title, steps, author }: Recipe): string[] => [title, steps.join(), author];
export const open: Pick<Recipe, "draft" | "editor"> = { draft: null, editor: null };`;

const ORDER =
  '{"pay":{"kind":"card","last4":"1","cents":2},"pet":{"@c":".Cat","name":"Tom","lives":7,"call":"Tom!"},' +
  '"job":{"type":"manual","user":"ann"},"step":{"op":"PUSH","value":3},"shape":null}';

const mapper = new ObjectMapper();
let workspace: Workspace;
let model: any;

beforeAll(async () => {
  const files = Object.entries(SOURCES).map(([name, java]) => [`java/${name}.java`, javaFile(java)]);
  workspace = new Workspace({ ...Object.fromEntries(files), "src/program.ts": PROGRAM });
  workspace.generate({ sources: ["java"], out: "src/model" }, { sources: ["java"], out: "src/strict", nonNull: true });
  workspace.compile();
  model = await workspace.load("model/index.js");
});

test("a switch over the type id finds each subtype", async () => {
  const { describe } = await workspace.load<any>("program.js");
  expect(describe(mapper.readValue(ORDER, model.Order))).toEqual(["1", 7, "ann", 3]);
  expect(mapper.readValue('{"kind":"credit"}', model.Pay).kind).toBe("card");
  expect(mapper.readValue('{"@c":"p.Puppy"}', model.Animal)["@c"]).toBe(".Puppy");
});

test("an interface knows its instances before anything has been read", () => {
  expect([new model.UnusedOne(null, ""), new model.Cash(), 1].map((value) => value instanceof model.Unused)).toEqual([
    true,
    false,
    false,
  ]);
});

test.each([true, false])("a structured clone is written like its original (codegen: %s)", (codegen) => {
  const own = new ObjectMapper({ codegen });
  const order = own.readValue(ORDER, model.Order);
  expect(own.writeValueAsString(order, model.Order)).toBe(ORDER);
  expect(own.writeValueAsString(structuredClone(order), model.Order)).toBe(ORDER);
  expect(own.writeValueAsString({ ...new model.Dot(1) }, model.Dot)).toBe('{"Dot":{"x":1}}');
});

test("create and copy keep the defaults, the guards and the id", () => {
  const cat = copy(create(model.Cat, { lives: 3 }), { name: "Tom" });
  expect(mapper.writeValueAsString(cat)).toBe('{"@c":".Cat","name":"Tom","lives":3,"call":"Tom!"}');
  expect(() => copy(create(model.Card, { cents: 1 }), { cents: -1 })).toThrow("debt");
  expect(errorOf(() => copy(new model.Card(), { kind: "cash" })).message).toContain("cannot be set");
});

test("@Deprecated reaches a type, a member and a constant", () => {
  const { "Recipe.ts": recipe, "Level.ts": level } = workspace.read("src/model");
  expect(recipe).toMatch(/@deprecated \*\/\s*export class Recipe[^]*@deprecated \*\/\s*declare readonly level/);
  expect(level).toMatch(/@deprecated \*\/\s*HARD/);
});

const BUNDLERS: Record<string, (entry: string, root: string) => Promise<string>> = {
  async esbuild(entry) {
    const { outputFiles } = await esbuild({ entryPoints: [entry], bundle: true, format: "esm", write: false });
    return outputFiles[0].text;
  },
  async Vite(input, root) {
    const options = { write: false, rolldownOptions: { input } };
    const { output }: any = await vite({ root, logLevel: "error", build: options });
    return output[0].code;
  },
};

test.each(Object.entries(BUNDLERS))("%s keeps only what a page imports", async (_, bundler) => {
  // An application of its own, whose manifest makes no promise about side effects.
  const files = Object.entries(workspace.read("src/model")).map(([path, text]) => [`model/${path}`, text]);
  const bundle = (names: string) => {
    const main = `import { ${names} } from "./model/index.ts"; console.log(${names});`;
    const root = application({ ...Object.fromEntries(files), "main.js": main });
    return bundler(join(root, "main.js"), root);
  };
  const level = await bundle("Level");
  expect(level).toContain("HARD");
  expect(/unused(Word|Key|Code)|p\.(Unused|Card|Op|Shape)|Planner|WebAssembly/.exec(level)?.[0]).toBeUndefined();
  expect(await bundle("Visit")).not.toContain("in the pattern");
  expect(await bundle("Dated")).toContain("in the pattern");
});
