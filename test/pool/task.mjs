// A task module whose values say what is to happen to them.
import { threadId } from "node:worker_threads";
import { defineClass, ObjectMapper, t } from "polymapper";
import { Min, validationModule } from "polymapper/validation";

class Job {}
defineClass(Job, {
  properties: { n: { type: t.int, constraints: [Min(0)] }, act: t.optional(t.string), pad: t.optional(t.string) },
});

export const reader = new ObjectMapper().registerModule(validationModule()).readerFor(Job);

const ACTS = {
  exit: () => process.exit(3),
  crash: () => new Promise(() => setTimeout(() => JSON.parse("{"))),
  throw: () => Promise.reject(new RangeError("too hot")),
  refuse() {
    const cause = Object.assign(new TypeError("refused"), { code: "ECONNREFUSED", port: 1, retry() {} });
    throw Object.assign(new AggregateError([cause], "all down", { cause }), { name: "DownError", code: 7 });
  },
  print() {
    for (let line = 0; line < 20; line++) {
      console.log("out");
      console.error("err");
    }
  },
  spin() {
    for (;;);
  },
  hang: () => new Promise((resolve) => setTimeout(resolve, 300)),
};

export async function handle(jobs) {
  for (const { act } of jobs) await ACTS[act]?.();
  if (jobs[0].act === "function") return () => {};
  return { numbers: jobs.map(({ n }) => n), areJobs: jobs.every((job) => job instanceof Job), threadId };
}
