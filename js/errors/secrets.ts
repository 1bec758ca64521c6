// Takes a secret value out of an error. Converters and setters word their own messages, so this goes by the text.
import { describeThrown, shorten } from "./wording.js";

const QUOTED = /"((?:[^"\\]|\\.)*)"/g;
export const HIDDEN = "***";

export function withoutSecret(message: string, secret: string): string {
  const [escaped, start] = [JSON.stringify(secret), shorten(secret.trim()).replace(/\u2026$/, "")];
  const isPart = (quoted: string): boolean => escaped.includes(quoted.replace(/\u2026$/, ""));
  const bare = new RegExp(
    `(?<!\\w)${start.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}(?:(?!\\w)|${start === secret.trim() ? "$" : "\\S*"})`,
    "g",
  );
  const text = message
    .replace(/ ?Did you mean ".*"\?/, "")
    .replace(QUOTED, (whole, quoted: string) => (quoted && isPart(quoted) ? `"${HIDDEN}"` : whole));
  return start ? text.replace(bare, HIDDEN) : text;
}

/** Whether what was thrown has the secret in its message or in a field, as the error of `new URL` does. */
export function showsSecret(thrown: unknown, secret: string): boolean {
  const { cause } = Object(thrown) as { cause?: unknown };
  const fields = Object.values(Object.getOwnPropertyDescriptors(Object(thrown))).filter(({ enumerable }) => enumerable);
  const texts = [thrown, cause, ...fields.map(({ value }) => value as unknown)].map((each) =>
    typeof each === "string" ? each : describeThrown(each),
  );
  return texts.some((text) => withoutSecret(text, secret) !== text);
}
