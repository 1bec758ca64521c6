// A case's documents in each format of a stream, cut anywhere, and through a pool. Each value and each error must be
// the one that `readValue` gives for that document alone, which the checks of single documents vouch for.
import { MapperPool } from "polymapper/pool";
import { damage, loosen } from "./damage.mjs";
import { describeError, Finding, outcomeOf, requireSame, requireTyped, show, tried } from "./outcome.mjs";
import { formsOf } from "./subject.mjs";
import { parseTree, positionOf } from "./tree.mjs";

const LINE_ENDS = ["\n", "\n", "\n", "\r\n", "\r"];
const BLANK = /^[ \t]*$/;

const hasForm = (input, wanted) => formsOf(input).forms.some(([form]) => form === wanted);
/** Bytes as one unit each, so that both kinds of stream can be put together as strings. */
const unitsOf = (input, isText) => (isText ? input : Buffer.from(input).toString("latin1"));
const inputOf = (units, isText) => (isText ? units : Buffer.from(units, "latin1"));

const describeRejected = (line, bytes) => ` from line ${line}: ${Buffer.from(bytes).toString("latin1")}`;

/** `{ shown }` or `{ error, rejected }`, for the document that starts at `line` and `column` of the stream. */
function expectedOf(subject, input, { line, column }, pathBefore) {
  const { error, shown } = outcomeOf(() => subject.tiers[0].reader.readValue(input));
  if (!error) return { shown };
  const isTooLong = error.message.includes("maxDocumentLength");
  const moved = {
    name: error.name,
    issues: error.issues,
    path: isTooLong || error.violations ? [] : [...pathBefore, ...error.path],
    // A module knows no place within its document.
    line: line + (error.line ?? 1) - 1,
    column: error.line === 1 ? column + error.column - 1 : error.column,
  };
  // Nothing says which bytes stand for a lone surrogate.
  const bytes = typeof input === "string" && !input.isWellFormed() ? undefined : Buffer.from(input);
  const rejected = bytes && describeRejected(line, bytes.subarray(0, subject.options.limits?.maxDocumentLength));
  return { error: describeError(moved), rejected };
}

function asLines(random, subject, documents, isText) {
  const lineEnd = random.pick(LINE_ENDS);
  // A line that has only a comment is blank.
  const lines = documents
    .filter((units) => !subject.isLenient || !/^\s*[/#]/.test(units))
    .flatMap((units) => [...(random.chance(0.1) ? [random.pick(["", " \t"])] : []), units.replace(/[\r\n]/g, " ")]);
  const expected = lines.flatMap((units, index) =>
    BLANK.test(units) ? [] : expectedOf(subject, inputOf(units, isText), { line: index + 1, column: 1 }, []),
  );
  return { format: "lines", input: inputOf(lines.join(lineEnd) + random.pick(["", lineEnd]), isText), expected };
}

/** There is no `expected` if the array is damaged beyond being one. */
function asArray(random, subject, documents, isText) {
  const elements = documents
    .map((units) => inputOf(units, isText))
    .filter((input) => tried(() => JSON.parse(formsOf(input).text)));
  const whole = `[${elements.join(random.pick([",", ",\n", " , "]))}]${random.pick(["", "\r\n"])}`;
  const damaged = !subject.isLenient && random.chance(0.3) ? damage(random, whole) : whole;
  const input = isText && typeof damaged === "string" ? damaged : Buffer.from(damaged);
  const { text } = formsOf(input);
  if (!Array.isArray(tried(() => JSON.parse(text))?.value)) return { format: "array", input };
  const expected = parseTree(text).root.items.map(({ at, text: own }, index) => {
    const [space] = /^[ \t\r\n]*/.exec(text.slice(at + own.length));
    return expectedOf(subject, own + space, positionOf(text, at), [index]);
  });
  return { format: "array", input, expected };
}

/** What stands before an item, and after it. */
const FRAMES = {
  values: (random) => ["", random.pick([" ", "\n", "\r\n"])],
  sse: (random) => [random.pick(["data:", "data: ", ":\n\nid: 1\r\ndata:"]), random.pick(["\n\n", "\r\revent:x\r\r"])],
  "json-seq": () => ["\x1e", "\n"],
  array: () => ["", ","],
};

/** Documents that are JSON, on one line each, so that every format must find them whole. */
const asItems = (format) => (random, subject, documents, isText) => {
  const items = documents
    .map((units) => formsOf(inputOf(units, isText)).text)
    .filter((text) => tried(() => JSON.parse(text)))
    .map((text) => text.replace(/[\r\n]/g, " ").trim())
    .map((text) => (subject.options.allowJavaComments ? loosen(random, text).replace(/^\/\*.*?\*\//, "") : text));
  const path = format === "array" ? ["page", 1] : undefined;
  let text = path ? `{"first":[${items[0] ?? ""}],"page":[0,[` : "";
  const expected = items.map((item, index) => {
    const [before, after] = FRAMES[format](random);
    text += before;
    const position = positionOf(text, text.length);
    text += item + after;
    return expectedOf(subject, item, position, path ? [...path, index] : []);
  });
  if (path) text = `${text.replace(/,$/, "")}]]}`;
  return { format, path, input: isText ? text : Buffer.from(text), expected };
};

function* chunksOf(random, given) {
  const mayBeWide = typeof given === "string" && given.isWellFormed() && /^[{["][^\0]/.test(given);
  const input = mayBeWide && random.chance(0.15) ? Buffer.from(`\ufeff${given}`, "utf16le") : given;
  const most = Math.max(input.length >> 7, random.pick([1, 3, 17, 300, 5000, input.length]));
  const reused = Buffer.alloc(most);
  for (let at = 0; at < input.length;) {
    const chunk = input.slice(at, (at += random.int(0, most)));
    yield typeof chunk === "string" ? chunk : reused.subarray(0, chunk.copy(reused));
  }
}

/** `read(source, options)` gives arrays of values. They are looked at only in the end, when all memory has been reused. */
async function eventsOf(read, source, layout, hasHandler) {
  const events = [];
  const note = (error, rejected) => events.push({ error: describeError(requireTyped(error)), rejected });
  try {
    for await (const values of read(source, { ...layout, ...(hasHandler && { onError: note }) }))
      for (const value of values) events.push({ value });
  } catch (error) {
    if (error instanceof Finding) throw error;
    note(error);
    events.at(-1).isThrown = true;
  }
  return events;
}

function compare(way, events, expected, hasHandler) {
  const wanted = hasHandler ? expected : expected.slice(0, expected.findIndex(({ error }) => error) + 1 || undefined);
  const inOrder = (list) => (way.keepsOrder ? list : list.toSorted((a, b) => !a.error - !b.error));
  const [ours, theirs] = [inOrder(events), inOrder(wanted)];
  for (let index = 0; index < Math.max(ours.length, theirs.length); index++) {
    const [event, other = { shown: "the end" }] = [ours[index], theirs[index]];
    const actual = event ? (event.error ?? (way.show ?? show)(event.value)) : "the end";
    requireSame(`${way.name} gives something else`, actual, other.error ?? other.shown);
    if (event?.isThrown && hasHandler && !other.isThrown)
      throw new Finding(`${way.name} throws despite onError`, actual);
    if (event?.rejected && other.rejected)
      requireSame(
        `${way.name} rejects other bytes`,
        describeRejected(event.rejected.line, event.rejected.bytes),
        other.rejected,
      );
  }
}

async function checkStream(random, subject, { input, expected, ...layout }, ways) {
  if (!hasForm(input, typeof input === "string" ? "string" : "bytes")) return;
  if (!expected) {
    // Whatever a broken array gives in one piece, it must give in many.
    const events = await eventsOf(ways[0].read, input, layout, true);
    if (!events.some(({ error }) => error)) throw Object.assign(new Finding("A broken array is accepted"), { input });
    expected = events.map(({ value, error, isThrown }) => (error ? { error, isThrown } : { shown: show(value) }));
  }
  for (const way of ways) {
    const hasHandler = random.chance(0.8);
    const events = await eventsOf(way.read, chunksOf(random, input), layout, hasHandler);
    try {
      compare(way, events, expected, hasHandler);
    } catch (finding) {
      throw Object.assign(finding, { input });
    }
    subject.count(way.isPooled ? "streams through the pool" : "streams");
  }
}

async function* singly(values) {
  for await (const value of values) yield [value];
}

async function checkPooledDocuments(subject, pool, inputs) {
  const results = await Promise.allSettled(inputs.map((input) => pool.readValue(input, subject.type)));
  for (const [index, { status, value, reason }] of results.entries()) {
    const outcome = outcomeOf(() => {
      if (status === "rejected") throw reason;
      return value;
    });
    const expected = outcomeOf(() => subject.tiers[0].reader.readValue(inputs[index]));
    requireSame("pool.readValue gives something else", outcome.shown, expected.shown);
  }
  subject.count("documents through the pool", inputs.length);
}

/** With a `task`, the URL of the module for `pool.map`, a pool takes part. */
export async function checkStreams(random, subject, inputs, task) {
  const [one, other] = random.shuffled(subject.tiers);
  const ways = [
    { name: `readValues by ${one.name}`, keepsOrder: true, read: (...args) => singly(one.reader.readValues(...args)) },
    { name: `readBatches by ${other.name}`, read: (...args) => other.reader.readBatches(...args) },
  ];
  const pool = task && new MapperPool(one.mapper, { threads: random.int(1, 2) });
  try {
    if (pool) {
      ways.push(
        {
          name: "pool.readBatches",
          isPooled: true,
          read: (source, options) => pool.readBatches(source, subject.type, options),
        },
        { name: "pool.map", isPooled: true, show: String, read: (source, options) => pool.map(source, task, options) },
      );
      await checkPooledDocuments(subject, pool, inputs);
    }
    // The other formats refuse a mapper that allows comments.
    const [formats, whole] = subject.options.allowJavaComments
      ? [["sse"], [asLines]]
      : [Object.keys(FRAMES), [asLines, asArray]];
    for (const build of [...whole, ...(pool ? formats : [random.pick(formats)]).map(asItems)]) {
      const isText = random.chance(0.4);
      const fits = (input) => (isText ? typeof input === "string" : hasForm(input, "bytes"));
      // Only the stream's own start may have a byte order mark.
      const documents = inputs.filter(
        (input) => fits(input) && !String(input).startsWith("\ufeff") && random.chance(0.6),
      );
      const units = documents.map((input) => unitsOf(input, isText));
      await checkStream(random, subject, build(random, subject, units, isText), ways);
    }
  } finally {
    await pool?.close();
  }
}
