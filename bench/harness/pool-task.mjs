// The least that a task module can do, so that the pool's own costs show.
import { ObjectMapper } from "polymapper";
import { Event } from "../workloads/event-file.mjs";

export const reader = new ObjectMapper().readerFor(Event);
export { sumOf as handle } from "../workloads/event-file.mjs";
