// Times a race's tasks. It runs in Node and in browsers.
import { Bench } from "tinybench";

/** The contenders take turns, so that a machine whose speed drifts slows them all alike. */
const ROUNDS = 7;

/**
 * Gives each task `milliseconds` to warm up, and as much again to be timed; with 0, each runs once. `samples` has each
 * task's median time in each round, in milliseconds.
 */
export async function measure({ inputs, tasks, isAsync = false }, milliseconds) {
  const samples = Object.fromEntries(Object.keys(tasks).map((task) => [task, []]));
  const isTrial = milliseconds === 0;
  for (let round = 0; round < (isTrial ? 1 : ROUNDS); round++) {
    const bench = new Bench({
      time: milliseconds / ROUNDS,
      iterations: isTrial ? 1 : 2,
      warmup: round === 0 && !isTrial,
      warmupTime: milliseconds,
      warmupIterations: 2,
      throws: true,
    });
    for (const [task, run] of Object.entries(tasks)) {
      bench.add(task, isAsync ? run : () => void (globalThis.lastResult = run()), { async: isAsync });
    }
    for (const task of isAsync ? await bench.run() : bench.runSync()) samples[task.name].push(task.result.latency.p50);
  }
  return { count: inputs.length, bytes: inputs.reduce((sum, input) => sum + input.length, 0), samples };
}
