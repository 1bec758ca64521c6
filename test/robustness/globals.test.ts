import { t } from "polymapper";
import { expect, test, vi } from "vitest";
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
