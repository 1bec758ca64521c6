// Reads GitHub's example payloads into the classes of model.mjs.
import { createRequire } from "node:module";
import { ObjectMapper, only, pick } from "polymapper";
import { race } from "../race.mjs";
import { PushEvent, WebhookEvent } from "./model.mjs";

const definitions = createRequire(import.meta.url)("@octokit/webhooks-examples");
const messages = definitions.flatMap(({ name, examples }) =>
  examples.map((payload) => Buffer.from(JSON.stringify({ "@event": name, ...payload }))),
);

const mapper = new ObjectMapper({ propertyNamingStrategy: "SNAKE_CASE", failOnUnknownProperties: false });
const reader = mapper.readerFor(WebhookEvent);

const counts = new Map();
for (const message of messages) {
  const { name } = reader.readValue(message).constructor;
  counts.set(name, (counts.get(name) ?? 0) + 1);
}
const bytes = messages.reduce((sum, message) => sum + message.length, 0);
console.log("\n4. Real GitHub webhooks, into a model that is written by hand\n");
console.log(`Read ${messages.length} payloads (${(bytes / 1e6).toFixed(1)} MB):`);
for (const [name, count] of [...counts].sort((a, b) => b[1] - a[1]))
  console.log(`  ${String(count).padStart(4)} ${name}`);

const broken = JSON.parse(messages.find((message) => message.includes('"@event":"pull_request"')));
broken.pull_request.state = "opne";
console.log(`\nA broken payload:\n${reader.tryReadValue(JSON.stringify(broken, null, 2)).error}`);

console.log();
race(messages, reader);
console.log("This model skips the properties that it does not need. `npm run bench` reads them all.");

const Brief = pick(WebhookEvent, { sender: { login: true }, repository: { fullName: true } });
const briefs = mapper.readerFor(Brief);
const pushes = mapper
  .readerFor(only(WebhookEvent, [PushEvent]))
  .readAll(messages)
  .filter(Boolean);
console.log("\n5. Reading less\n");
console.log(`only(WebhookEvent, [PushEvent]) builds ${pushes.length} of the ${messages.length} payloads.`);
console.log("pick(WebhookEvent, { sender: { login: true }, repository: { fullName: true } }) gives:\n");
console.log(briefs.readValue(messages.find((message) => message.includes('"@event":"push"'))), "\n");
race(messages, briefs, "two checked members");
