// Models for decorators.test.ts, which loads this file once in each convention.
import {
  defineClass,
  JsonAlias,
  JsonAnyGetter,
  JsonCreator,
  JsonDeserialize,
  JsonEnumDefaultValue,
  JsonIncludeProperties,
  JsonNaming,
  JsonProperty,
  JsonSerialize,
  JsonValue,
  t,
} from "polymapper";

export let convention: string;

function noteConvention(_: unknown, context?: unknown): void {
  convention = context ? "standard" : "legacy";
}

@noteConvention
@JsonIncludeProperties(["x"])
export class Point {
  @JsonProperty(t.int) x = 0;
  @JsonProperty(t.int) y = 0;
}

export class Size {
  @JsonProperty(t.int) width = 0;
  @JsonProperty(t.int) height = 0;
}

export class Frame {
  @JsonProperty(Size) @JsonIncludeProperties(["height"]) size!: Size;
}

export class Ticket {
  @JsonProperty(t.enum(["open", "other"])) @JsonEnumDefaultValue("other") state!: string;
}

export class Colour {
  @JsonProperty(t.int)
  @JsonDeserialize({ as: t.string, using: (hex: string) => Number.parseInt(hex, 16) })
  @JsonSerialize({ as: t.string, using: (rgb: number) => rgb.toString(16) })
  rgb!: number;
}

@JsonDeserialize({ as: t.array(t.int), using: ([low, high]: number[]) => Object.assign(new Range(), { low, high }) })
@JsonSerialize({ as: t.array(t.int), using: ({ low, high }: Range) => [low, high] })
export class Range {
  low = 0;
  high = 0;
}

export class Weight {
  grams = 0;
  @JsonCreator({ mode: "DELEGATING", type: t.int }) static ofGrams(grams: number) {
    return Object.assign(new this(), { grams });
  }
  @JsonCreator({ mode: "DELEGATING", type: t.string }) static parse(text: string) {
    return this.ofGrams(Number.parseInt(text) * 1000);
  }
  @JsonValue(t.int) get value() {
    return this.grams;
  }
}

export class Members {
  seen: unknown[] = [];
  @JsonProperty(t.int) get accessor() {
    return 1;
  }
  set accessor(value: number) {
    this.seen.push(value);
  }
  @JsonProperty(t.int) field = 0;
  @JsonProperty(t.int) getLimit() {
    return 2;
  }
  @JsonAlias("max", ["top"]) setLimit(limit = 10) {
    this.seen.push(limit);
  }
}

/** Neither the base nor a sibling gets what a subclass declares. */
export class Cube extends Size {
  @JsonProperty(t.int) depth = 0;
  @JsonAlias("w") override width = 0;
}

export class Undecorated extends Size {}

export class Mixed {
  @JsonProperty(t.int) fromDecorator = 0;
  fromOptions = 0;
}
defineClass(Mixed, { naming: "KEBAB_CASE", properties: { fromOptions: t.int } });

export class Tree {
  @JsonProperty(t.array(t.lazy(() => Tree))) children: Tree[] = [];
}

const anywhere = (decorator: unknown) => decorator as (...args: unknown[]) => void;
const secret = Symbol("secret");

/** Each declares a class that is refused, with these words. */
export const MISTAKES: Record<string, () => unknown> = {
  "belongs on a class": () => {
    class A {
      @anywhere(JsonNaming("SNAKE_CASE")) a = 0;
    }
    return A;
  },
  "no instance member": () => {
    class A {
      @JsonProperty(t.int) static a = 0;
    }
    return A;
  },
  "on the class or on a static method": () => {
    class A {
      @JsonCreator([]) create() {}
    }
    return A;
  },
  "belongs on an instance member": () => {
    class A {
      @JsonAnyGetter() static a = {};
    }
    return A;
  },
  "has a symbol for its key": () => {
    class A {
      @JsonProperty(t.int) [secret] = 0;
    }
    return A;
  },
  "t.lazy": () => {
    class A {
      @JsonProperty(undefined as never) a = 0;
    }
    return A;
  },
  '"name"': () => {
    class A {
      @JsonProperty(t.int, { nmae: "b" } as never) a = 0;
    }
    return A;
  },
};
