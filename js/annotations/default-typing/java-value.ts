import { hasMark } from "../../model/values.js";

/**
 * Under `defaultTyping`, a scalar in a `t.json` whose Java class its JavaScript value cannot tell, such as a `UUID`, a
 * `Float` or an enum's constant. It is written with that class as its id.
 * @example new JavaValue("java.util.UUID", crypto.randomUUID())
 */
export class JavaValue<T = unknown> {
  /** @internal */
  readonly "~javaValue" = undefined;

  constructor(
    readonly className: string,
    readonly value: T,
  ) {}

  valueOf(): T {
    return this.value;
  }

  toString(): string {
    return String(this.value);
  }

  toJSON(): T {
    return this.value;
  }
}

export const isJavaValue = (value: object): value is JavaValue => hasMark(value, "~javaValue");
