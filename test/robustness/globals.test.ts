import { t } from "polymapper";
import { expect, test, vi } from "vitest";
import { ROOT, runNode } from "../compiler.js";
import { inBothTiers } from "../support.js";

inBothTiers("with the global Buffer removed after import", (mapper) => {
  test("a large text is written and read", () => {
    // Large enough to outgrow the buffers at hand, so that new views are made.
    const text = "é".repeat(3_000_000);
    const subject = mapper();
    subject.readValue('"a"', t.string);
    let result;
    vi.stubGlobal("Buffer", undefined);
    try {
      result = subject.readValue(subject.writeValueAsString(text), t.string);
    } finally {
      vi.unstubAllGlobals();
    }
    expect(result === text).toBe(true);
  });
});

test("with a frozen Object.prototype, input may still have its names", () => {
  const json = '{"toString":1,"constructor":{"valueOf":2},"__proto__":3}';
  const script = `import { ObjectMapper, t } from "polymapper";
    Object.freeze(Object.prototype);
    const mapper = new ObjectMapper(), json = ${JSON.stringify(json)};
    for (const type of [t.unknown, t.record(t.unknown)])
      for (const value of [mapper.readValue(json, type), mapper.convertValue(JSON.parse(json), type)])
        console.log(JSON.stringify(value));`;
  expect(runNode(ROOT, "--input-type=module", "--eval", script)).toBe(`${json}\n`.repeat(4));
});
