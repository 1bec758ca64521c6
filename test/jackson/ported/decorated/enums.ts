import { defineEnum, JsonProperty } from "polymapper";
import { ref } from "../java.js";

export const Priority = defineEnum({ LOW: "LOW", NORMAL: "NORMAL", URGENT: "URGENT" });
export const Source = defineEnum({ EMAIL: "EMAIL", PHONE: "PHONE" }, { names: { EMAIL: "e", PHONE: "p" } });
const Severity = defineEnum({ MINOR: "MINOR", MAJOR: "MAJOR" }, { names: { MINOR: 10, MAJOR: 20 } });

export const State = defineEnum(
  { OPEN: "OPEN", IN_PROGRESS: "IN_PROGRESS", CLOSED: "CLOSED", OTHER: "OTHER" },
  {
    names: { OPEN: "open", IN_PROGRESS: "in-progress" },
    aliases: { IN_PROGRESS: ["wip", "started"] },
    default: "OTHER",
  },
);

export class Ticket {
  @JsonProperty(ref(Priority)) priority = null;
  @JsonProperty(ref(State)) state = null;
  @JsonProperty(ref(Source)) source = null;
  @JsonProperty(ref(Severity)) severity = null;
}
