// Runs the command `polymapper` in a thread that stays warm, since a new process spends most of a small run on starting.
import { fileURLToPath } from "node:url";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

const command = new URL("../dist/cli/main.js", import.meta.url);
export const COMMAND = fileURLToPath(command);
const TIMEOUT = 120_000;

function startThread() {
  const { port1, port2: port } = new MessageChannel();
  const finished = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { command: command.href, port, finished };
  const options = { workerData, transferList: [port], execArgv: [], resourceLimits: { stackSizeMb: 1.2 } };
  const worker = new Worker(new URL("command-thread.mjs", import.meta.url), options);
  worker.unref();
  return { worker, port: port1, finished };
}

let thread;

/** Gives `{ status, stdout, stderr }`, as `spawnSync` would. `input` is for standard input. */
export function runCommand(folder, args, input = "") {
  const { worker, port, finished } = (thread ??= startThread());
  const before = process.cwd();
  process.chdir(folder);
  try {
    Atomics.store(finished, 0, 0);
    port.postMessage({ args, input });
    if (Atomics.wait(finished, 0, 0, TIMEOUT) !== "timed-out") return receiveMessageOnPort(port).message;
    thread = undefined;
    void worker.terminate();
    throw new Error(`polymapper ${args.join(" ")} does not end.`);
  } finally {
    process.chdir(before);
  }
}
