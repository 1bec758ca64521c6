// Jackson's naming strategies, quirks included: `maxHTTPRetries` is `max_httpretries` but `max-http-retries`.
import type { CaseFormat, ClassOptions, NamingStrategy, TypeInfoOptions } from "../model/options.js";

const isUpper = (char: string): boolean => char !== char.toLowerCase();

function snakeCase(key: string): string {
  let name = "";
  let followsCapital = false;
  for (const char of key.replace(/^_/, "")) {
    if (isUpper(char) && !followsCapital && name !== "" && !name.endsWith("_")) name += "_";
    followsCapital = isUpper(char);
    name += char.toLowerCase();
  }
  return name || key;
}

/** A run of capitals is one word, and its last letter starts the next word if more text follows. */
function separated(key: string, separator: string): string {
  let name = "";
  let capitals = 0;
  for (const char of key) {
    if (isUpper(char)) {
      if (capitals++ === 0 && name !== "") name += separator;
    } else {
      if (capitals > 1) name = name.slice(0, -1) + separator + name.slice(-1);
      capitals = 0;
    }
    name += char.toLowerCase();
  }
  return name;
}

const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

const STRATEGIES: Record<Extract<NamingStrategy, string>, (key: string) => string> = {
  LOWER_CAMEL_CASE: (key) => key,
  UPPER_CAMEL_CASE: capitalized,
  SNAKE_CASE: snakeCase,
  UPPER_SNAKE_CASE: (key) => snakeCase(key).toUpperCase(),
  LOWER_CASE: (key) => key.toLowerCase(),
  KEBAB_CASE: (key) => separated(key, "-"),
  LOWER_DOT_CASE: (key) => separated(key, "."),
};

export function translateName(key: string, strategy: NamingStrategy | undefined): string {
  if (strategy === undefined) return key;
  return typeof strategy === "function" ? String(strategy(key)) : STRATEGIES[strategy](key);
}

/** An enum constant such as `PLATE_NUMBER` in one of Guava's formats. */
export function formatConstant(constant: string, format: CaseFormat): string {
  if (format === "UPPER_UNDERSCORE") return constant;
  const words = constant.toLowerCase().split("_");
  if (format === "LOWER_UNDERSCORE") return words.join("_");
  if (format === "LOWER_HYPHEN") return words.join("-");
  return words.map((word, index) => (index === 0 && format === "LOWER_CAMEL" ? word : capitalized(word))).join("");
}

/** The names that Java derives from `Class.getName()`, such as `com.acme.Job$Nightly`. */
export function javaNames(className: string): { packagePrefix: string; withoutPackage: string; simple: string } {
  const start = className.lastIndexOf(".") + 1;
  const withoutPackage = className.slice(start);
  const simple = withoutPackage.slice(withoutPackage.lastIndexOf("$") + 1);
  return { packagePrefix: className.slice(0, start), withoutPackage, simple };
}

/** The type ids that follow from a class's names; the first is written. `rootName` is that of its hierarchy's base. */
export function derivedIds(
  { typeName, className }: Pick<ClassOptions, "typeName" | "className">,
  use: TypeInfoOptions["use"],
  rootName = "",
): string[] {
  if (use === "CLASS" || use === "MINIMAL_CLASS") {
    if (className === undefined) return [];
    const { packagePrefix } = javaNames(rootName);
    const isNearby = use === "MINIMAL_CLASS" && packagePrefix !== "" && className.startsWith(packagePrefix);
    return isNearby ? [className.slice(packagePrefix.length - 1), className] : [className];
  }
  if (typeName !== undefined) return [typeName];
  return className === undefined ? [] : [javaNames(className)[use === "SIMPLE_NAME" ? "simple" : "withoutPackage"]];
}

/** What is compared of a name. The core ignores case unit by unit. */
export function comparedName(name: string, foldCase: boolean): string {
  return foldCase ? name.replace(/[^]/g, (unit) => unit.toLowerCase()) : name;
}
