// The models in java/, generated when the benchmark runs. The rivals check the same, by schemas that are written out
// here.
import { fileURLToPath } from "node:url";
import { randomSource, workloads } from "./documents.mjs";
import { generate } from "./load.mjs";

const SOURCES = fileURLToPath(new URL("java", import.meta.url));
const DAY_MS = 86_400_000;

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

const uuid = formatted(/^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/);
const instant = formatted(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?Z$/);
const date = formatted(/^\d{4}-\d\d-\d\d$/);
const decimal = reference({ kind: "decimal" });

function parcelSchema({ ParcelBooked, ParcelScanned, ParcelDelivered, Content, Service }) {
  const event = (Class, fields) => [Class.name, record(Class, { id: uuid, at: instant, ...fields })];
  const map = (inner) => reference({ kind: "map", inner });
  const contents = list(record(Content, { description: string, pieces: integer, worth: decimal }));
  const transit = formatted(/^PT(?:\d+H)?(?:\d+M)?(?:[\d.]+S)?$/);
  const labels = map({ kind: "nullable", inner: { kind: "string" } });
  const members = [
    event(ParcelBooked, { sender: uuid, service: constants(Service), contents, labels }),
    event(ParcelScanned, { depot: string, weight: double, readings: map({ kind: "unknown" }) }),
    event(ParcelDelivered, {
      promised: date,
      transit,
      signedAt: instant,
      place: string,
      damaged: primitive("boolean"),
    }),
  ];
  return { kind: "union", property: "type", members };
}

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
    id: uuid,
    issuedAt: instant,
    dueOn: date,
    status: constants(Status),
    customer: reference({ kind: "integer" }),
    note: string,
    lines: list(bean(Line, { article: string, quantity: integer, price: decimal })),
  });
}

const { below, pick, times } = randomSource(17);
const hex = (length) => times(length, () => below(16).toString(16)).join("");
const newUuid = () => [8, 4, 4, 4, 12].map(hex).join("-");
/** Its fraction does not end in a zero, so an `Instant` and an `OffsetDateTime` are written alike. */
const newInstant = () =>
  new Date(1_800_000_000_000 + below(400) * DAY_MS + below(8_640_000) * 10 + 1 + below(9)).toISOString();

function parcels() {
  const content = () => ({
    description: pick(["Books", "Spare parts", "Crème brûlée torch", "Tea"]),
    pieces: 1 + below(12),
    worth: below(90_000) / 100,
  });
  const kinds = {
    ParcelBooked: () => ({
      sender: newUuid(),
      service: pick(["ECONOMY", "STANDARD", "EXPRESS"]),
      contents: times(1 + below(3), content),
      labels: { account: hex(6), [pick(["fragile", "insured", "upright"])]: "yes" },
    }),
    ParcelScanned: () => ({
      depot: pick(["Hub North", "Hub Köln", "Airport 2"]),
      weight: below(3000) / 100,
      readings: { belt: below(40), scanner: hex(8), manual: below(9) === 0 },
    }),
    ParcelDelivered: () => ({
      promised: newInstant().split("T")[0],
      transit: `PT${1 + below(90)}H${1 + below(59)}M`,
      signedAt: newInstant(),
      place: pick(["Front door", "Reception", "Locker 14"]),
      damaged: below(50) === 0,
    }),
  };
  return times(2000, () => {
    const type = pick(Object.keys(kinds));
    return { type, id: newUuid(), at: newInstant(), ...kinds[type]() };
  });
}

function invoices() {
  return times(2000, () => ({
    id: newUuid(),
    issuedAt: newInstant(),
    dueOn: newInstant().split("T")[0],
    status: pick(["DRAFT", "SENT", "PAID"]),
    customer: below(10 ** 10),
    note: pick([null, "Leave it at the gate", "Second reminder"]),
    lines: times(1 + below(4), () => ({ article: `A-${hex(6)}`, quantity: 1 + below(20), price: below(50_000) / 100 })),
  }));
}

function generatedCase(documents, property, root, schemaOf) {
  const load = generate(() => SOURCES);
  const texts = documents.map((document) => JSON.stringify(document));
  // A BigDecimal is held as its text.
  const expected = texts.map((text) =>
    JSON.parse(text, (key, value) => (/^(price|worth)$/.test(key) ? String(value) : value)),
  );
  const model = () => {
    const classes = load();
    return { type: classes[root], schema: schemaOf(classes) };
  };
  return { texts, expected, property, model };
}

export const javaModels = {
  "Spring events": () => generatedCase(parcels(), "type", "ParcelEvent", parcelSchema),
  "Lombok beans": () => generatedCase(invoices(), undefined, "Invoice", invoiceSchema),
  "plain records": () => generatedCase(workloads.events().documents, "type", "RideEvent", rideSchema),
};
