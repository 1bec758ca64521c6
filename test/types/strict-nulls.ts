// Never run: static.test.ts compiles this file alone, because its option holds for a whole program.
import { defineClass, JsonProperty, t } from "polymapper";

declare module "polymapper" {
  interface TypeChecks {
    strictNulls: true;
  }
}

export class Profile {
  @JsonProperty(t.nullable(t.string)) bio: string | null = null;
  @JsonProperty(t.optional(t.string)) nickname?: string;
  @JsonProperty(t.array(t.nullable(t.int))) scores: readonly (number | null)[] = [];
  @JsonProperty(t.unknown) extra: object = {};
  // @ts-expect-error
  @JsonProperty(t.nullable(t.string)) name!: string;
  // @ts-expect-error
  @JsonProperty(t.optional(t.int)) age!: number;
  // @ts-expect-error Writing would refuse the null.
  @JsonProperty(t.string) city: string | null = null;
  // @ts-expect-error
  @JsonProperty(t.array(t.nullable(t.string))) tags: string[] = [];
}

defineClass(Profile, { properties: { bio: t.nullable(t.string), nickname: { type: t.optional(t.string) } } });
// @ts-expect-error
defineClass(Profile, { properties: { bio: t.optional(t.string) } });
