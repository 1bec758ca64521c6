// What `pick` takes and gives, as the compiler sees it.

/** `true` for a whole member, or the selection within it. */
export interface AnySelection {
  readonly [key: string]: true | AnySelection;
}

type Leaf = string | number | bigint | boolean | symbol | Date | Uint8Array | Function;

/** The objects that a value holds, through lists, sets, maps and null. */
type ObjectsIn<T> = T extends null | undefined | Leaf
  ? never
  : T extends readonly (infer Element)[] | ReadonlySet<infer Element> | ReadonlyMap<unknown, infer Element>
    ? ObjectsIn<Element>
    : string extends keyof T
      ? ObjectsIn<T[keyof T]>
      : unknown extends T
        ? never
        : T;

/** The keys of any member of a union, less those of methods. */
type KeysOf<T> = T extends unknown ? { [K in keyof T]-?: T[K] extends Function ? never : K }[keyof T] & string : never;

type MemberOf<T, K> = T extends unknown ? (K extends keyof T ? T[K] : undefined) : never;

/** Which members of a `T` may be picked. */
export type Selection<T> = [ObjectsIn<T>] extends [never]
  ? never
  : { readonly [K in KeysOf<ObjectsIn<T>>]?: true | Selection<MemberOf<ObjectsIn<T>, K>> };

/** `S`, but with `never` for each key that a `T` lacks. */
export type Exactly<T, S> = S extends true
  ? S
  : { [K in keyof S]: K extends KeysOf<ObjectsIn<T>> ? Exactly<MemberOf<ObjectsIn<T>, K>, S[K]> : never };

/** What is left of a `T` under the selection `S`. */
export type Picked<T, S> = S extends true
  ? T
  : T extends null | undefined | Leaf
    ? T
    : T extends readonly (infer Element)[]
      ? Picked<Element, S>[]
      : T extends ReadonlyMap<infer Key, infer Value>
        ? Map<Key, Picked<Value, S>>
        : T extends ReadonlySet<infer Element>
          ? Set<Picked<Element, S>>
          : string extends keyof T
            ? Record<string, Picked<T[keyof T], S>>
            : { -readonly [K in keyof S]: K extends keyof T ? Picked<T[K], S[K]> : undefined } extends infer Flat
              ? Flat
              : never;
