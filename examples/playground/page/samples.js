const ORDER = `{
  "id": 9007199254740993,
  "state": "PAID",
  "items": [
    { "name": "Teapot", "count": 1, "price": 24.5 },
    { "name": "Thé vert", "count": 3, "price": 6.9 }
  ],
  "payments": [
    { "kind": "card", "cents": 3020, "last_4": "4242" },
    { "kind": "voucher", "cents": 1000, "code": "SPRING" },
    { "cents": 500, "instant": true, "kind": "transfer" }
  ]
}`;

export const SAMPLES = {
  "An order": ORDER,
  "Unknown subtype": ORDER.replace('"voucher"', '"vouchre"'),
  "Misspelt name": ORDER.replace('"count": 3', '"cuont": 3'),
  "Trailing comma": ORDER.replace("6.9 }", "6.9 },"),
};
