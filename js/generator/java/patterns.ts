/**
 * A test for qualified names. In a pattern, `*` is any part of one name and `**` any run of names. A pattern also
 * matches the end of a qualified name, so `Order` finds `com.acme.Order`.
 */
export function matcherFor(patterns: readonly string[]): (qualifiedName: string) => boolean {
  const sources = patterns.map((pattern) =>
    pattern.replace(/\*\*|[^\w]/g, (part) => (part === "**" ? ".*" : part === "*" ? "[^.]*" : escape(part))),
  );
  const expression = new RegExp(`(^|\\.)(${sources.join("|")})$`);
  return (name) => patterns.length > 0 && expression.test(name);
}

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
