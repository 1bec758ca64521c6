// Java sources as people write and save them: their names, comments and encodings.
import { spawnSync } from "node:child_process";
import { beforeAll, describe, expect, test } from "vitest";
import { roundTrip } from "./rules.js";
import { javaFile, Workspace, type Exports } from "./workspace.js";

const FILES = {
  "java/billing/Address.java": "package acme.billing; public class Address { public String iban; }",
  "java/shipping/Address.java": "package acme.shipping; public class Address { public String street; }",
  "java/Keys.java": `package acme; public interface Keys {
    String PREFIX = "x_"; String CITY = PREFIX + "city" + (1 + 1); enum Status { ON }
  }`,
  "java/Order.java": `package acme;
    import acme.billing.Address;
    import acme.shipping.*;
    import tools.jackson.databind.annotation.JsonNaming;
    import static acme.Keys.CITY;
    /**
     * An order of {@code Item}s. See {@link #getTotal()} and {@link Keys#CITY}.
     * <p>Totals are &lt; 100, and *&#47; ends nothing.
     * @deprecated Use another.
     */
    @JsonNaming(tools.jackson.databind.PropertyNamingStrategies.KebabCaseStrategy.class)
    public class Order implements Keys {
      /** Who pays. */
      public Address billTo;
      public acme.shipping.Address shipTo;
      @com.fasterxml.jackson.annotation.JsonProperty(CITY) public String city = "*/ \\" \\\\ \${x} \\u2028 😀";
      public Status inherited;
      public Line.Status nested;
      public static class Line { public enum Status { /** Not yet sent. */ NEW } }
    }`,
  "java/Point.java": `package acme;
    /**
     * A place.
     * @param x Across.
     * @param y Down.
     */
    public record Point(int x, int y) {}`,
  "java/Reserved.java": javaFile(`
    record delete(int function, String arguments, String t, String java, String undefined) {}
    enum Infer { A, __proto__, constructor }
    class Map { public java.util.Map<String, Infer> map = new HashMap<>(); public java.util.Date date; public Date own; }
    class Date { public int day; }
    class index { public int a; }
    class INDEX { public int b; }
    class Odd { public String constructor; public String __proto__; public int toString; public String größe; public String $€; public int caf\\u00e9; }`),
  // In Java, this class hides the package of the same name from its neighbours.
  "java/Hiding.java": "package hiding; class t { public java j; } class java { public double d; }",
  "java/Cycle.java": javaFile("class Tree { public Leaf first; public Forest forest; }"),
  "java/Leaf.java": javaFile("class Leaf extends Tree {}"),
  "java/Forest.java": javaFile("class Forest { public List<Leaf> leaves; }"),
  "java/Modern.java": javaFile(`
    sealed interface Shape permits Dot { int size(); }
    record Dot(int size) implements Shape {
      static String show(Object o) {
        return switch (o) { case Dot(int n) when n > 0 -> """
          dot"""; case null, default -> ""; };
      }
    }`),
  "java/package-info.java": "/** Nothing. */ @Deprecated package acme;",
  "java/module-info.java": "module acme { exports acme; }",
  "java/._Order.java": "\0\x05\x16\x07",
  "src/types.ts": `
    import type { Shape, Order, BillingAddress } from "./model/index.js";
    export const size = (shape: Shape): number => shape.size;
    export const payer = (order: Order): BillingAddress | null => order.billTo;
    // @ts-expect-error A reference may be null.
    export const iban = (order: Order): string | null => order.billTo.iban;`,
};

describe("names and comments", () => {
  const workspace = new Workspace(FILES);
  let model: Exports;
  beforeAll(async () => {
    expect(workspace.generate({ sources: ["java"], out: "src/model" })).toBe("");
    workspace.compile();
    model = await workspace.load("model/index.js");
  });

  test.each([
    ["BillingAddress", '{"iban":"i"}'],
    ["ShippingAddress", '{"street":"s"}'],
    ["KeysStatus", '"ON"'],
    ["LineStatus", '"NEW"'],
    ["Order", '{"bill-to":{"iban":"i"},"ship-to":{"street":"s"},"inherited":"ON","nested":"NEW","x_city2":"c"}'],
    ["delete", '{"function":1,"arguments":"a","t":"t","java":"j","undefined":"u"}'],
    ["Map", '{"map":{"a":"__proto__","b":"constructor"},"date":null,"own":{"day":1}}'],
    ["index", '{"a":1}'],
    ["INDEX", '{"b":1}'],
    ["t", '{"j":{"d":1.0}}'],
    ["Odd", '{"constructor":"c","__proto__":"p","toString":1,"größe":"g","$€":"e","café":2}'],
  ])("%s reads and writes %s", (type, json) => {
    expect(roundTrip(model[type], json)).toBe(json);
  });

  test("a string stays text", () => {
    expect(JSON.parse(roundTrip(model.Order, "{}")).x_city2).toBe('*/ " \\ ${x} \u2028 😀');
  });

  test.each([
    [
      "Order.ts",
      " * An order of `Item`s. See {@link getTotal()} and {@link Keys.CITY}.\n *\n * Totals are < 100, and *\\/ ends nothing.\n * @deprecated Use another.\n */\nexport class Order",
    ],
    ["Order.ts", "  /** Who pays. */\n  billTo:"],
    ["Order.ts", '    /** Not yet sent. */\n    NEW: "NEW",'],
    [
      "Point.ts",
      "/** A place. */\nexport class Point {\n  /** Across. */\n  declare readonly x: number;\n  /** Down. */\n",
    ],
  ])("%s keeps its Javadoc", (file, expected) => {
    expect(workspace.read("src/model")[file]).toContain(expected);
  });

  test("no two files differ only in case", () => {
    const names = Object.keys(workspace.read("src/model")).map((name) => name.toLowerCase());
    expect(new Set(names).size).toBe(names.length);
  });

  test("types that refer to each other load from their own file", () => {
    const script =
      'const { Leaf, Tree } = await import("./out/model/Tree.js"); console.log(new Leaf() instanceof Tree);';
    const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd: workspace.folder });
    expect(String(stdout)).toBe("true\n");
  });
});

describe("the same source, saved another way", () => {
  const text = javaFile('/**\n * Größe\n */\nclass Maß {\n  public String größe = """\n    é\n    """;\n}');
  const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");
  const variants: [string, string | Uint8Array, object?][] = [
    ["plain", text],
    ["byte order mark", `\uFEFF${text}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
    ["Ctrl-Z", `${text}\x1a`],
    ["UTF-16LE", utf16],
    ["UTF-16BE", Buffer.from(utf16).swap16()],
    ["UTF-16 without a mark", utf16.subarray(2)],
    ["windows-1252", Buffer.from(text, "latin1"), { encoding: "windows-1252" }],
  ];
  const workspace = new Workspace(Object.fromEntries(variants.map(([name, content]) => [`${name}/Maß.java`, content])));
  beforeAll(() => {
    workspace.generate(...variants.map(([name, , job]) => ({ sources: [name], out: `src/${name}`, ...job })));
  });

  test.each(variants.slice(1))("%s", (name) => {
    expect(workspace.read(`src/${name}`)).toEqual(workspace.read("src/plain"));
    expect(workspace.read(`src/${name}`)["Maß.ts"]).toContain('größe: string | null = "é\\n";');
  });
});
