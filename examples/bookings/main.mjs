// The whole job: generates models from the Java sources in java/, reads messages into them, and races JSON.parse.
import { execFileSync } from "node:child_process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { ObjectMapper } from "polymapper";
import { race } from "../race.mjs";
import { messageAt } from "./messages.mjs";

const MESSAGES = 2000;
const MODELS = "build/bookings/models";
const COMPILED = "build/bookings/models.mjs";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));

const command = ["generate", "examples/bookings/java", "--out", MODELS];
console.log(`1. From Java to models\n\n$ polymapper ${command.join(" ")}`);
execFileSync(process.execPath, ["dist/cli/main.js", ...command], { stdio: "inherit" });
// The models are TypeScript, which your own build would compile.
buildSync({
  entryPoints: [`${MODELS}/index.ts`],
  outfile: COMPILED,
  bundle: true,
  format: "esm",
  packages: "external",
});
const { BookingEvent, mapperOptions } = await import(pathToFileURL(COMPILED));

const mapper = new ObjectMapper(mapperOptions);
const reader = mapper.readerFor(BookingEvent);

const charge = messageAt(1);
const event = reader.readValue(charge);
console.log(`\n2. From a message to an instance\n\n${charge}\n`);
console.dir(event, { depth: null });
const isIntact = mapper.writeValueAsString(event, BookingEvent) === charge;
console.log(`\nWritten again, it is ${isIntact ? "the same text, to the last digit" : "another text"}.`);
console.log(`JSON.parse makes ${JSON.parse(charge).receipt.trace} of the trace.`);
console.log(`\nA broken message:\n${reader.tryReadValue(messageAt(0).replace("SINGLE", "SINGEL")).error}`);

console.log(`\n3. The race, on ${MESSAGES} such messages as bytes\n`);
race(
  Array.from({ length: MESSAGES }, (_, index) => Buffer.from(messageAt(index))),
  reader,
);
