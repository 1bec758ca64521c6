import { AssertTrue, defineConstraint, Elements, Min, NotBlank, Size, Valid, validate } from "polymapper/validation";
import { expect, test } from "vitest";

const Staffed = defineConstraint({ name: "Staffed", message: "", isValid: (team: Team) => team.lead !== null });

class Person {
  @NotBlank() @Size({ min: 2 }) name = "";
  @Min(18) #age = 7;
  @Min(1) accessor rank = 0;

  @AssertTrue() get adult(): boolean {
    return this.#age >= 18;
  }

  @AssertTrue() isInsured(): boolean {
    return false;
  }
}

@Staffed
class Team {
  lead: Person | null = null;
  @Elements(Valid()) members: Person[] = [new (class extends Person {})()];
}

test("standard decorators constrain classes, fields, private fields, accessors and getters", () => {
  const found = validate(new Team()).map(({ path, constraint }) => `${path} ${constraint}`);
  expect(found.toSorted()).toEqual([
    " Staffed",
    "members[0].adult AssertTrue",
    "members[0].age Min",
    "members[0].insured AssertTrue",
    "members[0].name NotBlank",
    "members[0].name Size",
    "members[0].rank Min",
  ]);
});
