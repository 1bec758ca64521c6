// The causes that the rules for declarations report. Those of method bodies are beside their rules.
import type { Cause } from "./diagnostics.js";

export const CAUSES = {
  unapplied: { title: "Annotations that are not applied", cost: "wrong" },
  lombokVersion: { title: "Properties that depend on Lombok's version", cost: "wrong", isCuredAtOnce: true },
  jacksonVersion: { title: "Annotations that depend on Jackson's version", cost: "wrong", isCuredAtOnce: true },
  duplicate: { title: "Types that are declared twice", cost: "wrong" },
  needsSettings: { title: "Values that are not read right without more settings", cost: "wrong", isCuredAtOnce: true },
  customCode: { title: "Custom deserializers, serializers and converters", cost: "untyped" },
  outside: { title: "Types and constants that are not in the sources", cost: "untyped" },
  unfollowed: { title: "Types whose JSON cannot be worked out", cost: "untyped" },
  constraint: { title: "Constraints that are not checked as in Java", cost: "unchecked" },
  writeOnly: { title: "Classes that the service cannot read", cost: "minor" },
  unreadable: { title: "Files that cannot be read, and that no model uses", cost: "minor" },
  outsideInterface: { title: "Interfaces that are not in the sources", cost: "minor", isCuredAtOnce: true },
} as const satisfies Record<string, Cause>;
