import { PassThrough, Readable } from "node:stream";
import { setImmediate as turn } from "node:timers/promises";
import { InvalidDefinitionError, MismatchedInputError, ObjectMapper, t } from "polymapper";
import { MapperPool } from "polymapper/pool";
import { afterAll, describe, expect, test } from "vitest";
import { all } from "../stream/support.js";

const mapper = new ObjectMapper();
const pool = new MapperPool(mapper, { threads: 2 });
afterAll(() => pool.close());

/** Each gives `text`, and then waits for ever. */
const STALLING: Record<string, (text: string) => { source: any; isReleased: () => boolean }> = {
  "a Node stream": (text) => {
    const source = new PassThrough();
    source.write(text);
    return { source, isReleased: () => source.destroyed };
  },
  "a web stream": (text) => {
    let isCancelled = false;
    const source = new ReadableStream({
      start: (queue) => queue.enqueue(text),
      cancel: () => void (isCancelled = true),
    });
    return { source, isReleased: () => isCancelled && !source.locked };
  },
  "an async iterable": (text) => {
    const steps = [{ value: text }];
    let isReturned = false;
    const iterator = { next: () => steps.pop() ?? new Promise(() => {}), return: () => (isReturned = true) };
    return { source: { [Symbol.asyncIterator]: () => iterator }, isReleased: () => isReturned };
  },
};

describe.each<[string, (source: any, options?: any) => AsyncGenerator<any>]>([
  ["readValues", (source, options) => mapper.readValues(source, t.int, options)],
  ["readBatches", (source, options) => mapper.readBatches(source, t.int, options)],
  ["a pool's readBatches", (source, options) => pool.readBatches(source, t.int, options)],
])("%s", (_, read) => {
  describe.each(Object.entries(STALLING))("releases %s", (_, stalling) => {
    const reason = new Error("enough");

    test.each<[string, (loop: AsyncGenerator, abort: () => void) => Promise<unknown>]>([
      ["the loop is left", async (loop) => (await loop.next(), loop.return(undefined))],
      ["it is aborted before it starts", (loop, abort) => (abort(), expect(loop.next()).rejects.toBe(reason))],
      ["it is aborted and never asked", async (_, abort) => abort()],
      ["the loop is left before it starts", (loop) => loop.return(undefined)],
      ["it is aborted and never asked again", async (loop, abort) => (await loop.next(), abort())],
      [
        "it is aborted while it waits",
        async (loop, abort) => {
          await loop.next();
          setTimeout(abort, 5);
          await expect(loop.next()).rejects.toBe(reason);
        },
      ],
    ])("when %s", async (_, use) => {
      const { source, isReleased } = stalling("1\n");
      const controller = new AbortController();
      await use(read(source, { signal: controller.signal }), () => controller.abort(reason));
      await turn();
      expect(isReleased()).toBe(true);
    });

    test.each([
      ["a line is bad", undefined, MismatchedInputError],
      ["the handler fails", () => Promise.reject(reason), reason],
    ])("when %s", async (_, onError, expected) => {
      const { source, isReleased } = stalling("[]\n");
      await expect(all(read(source, { onError }))).rejects.toThrow(expected);
      await turn();
      expect(isReleased()).toBe(true);
    });
  });

  test.each([true, false])(
    "cancels a web stream with the reason of the abort (aborted before: %s)",
    async (isEarly) => {
      const reasons: unknown[] = [];
      const source = new ReadableStream({
        pull: (to) => to.enqueue("1\n".repeat(9999)),
        cancel: (why) => void reasons.push(why),
      });
      const controller = new AbortController();
      if (isEarly) controller.abort("enough");
      const loop = read(source, { signal: controller.signal });
      if (!isEarly) await loop.next().then(() => controller.abort("enough"));
      await turn();
      expect(reasons).toStrictEqual(["enough"]);
      await expect(loop.next()).rejects.toBe("enough");
    },
  );

  test("reads only a bounded way ahead of the loop", async () => {
    let pulled = 0;
    const chunk = "1234567\n".repeat(8192);
    const loop = read(
      (function* () {
        for (;;) yield ((pulled += chunk.length), chunk);
      })(),
    );
    await loop.next();
    await new Promise((resolve) => setTimeout(resolve, 100));
    expect(pulled).toBeLessThan(4 << 20);
    await loop.return(undefined);
  });

  test("gives what came before the source's own failure, and then that", async () => {
    const failure = new Error("disk");
    const seen: unknown[] = [];
    async function* failing() {
      yield* ["1\n", "2\n3"];
      throw failure;
    }
    await expect(async () => {
      for await (const value of read(Readable.from(failing(), { highWaterMark: 0 }))) seen.push(value);
    }).rejects.toBe(failure);
    expect(seen.flat()).toStrictEqual([1, 2]);
  });

  test("refuses wrong sources and options", async () => {
    await expect(all(read(5))).rejects.toThrow(/source must be bytes/);
    await expect(all(read([{}]))).rejects.toThrow(MismatchedInputError);
    expect(() => read("", { format: "ndjson" })).toThrow(InvalidDefinitionError);
    expect(() => read("", { path: ["items"] })).toThrow(/needs format: "array"/);
    for (const path of ["a.b", [-1], [null]]) expect(() => read("", { format: "array", path })).toThrow(/a list/);
    expect(() => read("", { signal: new AbortController() })).toThrow(/AbortSignal/);
  });
});

test("readValues waits for the handler, in the order of the input", async () => {
  const events: unknown[] = [];
  const onError = async (_: unknown, { line }: any) => events.push(await turn(`line ${line}`));
  for await (const value of mapper.readValues("1\nx\n3\ny\n", t.int, { onError })) events.push(value);
  expect(events).toStrictEqual([1, "line 2", 3, "line 4"]);
});

test("readValues keeps its order for calls of next that overlap", async () => {
  const loop = mapper.readValues(["1\n2\n", "3\n4\n5\n"], t.int);
  const first = await loop.next();
  const steps = await Promise.all(Array.from({ length: 5 }, () => loop.next()));
  expect([first, ...steps].map(({ value }) => value)).toStrictEqual([1, 2, 3, 4, 5, undefined]);
});

test("readValues gives nothing more after an abort or a return", async () => {
  const controller = new AbortController();
  const aborted = mapper.readValues("1\n2\n", t.int, { signal: controller.signal });
  const left = mapper.readValues("1\n2\n", t.int);
  await Promise.all([aborted.next(), left.next()]);
  controller.abort();
  await left.return();
  await expect(aborted.next()).rejects.toMatchObject({ name: "AbortError" });
  expect(await left.next()).toStrictEqual({ done: true, value: undefined });
});

test("a chunk is one use of the type cache, whatever its number of lines", async () => {
  const own = new ObjectMapper();
  await all(own.readBatches(["1\n".repeat(50), "2\n".repeat(50), "3\n"], t.int));
  expect(own.typeCache.stats()).toMatchObject({ misses: 1, hits: 2 });
});

test("disposing of a pool closes it", async () => {
  const own = new MapperPool(mapper, { threads: 1 });
  await own[Symbol.asyncDispose]();
  await expect(own.readValue("1", t.int)).rejects.toThrow(InvalidDefinitionError);
});

test("a buffer may be reused at once, also while its call waits", async () => {
  const buffer = Buffer.alloc(2);
  const numbers = Array.from({ length: 30 }, (_, index) => 10 + index);
  const reads = numbers.map((number) => (buffer.write(String(number)), pool.readValue(buffer, t.int)));
  expect(await Promise.all(reads)).toEqual(numbers);
});
