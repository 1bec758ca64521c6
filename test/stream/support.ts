import { defineClass, t } from "polymapper";

export class Dog {
  name!: string;
}
export class Cat {
  lives!: number;
}
defineClass(Dog, { properties: { name: t.string } });
defineClass(Cat, { properties: { lives: t.int } });
export const Pet = t.union({ property: "kind", subtypes: { dog: Dog, cat: Cat } });

export const dog = (name: string) => Object.assign(new Dog(), { name });
export const cat = (lives: number) => Object.assign(new Cat(), { lives });

export async function all<T>(source: AsyncIterable<T>): Promise<T[]> {
  const values = [];
  for await (const value of source) values.push(value);
  return values;
}

export function cut<T extends string | Uint8Array>(whole: T, size: number): T[] {
  const count = Math.ceil(whole.length / size);
  return Array.from({ length: count }, (_, index) => whole.slice(index * size, (index + 1) * size) as T);
}

/** What a loop and its `onError` see, and what the loop throws. */
export async function outcome(read: (options: object) => AsyncIterable<unknown>, handles = true) {
  const values: unknown[] = [];
  const rejected: any[] = [];
  const onError = (error: any, { line, bytes }: any) =>
    rejected.push({ line, text: Buffer.from(bytes).toString(), error });
  try {
    for await (const value of read(handles ? { onError } : {})) values.push(value);
    return { values, rejected, thrown: undefined as any };
  } catch (thrown: any) {
    return { values, rejected, thrown };
  }
}
