import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { ROOT, run } from "../compiler.js";

const definitions: { name: string; examples: unknown[] }[] = createRequire(import.meta.url)(
  "@octokit/webhooks-examples",
);

test("npm start goes from Java to instances, reads the webhooks, and races on both", () => {
  const output = run(ROOT, "npm", ["start", "--silent"]);
  expect(output).toMatch(/Generated \d+ types[^]*\nCharged \{[^]*value: '286\.10'[^]*1834567890123456790n/);
  expect(output).toContain("it is the same text");
  const counts = Object.fromEntries(
    [...output.matchAll(/^ +(\d+) (\w+Event)$/gm)].map(([, count, name]) => [name, Number(count)]),
  );
  const examplesOf = (event: string) => definitions.find(({ name }) => name === event)?.examples.length;
  expect(counts).toMatchObject({ PushEvent: examplesOf("push"), IssueCommentEvent: examplesOf("issue_comment") });
  expect(Object.values(counts).reduce((sum, count) => sum + count)).toBe(
    definitions.flatMap(({ examples }) => examples).length,
  );
  expect(output).toMatch(/InvalidFormatError: .*"opne".*\n +at \$\.pull_request\.state \(line \d+, column \d+\)/);
  expect(output.match(/^JSON\.parse +\d+ MB\/s.*\npolymapper +\d+ MB\/s/gm)).toHaveLength(3);
  expect(output).toContain(`builds ${examplesOf("push")} of the`);
  expect(output).toMatch(/sender: \{ login: '\w+' \},\s+repository: \{ fullName: '[\w/-]+' \}/);
});
