// What the way of declaring a class costs: lowered standard decorators put work into every `new`.
import assert from "node:assert/strict";
import { transformSync } from "esbuild";
import * as polymapper from "polymapper";
import { Bench } from "tinybench";

const { ObjectMapper, JsonProperty, defineClass, t } = polymapper;
const FIELDS = { id: "string", at: "long", region: "string", ride: "int", amount: "number", surge: "boolean" };
const fields = (decorate) =>
  Object.entries(FIELDS)
    .map(([name, type]) => `${decorate ? `@JsonProperty(t.${type})` : ""} ${name};`)
    .join("\n");

function declare(source, experimentalDecorators) {
  const tsconfigRaw = { compilerOptions: { experimentalDecorators, useDefineForClassFields: true } };
  const { code } = transformSync(source, { loader: "ts", target: "es2022", tsconfigRaw });
  return new Function("JsonProperty", "t", `${code}; return Fare;`)(JsonProperty, t);
}

const properties = Object.fromEntries(Object.entries(FIELDS).map(([name, type]) => [name, t[type]]));
const styles = {
  defineClass: defineClass(declare(`class Fare { ${fields(false)} }`, false), { properties }),
  "legacy decorators": declare(`class Fare { ${fields(true)} }`, true),
  "standard decorators": declare(`class Fare { ${fields(true)} }`, false),
};

const fares = Array.from({ length: 1000 }, (_, ride) => ({
  id: `fare-${ride}`,
  at: 18e11 + ride,
  region: "harbour",
  ride,
  amount: ride / 8,
  surge: false,
}));
const input = Buffer.from(JSON.stringify(fares));
const bench = new Bench({ time: 500, throws: true }).add("JSON.parse", () => JSON.parse(input.toString()));
for (const [style, Fare] of Object.entries(styles)) {
  const reader = new ObjectMapper().readerFor(t.array(Fare));
  assert.equal(JSON.stringify(reader.readValue(input)), input.toString());
  bench.add(style, () => reader.readValue(input));
}
const [baseline, ...rest] = bench.runSync();
for (const { name, result } of rest)
  console.log(`${name.padEnd(22)} ${(baseline.result.latency.p50 / result.latency.p50).toFixed(2)}x JSON.parse`);
