// Times a race's tasks. It runs in Node and in browsers.
import { Bench } from "tinybench";

/** The contenders take turns, so that a machine whose speed drifts slows them all alike. */
const ROUNDS = 7;
/** In a large model each class is met rarely: on the webhooks, every mapper still gains after 150 passes. */
const WARM_PASSES = 400;
/** Slow tasks do not get all those passes, but this many times the time for which they are measured. */
const LONGEST_WARM_UP = 5;

async function warmUp(run, milliseconds) {
  const start = performance.now();
  const isDone = (passes) => performance.now() - start >= milliseconds * (passes < WARM_PASSES ? LONGEST_WARM_UP : 1);
  for (let passes = 0; !isDone(passes); passes++) globalThis.lastResult = await run();
}

/**
 * Warms each task up, and then times it for `milliseconds`; with 0, each runs once. `samples` has each task's median
 * time in each round, in milliseconds.
 */
export async function measure({ inputs, tasks, isAsync = false }, milliseconds) {
  const samples = Object.fromEntries(Object.keys(tasks).map((task) => [task, []]));
  const isTrial = milliseconds === 0;
  for (const run of Object.values(tasks)) await warmUp(run, milliseconds);
  for (let round = 0; round < (isTrial ? 1 : ROUNDS); round++) {
    const bench = new Bench({
      time: milliseconds / ROUNDS,
      iterations: isTrial ? 1 : 2,
      warmup: false,
      throws: true,
    });
    for (const [task, run] of Object.entries(tasks)) {
      bench.add(task, isAsync ? run : () => void (globalThis.lastResult = run()), { async: isAsync });
    }
    for (const task of isAsync ? await bench.run() : bench.runSync()) samples[task.name].push(task.result.latency.p50);
  }
  return { count: inputs.length, bytes: inputs.reduce((sum, input) => sum + input.length, 0), samples };
}
