import * as library from "/polymapper/browser.js";
import { chartOf } from "./chart.js";
import { element } from "./dom.js";
import { marked, reportOf } from "./fault.js";
import { declareOrder } from "./model.js";
import { race } from "./race.js";
import { SAMPLES } from "./samples.js";
import { treeOf } from "./tree.js";

const [input, backdrop, result, samples, model, raceButton, chart] = [
  "input",
  "backdrop",
  "result",
  "samples",
  "model",
  "race",
  "chart",
].map((id) => document.getElementById(id));

const Order = declareOrder(library);
const mappers = Object.entries({ polymapper: {}, "with codegen": { codegen: true } }).map(([name, options]) => {
  const mapper = new library.ObjectMapper({ ...options, includeSourceInLocation: true });
  return { name, reader: mapper.readerFor(Order), writer: mapper.writerFor(Order) };
});

/** Stands for the race whose result the chart is waiting for. An edit abandons it. */
let currentRace;

function show() {
  const text = input.value;
  const { ok, value, error } = mappers[0].reader.tryReadValue(text);
  // The backdrop lies under the text area and gives it its size. The last line break keeps room for an empty line.
  backdrop.replaceChildren(...(ok ? [text] : marked(text, error)), "\n");
  result.replaceChildren(ok ? treeOf(value) : reportOf(error));
  input.setAttribute("aria-invalid", !ok);
  raceButton.disabled = !ok;
  currentRace = undefined;
  chart.replaceChildren();
}

async function runRace() {
  const thisRace = (currentRace = {});
  raceButton.disabled = true;
  chart.replaceChildren(element("p", "faint", "Racing…"));
  const rows = await race(new TextEncoder().encode(input.value), mappers).then(chartOf, ({ message }) => [
    element("p", "refusal", message),
  ]);
  if (currentRace !== thisRace) return;
  chart.replaceChildren(...rows);
  raceButton.disabled = false;
}

for (const [name, text] of Object.entries(SAMPLES)) {
  const button = samples.appendChild(element("button", "", name));
  button.addEventListener("click", () => {
    input.value = text;
    show();
  });
}
input.addEventListener("input", show);
raceButton.addEventListener("click", runRace);
model.textContent = String(declareOrder);
samples.firstElementChild.click();
