// Shows an error: its token marked in the text, and its message.
import { element } from "./dom.js";

const TOKEN = /^(?:"(?:[^"\\\n]|\\.)*"?|[\w.+-]+|.)/u;

/** `text` with a mark around the token at the error's line and column. */
export function marked(text, { line, column }) {
  if (line === undefined) return [text];
  const linesBefore = text.split("\n").slice(0, line - 1);
  const start = linesBefore.reduce((sum, { length }) => sum + length + 1, column - 1);
  const [token] = TOKEN.exec(text.slice(start)) ?? [""];
  // At the end of a line or of the input there is no token, so a space is marked.
  return [text.slice(0, start), element("mark", "", token || " "), text.slice(start + token.length)];
}

export function reportOf({ name, originalMessage, path, line, column }) {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  const place = `at $${steps.join("")}${line === undefined ? "" : `, line ${line}, column ${column}`}`;
  const parts = [element("span", "class", name), element("p", "", originalMessage), element("p", "faint", place)];
  return element("div", "fault", ...parts);
}
