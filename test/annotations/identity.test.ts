import fc from "fast-check";
import {
  defineClass,
  InvalidDefinitionError,
  InvalidFormatError,
  JsonIdentityInfo,
  JsonIdentityReference,
  JsonMappingError,
  MismatchedInputError,
  StreamConstraintsError,
  t,
} from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

const sequence = JsonIdentityInfo({ generator: "IntSequenceGenerator" });
const byLogin = JsonIdentityInfo({ generator: "PropertyGenerator", property: "login", scope: "members" });

class Task {
  title = "";
  blockedBy: Task[] = [];
}
defineClass(Task, {
  annotations: [sequence],
  properties: { title: t.string, blockedBy: t.array(t.lazy(() => Task)) },
});

const Member: any = model("Member", {
  annotations: [byLogin],
  properties: {
    name: t.optional(t.string),
    login: t.string,
    mentor: { type: t.optional(t.lazy(() => Member)), alias: ["coach"] },
  },
});
const Project = model("Project", {
  properties: {
    lead: { type: t.optional(Member), annotations: [JsonIdentityReference({ alwaysAsId: true })] },
    reviewers: t.optional(t.map(t.string, Member)),
    watchers: t.optional(t.set(Member)),
    members: t.optional(t.array(Member)),
  },
});

/** Its one reference goes through the creator. */
class Link {
  constructor(readonly next: Link | null) {}
}
defineClass(Link, { annotations: [sequence], creator: ["next"], properties: { next: t.nullable(t.lazy(() => Link)) } });

inBothTiers("object identity", (newMapper) => {
  const mapper = newMapper();
  const again = (json: string, type: any): string => mapper.writeValueAsString(mapper.readValue(json, type), type);

  test.each<[string, any, string, string?]>([
    ["a cycle", Task, '{"@id":1,"title":"a","blockedBy":[{"@id":2,"title":"b","blockedBy":[1,2]}]}'],
    [
      "numbers are given anew",
      t.array(Task),
      '[{"title":"a","@id":70},70,{"@id":5,"blockedBy":[70]}]',
      '[{"@id":1,"title":"a","blockedBy":[]},1,{"@id":2,"title":"","blockedBy":[1]}]',
    ],
    ["a reference first of all", t.array(Task), '[4,{"@id":4}]', '[{"@id":1,"title":"","blockedBy":[]},1]'],
    ["an object without an id", Task, '{"title":""}', '{"@id":1,"title":"","blockedBy":[]}'],
    ["the id property comes first", Member, '{"name":"A","login":"a"}', '{"login":"a","name":"A"}'],
    ["alwaysAsId", Project, '{"lead":"a","members":[{"login":"a"}]}'],
    [
      "forward references in a map and a set",
      Project,
      '{"reviewers":{"x":"b"},"watchers":["b","a"],"members":[{"login":"a","coach":"b"},{"login":"b"}]}',
      '{"reviewers":{"x":{"login":"b"}},"watchers":["b",{"login":"a","mentor":"b"}],"members":["a","b"]}',
    ],
    [
      "a forward reference for a creator",
      t.array(Link),
      '[{"@id":1,"next":2},{"@id":2,"next":null}]',
      '[{"@id":1,"next":{"@id":2,"next":null}},2]',
    ],
  ])("%s", (_, type, json, written = json) => expect(again(json, type)).toBe(written));

  test.each<[string, any, string, Function, unknown[], string]>([
    [
      "unresolved",
      Project,
      '{"members":[{"login":"a","mentor":"z"}]}',
      JsonMappingError,
      ["members", 0, "mentor"],
      'the id "z"',
    ],
    ["duplicate", t.array(Member), '[{"login":"a"},{"login":"a"}]', JsonMappingError, [1, "login"], "Two objects"],
    [
      "duplicate after a forward reference",
      t.array(Task),
      '[1,{"@id":1},{"@id":1}]',
      JsonMappingError,
      [2, "@id"],
      "Two objects",
    ],
    ["no number", Task, '{"blockedBy":["first"]}', InvalidFormatError, ["blockedBy", 0], "first"],
    ["no id at all", Task, '{"blockedBy":[true]}', MismatchedInputError, ["blockedBy", 0], "or its id"],
    [
      "another class",
      t.object({ a: Task, b: Link }),
      '{"a":{"@id":1},"b":1}',
      MismatchedInputError,
      ["b"],
      "is no Link",
    ],
    [
      "a cycle of creators",
      Link,
      '{"@id":1,"next":{"@id":2,"next":1}}',
      JsonMappingError,
      ["next", "next"],
      "own creator",
    ],
  ])("refuses an id that is %s", (_, type, json, kind, path, words) => {
    const error = errorOf(() => mapper.readValue(json, type));
    expect(error).toBeInstanceOf(kind);
    expect(error.path).toEqual(path);
    expect(error.message).toContain(words);
  });

  test("ids last for one document, in batches and streams too", async () => {
    const lines = ['{"@id":1,"blockedBy":[1]}', '{"blockedBy":[1]}', '{"@id":1}'];
    const reader = mapper.readerFor(Task);
    const bytes = lines.map((line) => new TextEncoder().encode(line));
    expect(reader.tryReadAll(bytes).map(({ ok }) => ok)).toEqual([true, false, true]);
    const [read, rejected]: [Task[], number[]] = [[], []];
    for await (const task of reader.readValues([lines.join("\n")], { onError: (_, { line }) => rejected.push(line) }))
      read.push(task);
    expect([read.length, rejected]).toEqual([2, [2]]);
    expect(read[0].blockedBy[0]).toBe(read[0]);
  });

  test("an unresolved id may be null", () => {
    const lenient = newMapper({ failOnUnresolvedObjectIds: false });
    expect(lenient.readValue('{"@id":1,"next":2}', Link).next).toBe(null);
  });

  test("convertValue links parsed values, and copies a cycle", () => {
    const task = mapper.convertValue({ "@id": 1, blockedBy: [1] }, Task);
    const copy = mapper.convertValue(task, Task);
    expect([task.blockedBy[0] === task, copy.blockedBy[0] === copy, copy === task]).toEqual([true, true, false]);
  });

  test("maxErrors lists each bad id, and nothing for a good one", () => {
    const json = '[{"@id":1,"blockedBy":[9,2]},{"@id":2,"title":[]},{"@id":1},1]';
    const { issues } = errorOf(() => newMapper({ maxErrors: 9 }).readValue(json, t.array(Task)));
    expect(issues.map(({ path }: any) => path.join()).sort()).toEqual(["0,blockedBy,0", "1,title", "2,@id"]);
  });

  test("a long chain is read, and is too deep to write", () => {
    const count = 50_000;
    const tasks = Array.from({ length: count }, (_, id) => ({ "@id": id, blockedBy: [(id + 1) % count] }));
    const read = mapper.readValue(JSON.stringify(tasks), t.array(Task));
    expect(read.every((task, index) => task.blockedBy[0] === read[(index + 1) % count])).toBe(true);
    const error = errorOf(() => mapper.writeValueAsString(read[0]));
    expect(error).toBeInstanceOf(StreamConstraintsError);
    expect(error.path.slice(0, 2)).toEqual(["blockedBy", 0]);
  });

  test("a long chain through creators is past a limit", () => {
    const links = Array.from({ length: 5000 }, (_, id) => ({ "@id": id, next: id < 4999 ? id + 1 : null }));
    const error = errorOf(() => mapper.readValue(JSON.stringify(links), t.array(Link)));
    expect(error).toBeInstanceOf(StreamConstraintsError);
    expect(error.path).toEqual([256, "next"]);
  });

  test.each([[[sequence]], [[]]])("a child points at a parent that its creator has not made yet", (annotations) => {
    class Team {
      constructor(readonly players: any[]) {}
    }
    const Player = model("Player", { annotations, properties: { team: Team, name: t.string } });
    defineClass(Team, { annotations: [sequence], creator: ["players"], properties: { players: t.array(Player) } });
    const team = newMapper().readValue('{"@id":1,"players":[{"team":1,"name":"a"}]}', Team);
    expect([team.players[0].team === team, team.players[0].name]).toEqual([true, "a"]);
  });

  test("a creator gets a later object filled", () => {
    class Badge {
      readonly text: string;
      constructor(member: any) {
        this.text = member.name;
      }
    }
    defineClass(Badge, { creator: ["member"], properties: { member: Member } });
    const json = '{"badge":{"member":"a"},"all":[{"login":"a","name":"Ada"}]}';
    expect(mapper.readValue(json, t.object({ badge: Badge, all: t.array(Member) })).badge.text).toBe("Ada");
  });

  test.each([
    ["PROPERTY", '[{"@type":"dog","@id":1,"friend":1},1]'],
    ["WRAPPER_OBJECT", '[{"dog":{"@id":1,"friend":1}},1]'],
    ["WRAPPER_ARRAY", '[["dog",{"@id":1,"friend":1}],1]'],
  ] as const)("a reference has no type id, with %s", (include, json) => {
    const Pet: any = model("Pet", {
      abstract: true,
      annotations: [sequence],
      typeInfo: { include },
      subtypes: () => ({ dog: Dog }),
      properties: { friend: t.lazy(() => Pet) },
    });
    const Dog = model("Dog", {}, Pet);
    expect(again(json, t.array(Pet))).toBe(json);
  });

  test("an instance of a subclass is written once", () => {
    const Epic = model("Epic", { properties: { size: t.int } }, Task);
    const epic = instance(Epic, { size: 3 });
    expect(mapper.writeValueAsString([epic, epic], t.array(Task))).toBe(
      '[{"@id":1,"title":"","blockedBy":[],"size":3},1]',
    );
  });

  test("a property gives its class an identity for that place alone", () => {
    const Tag = model("Tag", { properties: { n: t.int } });
    const Post = model("Post", { properties: { tags: { type: t.array(Tag), annotations: [sequence] }, main: Tag } });
    const json = '{"tags":[{"@id":1,"n":1},1],"main":{"n":1}}';
    expect(again(json, Post)).toBe(json);
  });

  test("each scope counts for itself", () => {
    const scoped = (name: string): any => {
      const own: any = model(name, {
        annotations: [JsonIdentityInfo({ generator: "IntSequenceGenerator", scope: () => own })],
      });
      return own;
    };
    const json = '{"a":[{"@id":1},1],"b":[{"@id":1},1]}';
    expect(again(json, t.object({ a: t.array(scoped("A")), b: t.array(scoped("B")) }))).toBe(json);
  });

  test.each(["UUIDGenerator", "StringIdGenerator"] as const)("%s writes random UUIDs", (generator) => {
    const File = model("File", { annotations: [JsonIdentityInfo({ generator, property: "@uuid" })] });
    const file = new File();
    const json = mapper.writeValueAsString([file, file, new File()], t.array(File));
    const [first, reference, other] = JSON.parse(json);
    expect(reference).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    expect([first["@uuid"] === reference, other["@uuid"] === reference]).toEqual([true, false]);
    expect(new Set(mapper.readValue(json, t.array(File))).size).toBe(2);
  });

  test("references lead into and out of what a resolver reads", () => {
    const Box: any = model("Box", { resolveWith: () => Box, properties: { task: Task } });
    const json = '{"boxes":[{"task":{"@id":1,"blockedBy":[2]}},{"task":1}],"last":{"@id":2,"blockedBy":[1]}}';
    const { boxes, last }: any = mapper.readValue(json, t.object({ boxes: t.array(Box), last: Task }));
    expect([boxes[1].task, last.blockedBy[0]].every((task) => task === boxes[0].task)).toBe(true);
    expect(boxes[0].task.blockedBy[0]).toBe(last);
  });

  test("an update keeps the instance that has the id", () => {
    const task = new Task();
    expect(mapper.updateValue(task, '{"@id":7,"blockedBy":[7]}', Task).blockedBy[0]).toBe(task);
  });

  test.each([
    [{ generator: "PropertyGenerator", property: "key" }, 'no property "key"'],
    [{ generator: "IntSequenceGenerator", property: "id" }, "needs another name"],
  ] as const)("refuses the model for %j", (options, words) => {
    const Wrong = model("Wrong", { annotations: [JsonIdentityInfo(options)], properties: { id: t.int } });
    for (const use of [() => mapper.readerFor(Wrong), () => mapper.writerFor(Wrong)]) {
      expect(use).toThrow(InvalidDefinitionError);
      expect(use).toThrow(words);
    }
  });

  test("refuses a union with a member that has identity, since no reference to that could be read", () => {
    const Shared = model("Shared", {
      annotations: [JsonIdentityInfo({ generator: "IntSequenceGenerator" })],
      properties: { size: t.int },
    });
    const type = t.union({ property: "kind", subtypes: { shared: Shared } });
    for (const use of [() => mapper.readerFor(type), () => mapper.writerFor(type)])
      expect(use).toThrow("Shared has JsonIdentityInfo, so it cannot be a member");
  });

  test("objects with ids nest hundreds deep", () => {
    const nested = (open: (level: number) => string, last: string): string =>
      Array.from({ length: 400 }, (_, level) => open(level)).join("") + last + "}".repeat(400);
    const members = nested((level) => `{"login":"${level}","mentor":`, '"0"');
    expect(again(members, Member)).toBe(members);
    const links = nested((level) => `{"@id":${level + 1},"next":`, "null");
    expect(again(links, Link)).toBe(links);
  });

  test("any graph whose creators form no cycle comes back with the same links", () => {
    class Part {
      others: Part[] = [];
      constructor(readonly base: Part | null) {}
    }
    const part = t.lazy(() => Part);
    defineClass(Part, {
      annotations: [sequence],
      creator: ["base"],
      properties: { base: t.nullable(part), others: t.array(part) },
    });
    const rows = fc.array(fc.tuple(fc.nat(), fc.array(fc.nat(), { maxLength: 3 })), {
      minLength: 1,
      maxLength: 40,
      size: "max",
    });
    const linksOf = (parts: Part[]): unknown =>
      parts.map(({ base, others }) => [base, ...others].map((each) => parts.indexOf(each as Part)));
    const property = fc.property(rows, (given) => {
      const parts: Part[] = [];
      for (const [base] of given) parts.unshift(new Part(parts[base % (parts.length + 1)] ?? null));
      given.forEach(([, others], index) => (parts[index].others = others.map((other) => parts[other % parts.length])));
      const flat = (linksOf(parts) as number[][]).map(([base, ...others], id) => ({
        "@id": id,
        base: base < 0 ? null : base,
        others,
      }));
      for (const json of [JSON.stringify(flat), mapper.writeValueAsString(parts, t.array(Part))])
        expect(linksOf(mapper.readValue(json, t.array(Part)))).toEqual(linksOf(parts));
    });
    fc.assert(property, { seed: 10, numRuns: 100 });
  });

  test("any graph comes back with the same links", () => {
    const graphs = fc.array(fc.array(fc.nat(), { maxLength: 3 }), { minLength: 1, maxLength: 60 });
    const property = fc.property(graphs, (given) => {
      const links = given.map((targets) => targets.map((target) => target % given.length));
      const linksOf = (tasks: Task[]): number[][] =>
        tasks.map((task) => task.blockedBy.map((each) => tasks.indexOf(each)));
      const flat = mapper.readValue(
        JSON.stringify(links.map((blockedBy, id) => ({ blockedBy, "@id": id }))),
        t.array(Task),
      );
      expect(linksOf(flat)).toEqual(links);
      expect(linksOf(mapper.readValue(mapper.writeValueAsString(flat, t.array(Task)), t.array(Task)))).toEqual(links);
    });
    fc.assert(property, { seed: 10, numRuns: 60 });
  });
});
