// The thread of command.mjs. It runs the built command once for each message, and sends back what that has printed.
import { Readable } from "node:stream";
import { format } from "node:util";
import { workerData } from "node:worker_threads";

const { command, port, finished } = workerData;
let runs = 0;

port.on("message", async ({ args, input }) => {
  const outcome = { status: 1, stdout: "", stderr: "" };
  console.log = (...parts) => (outcome.stdout += `${format(...parts)}\n`);
  console.error = (...parts) => (outcome.stderr += `${format(...parts)}\n`);
  process.stdout.removeAllListeners("error").write = (text, done) => ((outcome.stdout += text), done());
  const stdin = Readable.from([Buffer.from(input)], { objectMode: false });
  Object.defineProperty(process, "stdin", { value: stdin, configurable: true });
  process.argv.splice(2, Infinity, ...args);
  try {
    // The query makes the entry run again. What it imports stays loaded.
    runs += 1;
    await import(`${command}?${runs}`);
    outcome.status = process.exitCode;
  } catch (error) {
    console.error(error);
  }
  port.postMessage(outcome);
  Atomics.store(finished, 0, 1);
  Atomics.notify(finished, 0);
});
