import {
  JsonProperty,
  PresentPropertyJsonHierarchy,
  SealedSimpleJsonHierarchies,
  SimpleJsonHierarchy,
} from "polymapper";
import * as java from "polymapper/java";
import { int, list, ref, text } from "../java.js";

enum TaskType {
  REFUEL = "REFUEL",
  TYRE_CHANGE = "TYRE_CHANGE",
}

@SimpleJsonHierarchy({ enum: TaskType, types: () => ({ REFUEL: Refuel, TYRE_CHANGE: TyreChange }) })
export abstract class Task {}

export class Refuel extends Task {
  @JsonProperty(int) litres = 0;
  @JsonProperty(ref(java.bigDecimal)) price = null;
}

/** One constructor argument and no creator. */
class TyreChange extends Task {
  @JsonProperty(int) readonly axle: number;
  constructor(axle: number) {
    super();
    this.axle = axle;
  }
}

@SimpleJsonHierarchy({ property: "grade", inUpperCase: false, types: () => ({ CITY_ZONE: CityPermit }) })
export abstract class Permit {}

class CityPermit extends Permit {
  @JsonProperty(text) city = null;
}

@SealedSimpleJsonHierarchies(() => [Damage, Fine])
export abstract class Incident {}

@SimpleJsonHierarchy({ types: () => ({ DENT: Dent }) })
abstract class Damage extends Incident {}

class Dent extends Damage {
  @JsonProperty(text) panel = null;
}

@SimpleJsonHierarchy({ types: () => ({ SPEEDING: Speeding }) })
export abstract class Fine extends Incident {}

class Speeding extends Fine {
  @JsonProperty(int) kmh = 0;
}

@PresentPropertyJsonHierarchy({ types: () => ({ PLATE_NUMBER: ByPlate, VIN: ByVin }) })
export abstract class Lookup {}

class ByPlate extends Lookup {
  @JsonProperty(text) plateNumber = null;
  @JsonProperty(text) country = null;
}

class ByVin extends Lookup {
  @JsonProperty(text) vin = null;
}

export class WorkOrder {
  @JsonProperty(ref(Lookup)) vehicle = null;
  @JsonProperty(list(Task)) tasks = null;
}
