// Shows a value as a tree, with the class of each instance.
import { element } from "./dom.js";

/** More would make typing slow. */
const MAX_CHILDREN = 100;

function leafText(value) {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "bigint" ? `${value}n` : String(value);
}

function classOf(value) {
  if (Array.isArray(value)) return [element("span", "faint", `Array(${value.length})`)];
  const parent = Object.getPrototypeOf(value.constructor).name;
  const badge = element("span", "class", value.constructor.name);
  return parent ? [badge, element("span", "faint", ` extends ${parent}`)] : [badge];
}

const isLeaf = (value) => typeof value !== "object" || value === null;

export function treeOf(value, key) {
  const label = key === undefined ? [] : [element("span", "key", `${key}: `)];
  if (isLeaf(value)) return element("div", "leaf", ...label, element("span", typeof value, leafText(value)));
  const entries = Object.entries(value);
  const children = entries.slice(0, MAX_CHILDREN).map(([name, child]) => treeOf(child, name));
  if (entries.length > MAX_CHILDREN) children.push(element("div", "faint", `${entries.length - MAX_CHILDREN} more`));
  const layout = entries.every(([, child]) => isLeaf(child)) ? "children flat" : "children";
  const summary = element("summary", "", ...label, ...classOf(value));
  return Object.assign(element("details", "", summary, element("div", layout, ...children)), { open: true });
}
