// Where we differ from Jackson on purpose: what takes the place of parts of the recorded result. docs/jackson.md has
// the reasons.
import type { Recorded } from "./recorded.js";

export const DIFFERENCES: Readonly<Record<string, Recorded>> = {
  // Untyped values are what JSON.parse gives: integer keys come first, and 100.0 is 100.
  "containers: Object and JsonNode": { written: '{"extra":{"1":true,"z":[1,2.5,100,"x",null]},"raw":{"b":1,"a":[]}}' },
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
