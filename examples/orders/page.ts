// Fetches an order's events, shows each by its kind, and sends an edited copy back.
import { copy, ObjectMapper, t } from "polymapper";
import { OrderEventUnion, type Placed } from "./model/index.js";

const mapper = new ObjectMapper();
const list = document.querySelector("ol")!;
const problem = document.querySelector("p")!;

/** A subtype that is added in Java stops this from compiling until it has its case. */
function describe(event: OrderEventUnion): string {
  switch (event.kind) {
    case "placed":
      return `Ordered ${event.count} × ${event.article}`;
    case "paid":
      return `Paid ${event.amount} EUR`;
    case "shipped":
      return `Arrives on ${event.arrival}`;
  }
}

function countButton(event: Placed, index: number, change: number): HTMLButtonElement {
  const button = document.createElement("button");
  button.textContent = change > 0 ? "More" : "Fewer";
  button.onclick = async () => {
    try {
      // The copy goes through the record's constructor, so Java's check of the count runs here too.
      const edited = copy(event, { count: event.count + change });
      const body = mapper.writeValueAsBytes(edited, OrderEventUnion);
      const headers = { "content-type": "application/json" };
      await show(await fetch(`/api/events/${index}`, { method: "PUT", headers, body }));
    } catch (error) {
      problem.textContent = (error as Error).message;
    }
  };
  return button;
}

async function show(response: Response): Promise<void> {
  if (!response.ok) throw new Error(await response.text());
  const events = mapper.readValue(await response.arrayBuffer(), t.array(OrderEventUnion));
  const items = events.map((event, index) => {
    const item = document.createElement("li");
    item.append(describe(event));
    if (event.kind === "placed") item.append(" ", countButton(event, index, 1), countButton(event, index, -1));
    return item;
  });
  list.replaceChildren(...items);
  problem.textContent = "";
}

await show(await fetch("/api/events"));
