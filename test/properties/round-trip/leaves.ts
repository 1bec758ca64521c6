// The types without parts, each as source text with JSON of some of its values, and the formats that apply to it.

export interface Leaf {
  readonly source: string;
  readonly samples: readonly string[];
  readonly formats?: readonly string[];
  readonly isKey?: boolean;
}

const shapes = (...names: string[]): string[] => names.map((name) => `{ shape: "${name}" }`);
const LEVELS = '{ LOW: "LOW", HIGH: "HIGH" }';
const level = (options: string, samples = ['"LOW"', '"HIGH"']): Leaf => ({
  source: `t.enum(${LEVELS}, { ${options} })`,
  samples,
  isKey: true,
});
const TIME = '"2031-03-04T05:06:07.123Z"';
/** With the shape alone, Jackson writes milliseconds and reads seconds. */
const MILLISECONDS = '{ shape: "NUMBER_INT", readDateTimestampsAsNanoseconds: false }';
const TIME_PATTERN = `{ pattern: "yyyy-MM-dd HH:mm:ss.SSS XXX", timezone: "Europe/Oslo" }`;

export const LEAVES: readonly Leaf[] = [
  { source: "t.string", samples: ['""', '"a"', '"1"', '"é\\n\\"}"'], isKey: true },
  { source: "t.string", samples: ['"a"', '"b"'], isKey: true },
  { source: "t.int", samples: ["0", "1", "-7"], formats: shapes("STRING"), isKey: true },
  { source: "t.primitive(t.int)", samples: ["0", "2"] },
  { source: "t.long", samples: ["1", "9007199254740991"], formats: shapes("STRING") },
  { source: "t.bigint", samples: ["1", "123456789012345678901"], formats: shapes("STRING"), isKey: true },
  { source: "t.number", samples: ["1", "0.1", "-0.0", "1e21", '"NaN"'] },
  { source: "t.boolean", samples: ["true", "false"], formats: shapes("STRING"), isKey: true },
  { source: "t.decimal", samples: ["1", "1.50", "1e3"], formats: shapes("STRING") },
  { source: "t.date", samples: [TIME, "0"], formats: shapes("NUMBER", "STRING") },
  { source: "java.date", samples: [TIME, "0"], formats: [TIME_PATTERN] },
  { source: "t.bytes", samples: ['""', '"AQL/"'] },
  { source: "t.json", samples: ["1", '"a"', "[1.10000000000000000001]", '{"x":{"2":1,"1":null}}'] },
  { source: "t.literal(true)", samples: ["true"] },
  { source: 't.literal("a")', samples: ['"a"'] },
  { source: "t.enum([1, 2])", samples: ["1", "2"], isKey: true },
  { ...level(""), formats: shapes("NUMBER", "NUMBER_INT") },
  level('names: { LOW: "a" }, aliases: { HIGH: ["b"] }, default: "LOW"', ['"a"', '"b"']),
  level('texts: { LOW: "low" }'),
  level('format: { shape: "NUMBER" }'),
  level('creator: { type: t.string, factory: (text) => (text === "HIGH" ? text : "LOW") }'),
  level(
    'objects: { LOW: { n: 0 }, HIGH: { n: 1 } }, creator: { type: t.object({ n: t.int }), factory: ({ n }) => (n ? "HIGH" : "LOW") }',
    ['{"n":0}', '{"n":1}'],
  ),
  { source: "java.uuid", samples: ['"123e4567-e89b-12d3-a456-426614174000"'], isKey: true },
  { source: "java.double", samples: ["1", "1e7"] },
  { source: "java.bigDecimal", samples: ["1.50", "1e3"] },
  { source: "java.instant", samples: [TIME], formats: [...shapes("NUMBER"), MILLISECONDS, TIME_PATTERN], isKey: true },
  { source: "java.offsetDateTime", samples: [TIME], formats: [...shapes("NUMBER"), TIME_PATTERN] },
  {
    source: "java.localDate",
    samples: ['"2031-03-04"'],
    formats: [...shapes("ARRAY", "NUMBER_INT"), '{ pattern: "dd.MM.uuuu" }'],
    isKey: true,
  },
  { source: "java.localTime", samples: ['"05:06:07"'], formats: [...shapes("ARRAY"), '{ pattern: "hh:mm:ss a" }'] },
  { source: "java.duration", samples: ['"PT1.5S"', '"PT-2H"'], formats: shapes("NUMBER", "STRING") },
  { source: "java.year", samples: ['"2031"'], formats: shapes("NUMBER", "STRING") },
  { source: "java.month", samples: ['"MARCH"', '"DECEMBER"'] },
];
