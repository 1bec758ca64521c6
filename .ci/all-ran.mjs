// Fails unless vitest's JSON report shows that nothing was skipped, and that the tests which need other programs ran.
import { readFileSync } from "node:fs";
import { relative } from "node:path";

const REQUIRED = { Chromium: /^test\/browser\//, NATS: /nats/, Kafka: /kafka/, toolchain: /^test\/toolchains\// };

const { testResults } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const tests = testResults.flatMap(({ name, assertionResults }) =>
  assertionResults.map(({ fullName, status }) => ({ file: relative(".", name), fullName, status })),
);
const faults = [
  ...tests.filter(({ status }) => status !== "passed").map((test) => `${test.status}: ${test.file}: ${test.fullName}`),
  ...Object.entries(REQUIRED)
    .filter(([, pattern]) => !tests.some(({ file }) => pattern.test(file)))
    .map(([name]) => `No ${name} test ran.`),
];
console.log(faults.join("\n") || `All ${tests.length} tests ran.`);
process.exitCode = faults.length > 0 ? 1 : 0;
