import { element } from "./dom.js";

/** A bar for each result, as long as it is fast. The first is the one that the others are compared with. */
export function chartOf(results) {
  const best = Math.min(...results.map(({ microseconds }) => microseconds));
  return results.map(({ name, microseconds }) => {
    const bar = element("div", "bar");
    bar.style.width = `${(100 * best) / microseconds}%`;
    const ratio = element("b", "", `${(results[0].microseconds / microseconds).toFixed(2)}×`);
    const time = element("span", "faint", `${microseconds.toFixed(2)} µs`);
    return element("div", "lane", element("span", "", name), element("div", "track", bar), ratio, time);
  });
}
