// A bar chart as SVG. It brings its own background, so it can be read on any page, and follows the reader's theme.

const WIDTH = 760;
const MARGIN = 20;
const BARS_LEFT = 150;
/** Room for the figure and the name that follow the longest bar. */
const LABEL_WIDTH = 170;
const TOP = 88;
const BAR_HEIGHT = 13;
const BAR_STEP = 16;
const GROUP_GAP = 16;
const STYLE = `
  svg { --page: #fff; --ink: #1f2328; --faint: #59636e; --bar0: #0969da; --bar1: #80bfff; --bar2: #d4880f; --rest: #a5adb6; }
  @media (prefers-color-scheme: dark) {
    svg { --page: #0d1117; --ink: #f0f6fc; --faint: #a2abb5; --bar0: #58a6ff; --bar1: #2a62a8; --bar2: #d29922; --rest: #656c76; }
  }
  text { font: 12px system-ui, sans-serif; fill: var(--ink); }
  .title { font-size: 16px; font-weight: 600; }
  .group { font-size: 13px; font-weight: 600; }
  .faint { fill: var(--faint); }
  .label { paint-order: stroke; stroke: var(--page); stroke-width: 4px; stroke-linejoin: round; }`;

const escape = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Each group has a `name`, a `note`, and one of `values` for each of `series`. A line marks the baseline, at 1. */
export function drawChart({ title, subtitle, series, groups }) {
  const most = Math.max(1, ...groups.flatMap(({ values }) => values));
  const lengthOf = (value) => Math.round((value / most) * (WIDTH - BARS_LEFT - LABEL_WIDTH - MARGIN));
  const groupHeight = series.length * BAR_STEP + GROUP_GAP;
  const bottom = TOP + groups.length * groupHeight - GROUP_GAP;
  const baseline = BARS_LEFT + lengthOf(1);
  const bars = [];
  const labels = [];
  groups.forEach(({ name, note, values }, group) => {
    const top = TOP + group * groupHeight;
    labels.push(
      `<text class="group" x="${MARGIN}" y="${top + BAR_HEIGHT - 2}">${escape(name)}</text>`,
      `<text class="faint" x="${MARGIN}" y="${top + BAR_STEP + BAR_HEIGHT - 2}">${escape(note)}</text>`,
    );
    values.forEach((value, index) => {
      const [y, length] = [top + index * BAR_STEP, Math.max(1, lengthOf(value))];
      bars.push(
        `<rect x="${BARS_LEFT}" y="${y}" width="${length}" height="${BAR_HEIGHT}" style="fill: var(--bar${index}, var(--rest))"/>`,
      );
      labels.push(
        `<text class="label" x="${BARS_LEFT + length + 6}" y="${y + BAR_HEIGHT - 2}">${value.toFixed(2)} <tspan class="faint">${escape(series[index])}</tspan></text>`,
      );
    });
  });
  const height = bottom + MARGIN;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">
<title>${escape(title)}</title>
<style>${STYLE}
</style>
<rect width="${WIDTH}" height="${height}" rx="6" style="fill: var(--page)"/>
<text class="title" x="${MARGIN}" y="30">${escape(title)}</text>
<text class="faint" x="${MARGIN}" y="50">${escape(subtitle)}</text>
${bars.join("\n")}
<path d="M${baseline} ${TOP - 8}V${bottom}" stroke-dasharray="3 3" style="stroke: var(--faint)"/>
<text class="faint" x="${baseline}" y="${TOP - 13}" text-anchor="middle">JSON.parse</text>
${labels.join("\n")}
</svg>
`;
}
