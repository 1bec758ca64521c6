// Random Java: small pure methods over a fixed list of parameters, and values for those.

/** By Java type: the parameter's name, and its values as [Java, JSON]. */
const text = (value) => [javaString(value), JSON.stringify(value)];
const plain =
  (suffix = "") =>
  (value) => [`${value}${suffix}`, `${value}`];
const NULL = ["null", "null"];
const TEXTS = ["", "a", "A", "ab", "a,b,,", " x ", "42", "-7", "+0", "2147483648", "RED", "red", "g", "$&", "true"];
const ODD_TEXTS = [
  "\u00df",
  "\u0130i\u0131",
  "\u212a",
  "k",
  "\u00a0",
  "\u2003\u001c",
  "\u0000a\t",
  "\u{1f600}",
  "\u0664",
];
const INTS = [0, 1, -1, 2, 3, 7, 31, 32, 65, 255, -129, 65536, 2147483647, -2147483648];
const LONGS = [0n, 1n, -1n, 64n, 4294967296n, 9007199254740993n, 2n ** 63n - 1n, -(2n ** 63n)];
const DOUBLES = ["0.0", "-0.0", "0.5", "-0.5", "1.0", "2.5", "-1.5", "0.1", "1.0E10", "-3.0E19"];
const DECIMALS = ["0", "0.00", "1", "1.0", "-2.5", "0.125", "1E+3", "99.995", "-1E-8"];

export function javaString(value) {
  const escape = (unit) =>
    unit < " "
      ? `\\${unit.charCodeAt(0).toString(8).padStart(3, "0")}`
      : `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `"${value.replace(/[^ -~]/g, escape)}"`;
}

const list = (...items) => [
  `Arrays.<String>asList(${items.map((item) => (item === null ? "(String) null" : `"${item}"`))})`,
  JSON.stringify(items),
];

export const PARAMETERS = [
  ["int", "i", INTS.map(plain())],
  ["int", "j", INTS.map(plain())],
  ["long", "l", LONGS.map(plain("L"))],
  ["double", "d", DOUBLES.map(plain())],
  ["float", "f", ["0.1", "1.5", "-2.25", "1.6777216E7"].map(plain("f"))],
  ["boolean", "b", [true, false].map(plain())],
  [
    "char",
    "c",
    ["a", "Z", "7", " ", "\u00e9", "\u00df", "\u0130", "\u1fb3"].map((unit) => [
      `(char) ${unit.charCodeAt(0)}`,
      `"${unit}"`,
    ]),
  ],
  ["String", "s", [NULL, NULL, ...[...TEXTS, ...ODD_TEXTS].map(text)]],
  ["String", "t", [NULL, ...[...TEXTS, ...ODD_TEXTS].map(text)]],
  ["Integer", "n", [NULL, NULL, ...INTS.map(plain())]],
  ["Long", "w", [NULL, ...LONGS.map(plain("L"))]],
  ["Boolean", "q", [NULL, ...[true, false].map(plain())]],
  ["Color", "e", [NULL, ...["RED", "GREEN", "BLUE"].map((name) => [`Color.${name}`, `"${name}"`])]],
  ["BigDecimal", "z", [NULL, ...DECIMALS.map((value) => [`new BigDecimal("${value}")`, value])]],
  ["List<String>", "xs", [NULL, list(), list("a"), list("b", "a", "b"), list("42", null), list(" x ", "", "RED")]],
  [
    "Map<String, Integer>",
    "m",
    [NULL, ["mapOf()", "{}"], ['mapOf("a", 1, "b", null)', '{"a":1,"b":null}'], ['mapOf("ab", 7)', '{"ab":7}']],
  ],
];

/** What every program may use. */
export const COMMON = String.raw`
enum Color {
  RED("r", 10), GREEN("g", 20) { @Override int weight() { return -1; } }, BLUE(null, 1 << 30);
  private static final Map<String, Color> BY_CODE = new HashMap<>();
  static { for (Color color : values()) BY_CODE.put(color.code, color); }
  final String code;
  private final int weight;
  Color(String code, int weight) { this.code = code; this.weight = weight * 3; }
  int weight() { return weight; }
  boolean has(String other) { return code.equalsIgnoreCase(other); }
  static Color of(String code) { return BY_CODE.get(code); }
  @Override public String toString() { return name().toLowerCase() + "!"; }
}
final class Help {
  static final List<String> WORDS = List.of("a", "ab", "42");
  static final Set<String> NAMES = new HashSet<>(Arrays.asList("RED", "g"));
  static final int LIMIT = 3 * 7;
  private Help() {}
  static int clamp(int value, int most) { if (value < 0) return 0; value = Math.min(value, most); return value; }
  static <T> T either(T first, T second) { return first != null ? first : second; }
  static String tag(String text) { return "s" + text; }
  static String tag(int number) { return "i" + number; }
  static String tag(long number) { return "l" + number; }
  static int count(String... texts) { int count = 0; for (String text : texts) count += text.length(); return count; }
  static void need(Object value) { if (value == null) throw new IllegalStateException("needed"); }
}`;

/** `{type}` is an expression of that type. In a lambda, `{type x:String}` also has the parameter x. */
const EXPRESSIONS = {
  int: String.raw`({int} + {int}); ({int} - {int}); ({int} * {int}); ({int} / {int}); ({int} % {int}); ({int} & {int});
    ({int} | {int}); ({int} ^ {int}); ({int} << {int}); ({int} >> {long}); ({int} >>> {int}); (-{int}); (~{int}); ({char} + {int});
    ({char} - {char}); ((int) {long}); ((int) {double}); ((int) {float}); (+(byte) {int}); (+(short) {double}); ({Integer} + {int});
    {String}.length(); {String}.indexOf({String}); {String}.lastIndexOf({char}); {String}.compareTo({String}); Integer.parseInt({String});
    Math.abs({int}); Math.max({int}, {int}); Math.addExact({int}, {int}); Math.toIntExact({long}); Math.round({float});
    Integer.compare({int}, {int}); Long.compare({long}, {long}); {Long}.intValue(); {List}.size(); {Color}.ordinal(); {Color}.weight();
    {Color}.compareTo({Color}); {BigDecimal}.signum(); {BigDecimal}.scale(); {BigDecimal}.compareTo({BigDecimal}); Help.LIMIT;
    Help.clamp({int}, {int}); Help.count({String}, {String}); {List}.stream().mapToInt(String::length).sum(); {String}.split(",").length;
    m.size(); ({boolean} ? {Integer} : {int}); Integer.MIN_VALUE;
    (switch ({Color}) { case RED -> {int}\; case GREEN, BLUE -> {int}\; })`,
  long: String.raw`({long} + {int}); ({long} - {long}); ({long} * {long}); ({long} / {long}); ({int} % {long}); ({long} & {long});
    ({long} << {int}); ({long} >> {int}); ({long} >>> {long}); (-{long}); (~{long}); ((long) {double}); ((long) {int}); ({Long} + 1);
    Long.parseLong({String}); Math.abs({long}); Math.min({long}, {int}); Math.round({double}); Math.multiplyExact({long}, {long});
    {List}.stream().filter(#x -> {boolean x:String}).count(); ({boolean} ? {int} : {long})`,
  double: String.raw`({double} + {int}); ({double} - {float}); ({double} * {long}); ({double} / {double}); ({double} % {double}); (-{double});
    ((double) {long}); Math.floor({double}); Math.abs({double}); Math.max({double}, {double}); {BigDecimal}.doubleValue()`,
  float: String.raw`({float} + {float}); ({float} * {int}); ({float} / {float}); ((float) {double}); (-{float})`,
  char: String.raw`{String}.charAt({int}); {String}.charAt(0); ((char) ({char} + 1)); ((char) ({int} & 127)); ({boolean} ? {char} : 65);
    Character.toUpperCase({char}); Character.toLowerCase({char})`,
  boolean: String.raw`(!{boolean}); ({boolean} && {boolean}); ({boolean} || {boolean}); ({boolean} ^ {boolean}); ({boolean} & {boolean});
    ({boolean} | {Boolean}); ({boolean} == {boolean}); ({int} < {int}); ({int} == {int}); ({long} >= {int}); ({long} != {long});
    ({double} <= {double}); ({double} == {float}); ({char} > {char}); ({char} == {char}); ({Integer} == {int}); ({String} == null);
    ({String} != null); ({Integer} == null); (null != {List}); ({Color} == {Color}); ({Color} != null); {String}.equals({String});
    {String}.equalsIgnoreCase({String}); {String}.isEmpty(); {String}.isBlank(); {String}.startsWith({String}); {String}.contains({String});
    {String}.matches("[a-z]+\\d*"); Objects.equals({Integer}, {Integer}); Objects.equals({String}, {String}); {Long}.equals({Long});
    Boolean.TRUE.equals({Boolean}); Boolean.parseBoolean({String}); {BigDecimal}.equals({BigDecimal}); {List}.isEmpty();
    xs.contains({String}); Help.WORDS.contains({String}); Help.NAMES.contains({String}); m.containsKey({String}); {Color}.has({String});
    {Optional}.isPresent(); Character.isDigit({char}); Character.isUpperCase({char}); Character.isWhitespace({char}); Double.isNaN({double});
    {List}.stream().anyMatch(#x -> {boolean x:String}); {List}.stream().allMatch(Objects::nonNull)`,
  String: String.raw`({String} + {String}); ({String} + {int}); ({long} + {String}); ({String} + {char} + {Boolean}); ({String} + {Color});
    ("" + {Integer}); ({String} + {List}); ({String} + ({int} % 1000 / 8.0)); ({String} + f); {String}.trim(); {String}.strip();
    {String}.toLowerCase(Locale.ROOT); {String}.toUpperCase(); {String}.substring({int}); {String}.substring(0, {int} & 3);
    {String}.replace({String}, {String}); {String}.replace({char}, '_'); {String}.replaceAll("\\s+", "-"); {String}.concat({String});
    {String}.repeat({int} % 3); {String}.split(",")[{int} & 1]; {String}.split(",", 2)[0]; String.valueOf({long}); String.join("/", {List});
    String.format("%s=%d%%", {String}, {int}); {List}.get({int} % 3); {Color}.name(); {Color}.toString(); {Color}.code; {Integer}.toString();
    {BigDecimal}.toString(); new StringBuilder({String}).append({long}).append({String}).toString();
    Objects.requireNonNull({String}); Objects.requireNonNullElse({String}, {String}); Objects.toString({Long}, "none");
    {Optional}.orElse({String}); {Optional}.orElse(null); {Optional}.get(); {Optional}.orElseGet(() -> {String :});
    {Optional}.orElseThrow(IllegalStateException::new); Help.either({String}, {String}); Help.tag({String}); Help.tag({char}); Help.tag({Long});
    {List}.stream().map(#x -> {String x:String}).collect(Collectors.joining("+")); ({boolean} ? {String} : (String) null);
    (switch ({String}) { case "a", "ab" -> {String}\; case "" -> throw new UnsupportedOperationException()\; default -> {String}\; })`,
  Integer: String.raw`Integer.valueOf({int}); Integer.valueOf({String}); m.get({String}); m.getOrDefault({String}, {Integer});
    (b ? null : {Integer}); Help.either({Integer}, {Integer}); {Optional}.map(String::length).orElse({Integer})`,
  Long: String.raw`Long.valueOf({long}); Objects.requireNonNullElse({Long}, 5L)`,
  Boolean: String.raw`Boolean.valueOf({boolean}); Boolean.FALSE`,
  Color: String.raw`Color.valueOf({String}); Color.of({String}); Color.values()[{int} % 4];
    Arrays.stream(Color.values()).filter(#x -> {boolean x:Color}).findFirst().orElse({Color})`,
  BigDecimal: String.raw`{BigDecimal}.add({BigDecimal}); {BigDecimal}.subtract({BigDecimal}); {BigDecimal}.multiply({BigDecimal});
    {BigDecimal}.negate(); {BigDecimal}.abs(); {BigDecimal}.max({BigDecimal}); BigDecimal.valueOf({long}); BigDecimal.valueOf({int}, 2);
    {BigDecimal}.setScale(2, RoundingMode.HALF_EVEN); {BigDecimal}.setScale({int} % 4, RoundingMode.FLOOR); {BigDecimal}.setScale(1);
    {BigDecimal}.divide({BigDecimal}, 3, RoundingMode.HALF_UP)`,
  List: String.raw`List.<String>copyOf({List}); new ArrayList<String>({List}); Collections.<String>unmodifiableList({List});
    List.<String>of({String}, {String}); Arrays.asList({String}.split(",")); Collections.<String>emptyList();
    new ArrayList<String>(new TreeSet<String>({List})); List.<String>copyOf({List}).stream().sorted().toList();
    {List}.stream().filter(#x -> {boolean x:String}).toList(); {List}.stream().distinct().collect(Collectors.<String>toList())`,
  Optional: String.raw`Optional.<String>ofNullable({String}); Optional.<String>of({String}); {Optional}.filter(#x -> {boolean x:String});
    {Optional}.<String>map(#x -> {String x:String}); {Optional}.map(String::trim); {List}.stream().findFirst()`,
};

const CONSTANTS = {
  int: INTS.map((value) => `(${value})`),
  long: LONGS.map((value) => `(${value}L)`),
  double: [...DOUBLES.map((value) => `(${value})`), "Double.NaN"],
  float: ["0.1f", "3f"],
  char: ["'a'", "','"],
  boolean: ["true", "false"],
  String: [...TEXTS, ...ODD_TEXTS].map(javaString),
  Color: ["Color.RED", "Color.BLUE"],
  BigDecimal: ["BigDecimal.ZERO", 'new BigDecimal("1.50")'],
  Optional: ["Optional.ofNullable(t)", "Optional.ofNullable(s)"],
};

const FORMS = Object.fromEntries(
  Object.entries(EXPRESSIONS).map(([type, forms]) => [
    type,
    forms.split(/(?<!\\);\s+/).map((form) => form.replaceAll("\\;", ";")),
  ]),
);
const SPELLED = { List: "List<String>", Optional: "Optional<String>" };
const RESULTS = [
  "int",
  "int",
  "long",
  "double",
  "float",
  "boolean",
  "boolean",
  "char",
  "String",
  "String",
  "String",
  "Integer",
  "Color",
  "BigDecimal",
  "List",
];
const EXCEPTIONS = [
  "IllegalArgumentException",
  "NullPointerException",
  "IndexOutOfBoundsException",
  "ArithmeticException",
];

class Writer {
  #random;
  #count = 0;

  constructor(random) {
    this.#random = random;
  }

  /** `variables` are `{ name, type, mutable }`. */
  expression(type, variables, depth) {
    const random = this.#random;
    const names = variables.filter((variable) => variable.type === type).map(({ name }) => name);
    if (depth <= 0 || random.chance(0.2)) {
      const isNamed = names.length > 0 && (!CONSTANTS[type] || random.chance(0.75));
      return random.pick(
        isNamed ? [...names, names.at(-1)] : (CONSTANTS[type] ?? [`((${SPELLED[type] ?? type}) null)`]),
      );
    }
    const form = random.chance(0.08) ? `({boolean} ? {${type}} : {${type}})` : random.pick(FORMS[type]);
    const name = `x${this.#count++}`;
    return form.replaceAll("#x", name).replace(/\{(\w+)( x?:(\w*))?\}/g, (_, inner, isLambda, parameter) => {
      const captured = isLambda ? variables.filter(({ mutable }) => !mutable) : variables;
      return this.expression(inner, parameter ? [...captured, { name, type: parameter }] : captured, depth - 1);
    });
  }

  /** Statements that may complete normally. `exit` gives a statement that leaves the method. */
  block(outer, depth, exit, inLoop = false) {
    const variables = [...outer];
    return this.#random.list(this.#random.int(1, 3), () => this.#statement(variables, depth, exit, inLoop)).join(" ");
  }

  #statement(variables, depth, exit, inLoop) {
    const random = this.#random;
    const value = (type) => this.expression(type, variables, random.int(0, 2));
    const inner = (more = [], isLoop = inLoop) => this.block([...variables, ...more], depth - 1, exit, isLoop);
    const name = `v${this.#count++}`;
    const assignment = () => {
      const target = random.pick(variables.filter(({ mutable }) => mutable));
      const operators = {
        int: ["+=", "*=", "/=", ">>>="],
        long: ["-=", "<<="],
        char: ["+="],
        String: ["+="],
        Integer: ["+="],
      }[target.type];
      if (!operators || random.chance(0.5)) return `${target.name} = ${value(target.type)};`;
      const operator = random.pick(operators);
      return `${target.name} ${operator} ${value(operator === "*=" ? "double" : "int")};`;
    };
    const declaration = () => {
      const type = random.pick([...RESULTS, "Optional"]);
      const code = `${SPELLED[type] ?? type} ${name} = ${value(type)};`;
      variables.push({ name, type, mutable: random.chance(0.5) });
      return code;
    };
    const jump = () => (inLoop && random.chance(0.5) ? random.pick(["break;", "continue;"]) : exit(variables));
    const nested = depth > 0 ? 1 : 0;
    return random.oneOf(
      [3, declaration],
      [4, assignment],
      [2, () => `if (${value("boolean")}) ${jump()}`],
      [1, () => `if (${value("boolean")}) throw new ${random.pick(EXCEPTIONS)}();`],
      [1, () => `Help.need(${value(random.pick(["String", "List", "Integer"]))});`],
      [3 * nested, () => `if (${value("boolean")}) { ${inner()} } else { ${inner()} }`],
      [nested, () => `for (String ${name} : ${value("List")}) { ${inner([{ name, type: "String" }], true)} }`],
      [nested, () => `for (Color ${name} : Color.values()) { ${inner([{ name, type: "Color" }], true)} }`],
      [
        nested,
        () =>
          `for (int ${name} = 0; ${name} < 3; ${name}++) { int ${name}c = ${name}; ${inner([{ name: `${name}c`, type: "int" }], true)} }`,
      ],
      [
        nested,
        () =>
          `switch (${value("int")}) { case 0: case 1: { ${inner()} } case 2: { ${inner([], true).replaceAll("continue;", "break;")} } break; default: { ${inner()} } }`,
      ],
      [nested, () => `switch (${value("Color")}) { case RED -> { ${inner()} } case BLUE -> { ${inner()} } }`],
      [
        nested,
        () => `try { ${inner()} } catch (${random.pick([...EXCEPTIONS, "RuntimeException"])} ${name}) { ${inner()} }`,
      ],
    );
  }
}

/** A class `name` with all the parameters as properties, whose `result()` is random code in one of the places that code can be. */
export function programFor(name, random) {
  const writer = new Writer(random);
  const type = random.pick(RESULTS);
  const spelled = SPELLED[type] ?? type;
  const given = PARAMETERS.map(([written, each]) => ({ name: each, type: written.replace(/<.*/, "") }));
  const [parameters, names] = [
    PARAMETERS.map(([written, each]) => `${written} ${each}`).join(", "),
    given.map((each) => each.name).join(", "),
  ];
  const variables = [...given, { name: "result", type, mutable: true }];
  const start = writer.expression(type, given, random.int(1, 4));
  const rest = (exit) => (random.chance(0.5) ? "" : writer.block(variables, 2, exit));
  const body = () =>
    `${spelled} result = ${start}; ${rest((known) => `return ${writer.expression(type, known, 1)};`)} return result;`;
  return random.oneOf(
    [2, () => `record ${name}(${parameters}) { public ${spelled} getResult() { ${body()} } }`],
    [
      1,
      () =>
        `record ${name}(${parameters}) { public ${spelled} getResult() { return of(${names}); } static ${spelled} of(${parameters}) { ${body()} } }`,
    ],
    [
      1,
      () =>
        `final class ${name} { private ${spelled} result; public ${spelled} getResult() { return result; } public ${name}(${parameters}) { result = ${start}; ${rest(() => "return;")} } }`,
    ],
  );
}

/** Arguments in Java, and the same as a JSON object. */
export function inputFor(random) {
  const values = PARAMETERS.map(([, name, options]) => [name, ...random.pick(options)]);
  return {
    java: values.map(([, java]) => java).join(", "),
    json: `{${values.map(([name, , json]) => `"${name}":${json}`)}}`,
  };
}
