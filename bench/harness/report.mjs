// Turns samples into figures, and figures into Markdown.

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** How many times as fast `task` is as `baseline`. Only times of the same round are compared. */
export function speedup({ samples }, task, baseline) {
  const ratios = samples[task].map((time, round) => samples[baseline][round] / time);
  return { median: median(ratios), least: Math.min(...ratios), most: Math.max(...ratios) };
}

/** The median round, and with `ranges` the slowest and the fastest. */
export function formatRatio(ratio, { ranges }) {
  const range = ranges ? ` (${ratio.least.toFixed(2)}–${ratio.most.toFixed(2)})` : "";
  return ratio.median.toFixed(2) + range;
}

export const megabytesPerSecond = ({ bytes, samples }, task) => Math.round(bytes / 1000 / median(samples[task]));

export function formatSize({ count, bytes }) {
  return `${count.toLocaleString("en")} × ${Math.round(bytes / count).toLocaleString("en")} B`;
}

/** The first row is the head. The first column is text, and the others are figures. */
export function printTable(caption, rows) {
  const cells = rows.map((row) => row.map((cell) => String(cell).replaceAll("|", "\\|")));
  const widths = cells[0].map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const line = (row) =>
    `| ${row.map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[0]))).join(" | ")} |`;
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column ? ":" : "-"));
  console.log(`\n${caption}\n\n${[cells[0], rule, ...cells.slice(1)].map(line).join("\n")}`);
}

/** A column for each named result, and a row for each contender of `baselines`, against its baseline. */
export function printContenders(results, baselines, options) {
  printTable(
    "Times as fast as `JSON.parse` alone, or as `JSON.stringify` for writing. Input and output are bytes, except where it says string.",
    [
      ["", ...results.map(({ name }) => name)],
      ["documents", ...results.map(formatSize)],
      ["`JSON.parse`, MB/s", ...results.map((result) => megabytesPerSecond(result, "JSON.parse"))],
      ...Object.entries(baselines).map(([contender, baseline]) => [
        contender,
        ...results.map((result) => formatRatio(speedup(result, contender, baseline), options)),
      ]),
    ],
  );
}
