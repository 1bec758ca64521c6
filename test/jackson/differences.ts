// Where we differ from Jackson on purpose: what takes the place of parts of the recorded result. docs/jackson.md has
// the reasons.
import type { Recorded } from "./recorded.js";

export const DIFFERENCES: Readonly<Record<string, Recorded>> = {
  // An untyped number keeps its spelling.
  "containers: Object and JsonNode": {
    written: '{"extra":{"z":[1,2.50,1e2,"x",null],"1":true},"raw":{"b":1.0,"a":[]}}',
  },
  "untyped-numbers: fractions are doubles, and lose digits as in JavaScript": {
    written: '{"payload":0.12345678901234567890123,"original":[1234567.123456789123456,1.10]}',
  },
  // A whole number is an integer however it is spelled.
  "scalars: whole float for an int": {
    error: undefined,
    value: { $class: "Counter", count: 3 },
    written: '{"count":3,"sequence":0,"level":0.0,"armed":false,"port":0,"flags":0}',
  },
  // A Date is written as JavaScript writes it.
  "format-timestamps: timestamps are written as ISO text": {
    written:
      '{"requested":"2031-03-04T05:06:07Z","day":"2031-03-04","booked":"2031-03-03T21:00:05.5","waited":"PT1M30S","invoiced":"2031-03-04T06:00:00.000Z"}',
  },
  "format-timestamps: the texts that a Date reads": {
    written: JSON.stringify(
      ["00", "04", "06", "06", "06"].map((hour) => ({ invoiced: `2031-03-04T${hour}:00:00.000Z` })),
    ),
  },
  // A t.map keeps the order of the input. A generated property of this type is a java.sortedMap.
  "jackson3-defaults: keys of a map come in the order of the enum": {
    value: {
      $map: [
        [{ $enum: "PAPERBACK" }, 2],
        [{ $enum: "HARDBACK" }, 1],
      ],
    },
    written: '{"soft":2,"hard":1}',
  },
  // The member holds the tree, and not its text.
  "raw-and-inject: through a JsonNode and back": {
    value: { $class: "Snapshot", state: { $any: { open: true, items: [1, "two", null] } } },
  },
  // The last duplicate key wins.
  "documents: duplicate key after a record is complete": {
    error: undefined,
    value: { $class: "Pin", x: 2, y: 3 },
    written: '{"x":2,"y":3}',
  },
  // The property that chose the subtype is never unknown.
  "infobip-hierarchies: type property with FAIL_ON_UNKNOWN_PROPERTIES on": {
    error: undefined,
    value: { $class: "Refuel", litres: 40, price: null },
    written: '{"litres":40,"price":null,"type":"REFUEL"}',
  },
  // The type that a write is given decides the type property, as with Jackson's `writerFor`, so that it can be read back.
  "poly-sealed-nested: leaf name in the top type property": { written: '{"event":"partial","orderId":null,"cents":5}' },
  // A type id is written once.
  "poly-defaults: defaultImpl for unknown, missing and null type ids": {
    written: '[{"type":"article","title":"A"},{"type":"poll"},{"type":"Feeds$OtherEntry"},{"type":"Feeds$OtherEntry"}]',
  },
  "poly-existing-property: visible PROPERTY bound to an enum component": { written: '{"level":"WARN","text":"hot"}' },
};

/** Those that only a generated model has. */
export const GENERATED_DIFFERENCES: Readonly<Record<string, Recorded>> = {
  // An interface of getters that nothing implements is read as what Jackson writes of it.
  "creators: interface without type information": {
    error: undefined,
    value: [{ $class: "PayableImpl", cents: 1 }],
    written: '[{"cents":1}]',
  },
};
