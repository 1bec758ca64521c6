// Times the mappers and JSON.parse on the same bytes.

/** The contenders take turns, so that a machine whose speed drifts slows them all alike. */
const ROUNDS = 9;
const WARM_UP_ROUNDS = 4;
/** Browsers coarsen their clock, to as much as a millisecond. */
const TURN_MILLISECONDS = 40;
const BYTES_PER_LOOK_AT_CLOCK = 50_000;

/** Whether `actual` holds everything that `expected` does. It may hold defaults besides. */
function covers(actual, expected) {
  if (typeof expected !== "object" || expected === null) return actual === expected;
  return Object.entries(expected).every(([key, value]) => covers(actual?.[key], value));
}

function microsecondsPerRead(read, bytes) {
  const batch = Math.ceil(BYTES_PER_LOOK_AT_CLOCK / bytes.length);
  const start = performance.now();
  for (let count = batch; ; count += batch) {
    // The result is kept, so that the engine cannot leave out the work.
    for (let i = 0; i < batch; i++) globalThis.lastResult = read(bytes);
    const elapsed = performance.now() - start;
    if (elapsed >= TURN_MILLISECONDS) return (1000 * elapsed) / count;
  }
}

/** The median time of each contender, JSON.parse first. Throws if a mapper's result differs from JSON.parse's. */
export async function race(bytes, mappers) {
  const decoder = new TextDecoder();
  const parse = (input) => JSON.parse(decoder.decode(input));
  const contenders = [{ name: "JSON.parse", read: parse, times: [] }];
  for (const { name, reader, writer } of mappers) {
    const read = (input) => reader.readValue(input);
    if (!covers(JSON.parse(writer.writeValueAsString(read(bytes))), parse(bytes)))
      throw new Error(`${name} and JSON.parse give different values for this document, so there is no fair race.`);
    contenders.push({ name, read, times: [] });
  }
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const { read, times } of contenders) {
      await new Promise((resolve) => setTimeout(resolve));
      const time = microsecondsPerRead(read, bytes);
      if (round >= 0) times.push(time);
    }
  }
  return contenders.map(({ name, times }) => ({ name, microseconds: times.sort((a, b) => a - b)[ROUNDS >> 1] }));
}
