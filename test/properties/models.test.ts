import assert from "node:assert/strict";
import fc from "fast-check";
import { test } from "vitest";
import { typeOf } from "../fuzz/declare.mjs";
import { Producer } from "../fuzz/documents.mjs";
import { randomModel } from "../fuzz/models.mjs";
import { Random } from "../fuzz/random.mjs";
import { verdictOn } from "../fuzz/reference.mjs";
import { inBothTiers } from "../support.js";

const RUNS = { seed: 2, numRuns: 60 };
const VALUES_PER_MODEL = 4;

/** None of these changes what is read back. */
const layout = fc.record({
  indentOutput: fc.boolean(),
  sortPropertiesAlphabetically: fc.boolean(),
  orderMapEntriesByKeys: fc.boolean(),
  writeDatesAsTimestamps: fc.boolean(),
});

inBothTiers("random models", (createMapper) => {
  test("what is written is read back as an equal value", () => {
    let compared = 0;
    const property = fc.property(fc.noBias(fc.nat()), layout, (seed, options) => {
      const random = new Random(seed);
      const schema = randomModel(random, false, {});
      const [type, producer] = [typeOf(schema), new Producer(random, {})];
      const mapper = createMapper({ ...options, failOnEmptyBeans: false });
      for (let count = 0; count < VALUES_PER_MODEL; count++) {
        // The reference builds the instances, so they owe nothing to the mapper.
        const { value, faults, isDecided, isLossy } = verdictOn(producer.document(schema), schema, {});
        if (faults.length > 0 || !isDecided || isLossy) continue;
        assert.deepEqual(mapper.readValue(mapper.writeValueAsString(value, type), type), value);
        assert.deepEqual(mapper.readValue(mapper.writeValueAsBytes(value, type), type), value);
        compared++;
      }
    });
    fc.assert(property, RUNS);
    assert.ok(compared > 0.8 * RUNS.numRuns * VALUES_PER_MODEL, `only ${compared} values were compared`);
  });
});
