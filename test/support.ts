import { defineClass, JsonProcessingError, ObjectMapper, type ClassOptions, type MapperOptions } from "polymapper";
import { describe, expect } from "vitest";

export type MapperFactory = (options?: MapperOptions) => ObjectMapper;

/** Runs a suite once for each tier of materializing and writing. */
export function inBothTiers(name: string, suite: (mapper: MapperFactory) => void) {
  describe.each([
    ["generated code", true],
    ["interpreter", false],
  ])(`${name} (%s)`, (_, codegen) => suite((options) => new ObjectMapper({ ...options, codegen })));
}

export function errorOf(action: () => unknown): any {
  let value;
  try {
    value = action();
  } catch (error) {
    expect(error).toBeInstanceOf(JsonProcessingError);
    return error;
  }
  return expect.fail(`expected an error, but got ${String(value)}`);
}

/** A declared class with a name, for rows of tables. */
export function model(name: string, options: ClassOptions, Base: any = class {}): any {
  return defineClass({ [name]: class extends Base {} }[name], options);
}

export function instance(Class: any, fields: object = {}): any {
  return Object.assign(new Class(), fields);
}
