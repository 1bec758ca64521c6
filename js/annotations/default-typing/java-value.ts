/** Registered, so that one copy of the library writes what another has read. */
const MARK: unique symbol = /* @__PURE__ */ Symbol.for("polymapper.javaValue");

/**
 * Under `defaultTyping`, a scalar in a `t.json` whose Java class its JavaScript value cannot tell, such as a `UUID`, a
 * `Float` or an enum's constant. It is written with that class as its id.
 * @example new JavaValue("java.util.UUID", crypto.randomUUID())
 */
export class JavaValue<T = unknown> {
  constructor(
    readonly className: string,
    readonly value: T,
  ) {}

  get [MARK](): true {
    return true;
  }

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

export const isJavaValue = (value: object): value is JavaValue => MARK in value;
