import { JsonClass, JsonCreator, JsonProperty, JsonSubTypes, JsonTypeInfo, t } from "polymapper";
import { int, list, map, ref, text, type Ref } from "../java.js";

@JsonClass({ abstract: true })
export abstract class Payload {}

class Push extends Payload {
  @JsonProperty(text) ref = null;
  @JsonProperty(int) commits = 0;
}

class Release extends Payload {
  @JsonProperty(text) tag = null;
}

export class Delivery {
  @JsonProperty(text) id = null;
  @JsonTypeInfo({ use: "NAME", include: "EXTERNAL_PROPERTY", property: "event" })
  @JsonSubTypes({ push: Push, release: Release })
  @JsonProperty(ref(Payload))
  payload = null;
}

@JsonCreator(["event", "payload"])
export class Replay {
  @JsonProperty(text) readonly event: Ref<string>;
  @JsonTypeInfo({ use: "NAME", include: "EXTERNAL_PROPERTY", property: "event" })
  @JsonSubTypes({ push: Push, release: Release })
  @JsonProperty(ref(Payload))
  readonly payload: Ref<Payload>;
  constructor(event: Ref<string> = null, payload: Ref<Payload> = null) {
    this.event = event;
    this.payload = payload;
  }
}

/** Type information on the field, and subtypes on its setter. */
export class Batch {
  @JsonTypeInfo({ use: "NAME", include: "WRAPPER_OBJECT" }) @JsonProperty(list(Payload)) payloads: Ref<Payload[]> =
    null;
  @JsonSubTypes({ push: Push, release: Release }) setPayloads(payloads: Ref<Payload[]>) {
    this.payloads = payloads;
  }
}

@JsonTypeInfo({ use: "NAME", property: "via" })
@JsonSubTypes(() => ({ queue: Queue }))
abstract class Target {}

class Queue extends Target {
  @JsonProperty(text) name = null;
}

export class Routing {
  @JsonProperty(ref(Target)) main = null;
  @JsonProperty(map(t.string, Target)) @JsonTypeInfo({ use: "NAME", property: "t" }) spare = null;
  @JsonProperty(ref(Queue)) @JsonTypeInfo({ use: "NONE" }) dead = null;
}
