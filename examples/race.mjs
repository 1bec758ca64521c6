// Prints how fast a reader is beside JSON.parse, on the same bytes. `npm run bench` measures with more care.
import { Bench } from "tinybench";

/** The two take turns, so that a machine whose speed drifts slows both alike. The first turn only warms up. */
const TURNS = 6;
const TURN_MILLISECONDS = 150;

/** `result` says what the reader gives. */
export function race(messages, reader, result = "checked instances") {
  const bytes = messages.reduce((sum, message) => sum + message.length, 0);
  const readEach = (read) => () => messages.forEach((message) => (globalThis.lastResult = read(message)));
  const turns = Array.from({ length: TURNS }, () =>
    new Bench({ time: TURN_MILLISECONDS, iterations: 5, warmup: false, throws: true })
      .add(
        "JSON.parse",
        readEach((message) => JSON.parse(message.toString())),
      )
      .add(
        "polymapper",
        readEach((message) => reader.readValue(message)),
      )
      .runSync()
      .map(({ result }) => bytes / 1000 / result.latency.p50),
  ).slice(1);
  const [parsing, mapping] = [0, 1].map(
    (side) => turns.map((turn) => turn[side]).sort((a, b) => a - b)[turns.length >> 1],
  );
  const row = (name, speed) => `${name}  ${speed.toFixed(0).padStart(5)} MB/s`;
  console.log(`${row("JSON.parse", parsing)}  plain objects, unchecked`);
  console.log(`${row("polymapper", mapping)}  ${result}, ${(mapping / parsing).toFixed(1)} times as fast`);
}
