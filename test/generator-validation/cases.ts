/** Inputs for the classes of shop/ and messages/. Both targets must find faults at the same properties. */
export const cases: [root: string, input: object, violations: string[]][] = [
  ["Texts", {}, []],
  ["Texts", { name: "abcd", word: "Ab", both: 'a/*"', mail: "a@b", initial: "", mark: "x" }, []],
  [
    "Texts",
    { name: "a", word: "a1", both: "a", mail: "a" },
    ["name Size", "word Pattern", "both Pattern", "mail Email"],
  ],
  ["Texts", { name: "abcde", reserved: "", initial: "ab" }, ["name Size", "reserved Null", "initial Length"]],
  ["Required", { title: "a", count: 0, lines: [""], country: "HR" }, []],
  ["Required", {}, ["title NotBlank", "count NotNull", "lines NotEmpty", "country NotNull"]],
  [
    "Required",
    { title: " \t", count: 1, lines: [], country: "hr" },
    ["title NotBlank", "lines NotEmpty", "country Pattern"],
  ],
  ["Numbers", {}, []],
  [
    "Numbers",
    { stars: 5, weight: 0.1, debt: 0, price: 99.9, quoted: "10", born: "2001-01-01", due: "2999-01-01T00:00:00Z" },
    [],
  ],
  [
    "Numbers",
    { stars: 0, weight: 0, debt: 1, price: 0.5 },
    ["stars Min", "weight Positive", "debt NegativeOrZero", "price DecimalMin"],
  ],
  [
    "Numbers",
    { stars: 6, price: 1.25, quoted: "9", banned: true },
    ["stars Max", "price Digits", "quoted Min", "banned AssertFalse"],
  ],
  ["Numbers", { born: "2999-01-01", due: "2001-01-01T00:00:00Z" }, ["born Past", "due Future"]],
  ["Item", { sku: "A-12" }, []],
  ["Item", { sku: "A-1" }, ["sku Sku"]],
  ["Containers", {}, []],
  ["Containers", { tags: ["a"], stock: { ab: 1 }, seat: null, skus: ["B1"], note: {}, unchecked: { sku: "x" } }, []],
  ["Containers", { tags: ["a", null], stock: { abc: 1 } }, ["tags[1] NotBlank", "stock<K>[abc] Size"]],
  [
    "Containers",
    { tags: ["a", "b", "c"], stock: { a: 0 }, seat: "7A" },
    ["tags Size", "stock[a] Positive", "seat Size"],
  ],
  ["Containers", { skus: ["B1", "A1"], shelves: [[], [{ sku: "x" }]] }, ["skus[1] Sku", "shelves[1][0].sku Sku"]],
  ["Flyer", { offers: [{ kind: "offer" }, { kind: "deal", title: "abc" }] }, []],
  ["Flyer", { offers: [{ kind: "deal" }] }, ["offers[0].title NotNull"]],
  ["Flyer", { offers: [{ kind: "deal", title: "abcd" }] }, ["offers[0].title Size"]],
  [
    "Thread",
    {
      messages: [
        { direction: "OUTBOUND", channel: "SMS" },
        { direction: "INBOUND", channel: "MAIL", parts: [{ type: "BUNDLE", items: [{ type: "TEXT", text: "" }] }] },
      ],
      drafts: { first: { type: "TEXT" } },
    },
    ["messages[0].content NotNull", "messages[1].parts[0].items[0].text NotEmpty", "drafts[first].text NotEmpty"],
  ],
];
