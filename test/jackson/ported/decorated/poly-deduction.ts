import { JsonAlias, JsonProperty, JsonSubTypes, JsonTypeInfo } from "polymapper";
import { double, int, text } from "../java.js";

@JsonTypeInfo({ use: "DEDUCTION" })
@JsonSubTypes(() => [Street, Flat, Locker, Coordinates])
export abstract class Destination {}

class Street extends Destination {
  @JsonProperty(text) city = null;
  @JsonProperty(text) street = null;
}

class Flat extends Street {
  @JsonProperty(int) floor = 0;
}

class Locker extends Destination {
  @JsonProperty(text) city = null;
  @JsonProperty(text, { name: "locker_id" }) @JsonAlias("box") lockerId = null;
}

class Coordinates extends Destination {
  @JsonProperty(double) lat = 0;
  @JsonProperty(double) lon = 0;
}

@JsonTypeInfo({ use: "DEDUCTION", defaultImpl: () => Letter })
@JsonSubTypes(() => [Letter, Tube, Unsized])
export abstract class Packaging {}

class Letter extends Packaging {
  @JsonProperty(int) grams = 0;
}

class Tube extends Packaging {
  @JsonProperty(int) grams = 0;
  @JsonProperty(int) length = 0;
}

class Unsized extends Packaging {}

@JsonTypeInfo({ use: "DEDUCTION" })
@JsonSubTypes(() => [Morning, Evening])
export abstract class Slot {}

class Morning extends Slot {
  @JsonProperty(int) hour = 0;
}

class Evening extends Slot {
  @JsonProperty(int) hour = 0;
}
