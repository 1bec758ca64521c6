import { AssertFalse, defineConstraint, Max, NotNull, validate } from "polymapper/validation";
import { expect, test } from "vitest";

const Never = defineConstraint({ name: "Never", message: "", isValid: () => false });

@Never
class Parcel {
  @NotNull() label?: string;

  @Max(10) get weight(): number {
    return 11;
  }
}

class Express extends Parcel {
  @AssertFalse() isLate(): boolean {
    return true;
  }
}

test("legacy decorators constrain classes, fields and getters", () => {
  const found = validate(new Express()).map(({ path, constraint }) => `${path} ${constraint}`);
  expect(found).toEqual([" Never", "label NotNull", "weight Max", "late AssertFalse"]);
  expect(validate(new Parcel())).toHaveLength(3);
});

test("a decorator without its call is refused", () => {
  expect(() => NotNull(Parcel.prototype as never)).toThrow("The constraint NotNull must be called: write @NotNull().");
});
