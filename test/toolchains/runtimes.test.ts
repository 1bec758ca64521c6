// The main job without a build step: from Java sources to TypeScript models, and from messages to instances and back.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { messageAt } from "../../examples/bookings/messages.mjs";
import { ROOT, run } from "../compiler.js";
import { pages, readmeModel } from "../manual.js";
import { reportMissing, requireProgram } from "../requirements.js";
import { application, DECORATED } from "./application.js";

// Deno would otherwise ask its makers for a newer version, and Bun would report a crash to its own.
process.env.DO_NOT_TRACK = "1";
process.env.DENO_NO_UPDATE_CHECK = "1";

const hint = (name: string) => `Install it, for example with: micromamba install -c conda-forge ${name}`;
const strippingNode = process.features.typescript
  ? process.execPath
  : (process.env.POLYMAPPER_NEW_NODE ??
    reportMissing("a Node that strips types", "Set POLYMAPPER_NEW_NODE to the path of Node 24 or later."));

const MESSAGES = Array.from({ length: 10 }, (_, index) => messageAt(index));

const MAIN = `
import { createReadStream } from "node:fs";
import { ObjectMapper, presets } from "polymapper";
import { BookingEvent } from "./model/index.ts";

const mapper = new ObjectMapper(presets.springBoot);
const written: string[] = [];
for await (const event of mapper.readValues(createReadStream("events.ndjson"), BookingEvent)) {
  written.push(mapper.writeValueAsString(event, BookingEvent));
}
const classes = mapper.readerFor(BookingEvent).readAll(written.slice(0, 2));
const broken = mapper.tryReadValue(written[0].replace("SINGLE", "ÅTTA"), BookingEvent);
console.log(JSON.stringify({ written, classes: classes.map((each) => each.constructor.name), path: !broken.ok && broken.error.path }));`;

describe.each([
  { name: "Node's type stripping", program: strippingNode, args: [], hasDecorators: false },
  { name: "Bun", program: requireProgram("bun", hint("bun")), args: ["--no-install"], hasDecorators: true },
  {
    name: "Deno",
    program: requireProgram("deno", hint("deno")),
    args: ["run", "--allow-read", "--allow-write", "--allow-env", "--allow-sys", "--no-remote"],
    hasDecorators: true,
  },
])("$name", ({ program, args, hasDecorators }) => {
  const start = (folder: string, ...rest: string[]) => run(folder, program as string, [...args, ...rest]);

  test.skipIf(!program)("generates models, and reads and writes them", () => {
    const folder = application({ "main.ts": MAIN, "events.ndjson": MESSAGES.join("\n") });
    const sources = join(ROOT, "examples/bookings/java");
    start(
      folder,
      "node_modules/polymapper/dist/cli/main.js",
      "generate",
      sources,
      "--out",
      "model",
      "--import-extension",
      "ts",
    );
    expect(JSON.parse(start(folder, "main.ts"))).toEqual({
      written: MESSAGES,
      classes: ["Booked", "Charged"],
      path: ["rooms", 0, "kind"],
    });
  });

  test.skipIf(!program)("runs the README's example", () => {
    const folder = application({ "main.ts": pages[0].blocks[0].code, ...readmeModel("model") });
    expect(start(folder, "main.ts")).toMatch(/^12\.50 4242\n.*true/);
  });

  if (!hasDecorators) return;
  test.skipIf(!program)("runs a model with decorators", () => {
    expect(start(application({ "main.ts": DECORATED.code }), "main.ts").trim()).toBe(DECORATED.output);
  });
});
