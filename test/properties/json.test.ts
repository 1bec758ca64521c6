import assert from "node:assert/strict";
import { isUtf8 } from "node:buffer";
import fc from "fast-check";
import { JsonParseError, JsonProcessingError, t } from "polymapper";
import { test } from "vitest";
import { toType } from "../../bench/contenders/polymapper.mjs";
import { pureReader } from "../../bench/contenders/pure-js.mjs";
import { inferSchema } from "../../bench/workloads/schema.mjs";
import { BAD_UTF8 } from "../fuzz/damage.mjs";
import { inBothTiers } from "../support.js";

const RUNS = { seed: 8259, numRuns: 500 };
const REJECTED = Symbol("rejected");

const value = fc.jsonValue({ stringUnit: "binary", maxDepth: 4 });
const object = fc.dictionary(fc.string({ unit: "grapheme" }), value, { maxKeys: 6 });
const indent = fc.constantFrom(0, 0, 2, "\t");
const edit = fc.record({
  at: fc.nat(),
  removed: fc.nat(2),
  inserted: fc.constantFrom(...'{}[]:,"\\/ \t\n\x1f\xa0+-.e01tné', "", "null", "\\u", "\\ud83d", "\udc00"),
});
const edits = fc.array(edit, { maxLength: 2 });

function damaged(json: string, changes: { at: number; removed: number; inserted: string }[]): string {
  return changes.reduce((text, { at, removed, inserted }) => {
    const place = at % (text.length + 1);
    return text.slice(0, place) + inserted + text.slice(place + removed);
  }, json);
}

/** Agreeing on what is rejected matters as much as agreeing on the value. */
function outcome(read: () => unknown, Expected: any = Error): unknown {
  try {
    return read();
  } catch (error) {
    assert.ok(error instanceof Expected, error as Error);
    return REJECTED;
  }
}

/** UTF-8 cannot hold a lone surrogate, so the two forms of a text need not say the same. */
function requireAgreement(
  text: string,
  read: (input: string | Buffer) => unknown,
  reference: (text: string) => unknown,
) {
  for (const input of [text, Buffer.from(text)]) {
    assert.deepEqual(
      outcome(() => read(input), JsonProcessingError),
      outcome(() => reference(input.toString())),
    );
  }
}

inBothTiers("valid and damaged JSON", (createMapper) => {
  const mapper = createMapper({
    failOnUnknownProperties: false,
    allowCoercionOfScalars: false,
    allowCoercionToStrings: false,
  });

  test("is read untyped as by JSON.parse", () => {
    const property = fc.property(value, indent, edits, (json, space, changes) => {
      const text = damaged(JSON.stringify(json, null, space), changes);
      requireAgreement(text, (input) => mapper.readValue(input, t.unknown), JSON.parse);
    });
    fc.assert(property, RUNS);
  });

  test("is skipped exactly if JSON.parse accepts it", () => {
    const type = t.object({ "the kept one": t.optional(t.unknown) });
    const property = fc.property(value, indent, edits, (json, space, changes) => {
      const text = `{"skipped":${damaged(JSON.stringify(json, null, space), changes)},"the kept one":1}`;
      requireAgreement(
        text,
        (input) => mapper.readValue(input, type)["the kept one"],
        (same) => JSON.parse(same)["the kept one"],
      );
    });
    fc.assert(property, RUNS);
  });

  test("is read into classes as by the pure-JS mapper", () => {
    const property = fc.property(object, indent, edits, (json, space, changes) => {
      const text = JSON.stringify(json, null, space);
      const schema = inferSchema([JSON.parse(text)]);
      const reader = mapper.readerFor(toType(schema));
      for (const document of [text, damaged(text, changes)])
        requireAgreement(document, (input) => reader.readValue(input), pureReader(schema));
    });
    fc.assert(property, { ...RUNS, numRuns: 250 });
  });

  test("is read into subtypes as by the pure-JS mapper, wherever the id stands", () => {
    const member = fc.tuple(object, fc.constantFrom("a", "b", "é"), fc.nat());
    const property = fc.property(fc.array(member, { minLength: 1, maxLength: 3 }), edits, (members, changes) => {
      const texts = members.map(([json, id, place]) => {
        const entries = Object.entries(json).filter(([name]) => name !== "kind");
        return JSON.stringify(Object.fromEntries(entries.toSpliced(place % (entries.length + 1), 0, ["kind", id])));
      });
      const schema = inferSchema(
        texts.map((text) => JSON.parse(text)),
        "kind",
      );
      const reader = mapper.readerFor(toType(schema));
      for (const document of [...texts, damaged(texts[0], changes)])
        requireAgreement(document, (input) => reader.readValue(input), pureReader(schema));
    });
    fc.assert(property, { ...RUNS, numRuns: 100 });
  });

  test("is refused exactly if it is not UTF-8, wherever in a run of characters the fault is", () => {
    const character = fc.constantFrom(..."a \u0080ж\u07ff\u0800日\ud7ff\ue000\uffff😀", "\\n");
    const alike = fc.tuple(character, fc.nat(20)).map(([each, count]) => each.repeat(count));
    const mixed = fc.string({ unit: character, maxLength: 20, size: "max" });
    const valid = fc.oneof(alike, mixed).map((text) => Buffer.from(text));
    const piece = fc.oneof(
      { arbitrary: valid, weight: 4 },
      fc.constantFrom(...BAD_UTF8).map((bytes) => Buffer.from(bytes)),
    );
    const [kept, skipped] = [t.object({ a: t.string }), t.object({})];
    const property = fc.property(fc.array(piece, { minLength: 2, maxLength: 5 }), (pieces) => {
      const json = Buffer.concat([Buffer.from('{"a":"'), ...pieces, Buffer.from('"}')]);
      const read = [kept, skipped].map((type) => outcome(() => mapper.readValue(json, type), JsonParseError));
      assert.deepEqual(read, isUtf8(json) ? [JSON.parse(json.toString()), {}] : [REJECTED, REJECTED]);
    });
    fc.assert(property, { ...RUNS, numRuns: 1500 });
  });

  test("keeps every unit of a string, through writing too", () => {
    const unit = fc.oneof(fc.nat(0x7f), fc.nat(0xffff), fc.integer({ min: 0xd800, max: 0xdfff }));
    const string = fc.array(unit, { maxLength: 70, size: "max" }).map((units) => String.fromCharCode(...units));
    const type = t.array(t.string);
    const property = fc.property(fc.array(string), (strings) => {
      const written = mapper.writeValueAsBytes(strings, type);
      assert.deepEqual(JSON.parse(Buffer.from(written).toString()), strings);
      for (const input of [JSON.stringify(strings), written]) assert.deepEqual(mapper.readValue(input, type), strings);
    });
    fc.assert(property, RUNS);
  });
});
