// The models in java/, generated when the benchmark runs. The pure-JS mapper fills the same classes, by schemas that
// are written out here.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import * as polymapper from "polymapper";
import * as java from "polymapper/java";
import { randomSource, workloads } from "../workloads.mjs";

const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const SOURCES = fileURLToPath(new URL("java", import.meta.url));
const PACKAGES = { polymapper, "polymapper/java": java };
const DAY_MS = 86_400_000;

/** Gives a function that loads the generated model, with new classes each time. */
function generate() {
  const folder = mkdtempSync(join(tmpdir(), "polymapper-bench-"));
  try {
    execFileSync(process.execPath, [COMMAND, "generate", SOURCES, "--out", folder], { stdio: "pipe" });
    const entryPoints = [join(folder, "index.ts")];
    const options = { bundle: true, packages: "external", format: "cjs", target: "es2022", write: false };
    const { text } = buildSync({ entryPoints, ...options }).outputFiles[0];
    let copies = 0;
    // The number makes the text differ, so that the engine shares nothing between the copies.
    return () =>
      new Function("require", "module", `${text}; return module.exports; // ${copies++}`)((name) => PACKAGES[name], {});
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

// In Java a primitive may be absent, and a reference may be null too.
const primitive = (kind) => ({ kind: "optional", inner: { kind } });
const reference = (inner) => ({ kind: "optional", inner: { kind: "nullable", inner } });
const list = (inner) => reference({ kind: "array", inner: { kind: "nullable", inner } });
const constants = (type) => reference({ kind: "enum", values: Object.values(type) });
/** Only the form is checked, where polymapper checks the calendar too. */
const formatted = (pattern) => reference({ kind: "pattern", pattern });
const bean = (Class, fields) => ({ kind: "class", Class, fields: Object.entries(fields) });
const record = (Class, fields) => ({ ...bean(Class, fields), hasCreator: true });
const [string, integer, double] = [reference({ kind: "string" }), primitive("integer"), primitive("number")];

function rideSchema({ RideRequested, DriverAssigned, FareCharged, Region, Stop, Vehicle }) {
  const event = (Class, fields) => [
    Class.name,
    record(Class, { id: string, at: integer, region: constants(Region), ride: integer, ...fields }),
  ];
  const stops = list(record(Stop, { zone: string, pause: integer }));
  const vehicle = reference(record(Vehicle, { plate: string, model: string }));
  const members = [
    event(RideRequested, { rider: string, seats: integer, stops }),
    event(DriverAssigned, { driver: string, vehicle, rating: double }),
    event(FareCharged, { amount: double, currency: string, surge: primitive("boolean"), receipt: string }),
  ];
  return { kind: "union", property: "type", members };
}

function invoiceSchema({ Invoice, Line, Status }) {
  return bean(Invoice, {
    id: formatted(/^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/),
    issuedAt: formatted(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?Z$/),
    dueOn: formatted(/^\d{4}-\d\d-\d\d$/),
    status: constants(Status),
    customer: reference({ kind: "integer" }),
    note: string,
    lines: list(bean(Line, { article: string, quantity: integer, price: reference({ kind: "decimal" }) })),
  });
}

function invoices() {
  const { below, pick, times } = randomSource(17);
  const hex = (length) => times(length, () => below(16).toString(16)).join("");
  // Java writes no fraction for a whole second, so every instant here has one.
  const instant = () =>
    new Date(1_800_000_000_000 + below(400) * DAY_MS + below(86_400) * 1000 + 1 + below(999)).toISOString();
  return times(2000, () => ({
    id: [8, 4, 4, 4, 12].map(hex).join("-"),
    issuedAt: instant(),
    dueOn: instant().split("T")[0],
    status: pick(["DRAFT", "SENT", "PAID"]),
    customer: below(10 ** 10),
    note: pick([null, "Leave it at the gate", "Second reminder"]),
    lines: times(1 + below(4), () => ({ article: `A-${hex(6)}`, quantity: 1 + below(20), price: below(50_000) / 100 })),
  }));
}

function generatedCase(documents, root, schemaOf) {
  const load = generate();
  return {
    texts: documents.map((document) => JSON.stringify(document)),
    model() {
      const model = load();
      return { type: model[root], schema: schemaOf(model) };
    },
  };
}

export function javaRecords() {
  const { documents, property } = workloads.events();
  return { ...generatedCase(documents, "RideEvent", rideSchema), expected: documents, property };
}

export function javaBeans() {
  const documents = invoices();
  const withDecimals = (line) => ({ ...line, price: String(line.price) });
  const expected = documents.map((invoice) => ({ ...invoice, lines: invoice.lines.map(withDecimals) }));
  return { ...generatedCase(documents, "Invoice", invoiceSchema), expected };
}
