// The static side of types: what the compiler knows about `t.*` and classes.

/**
 * Describes how a `T` looks in JSON. Made by `t.*`; the content is private. The key is a plain string, so that the
 * types of two copies of the library are compatible.
 */
export interface Type<T = unknown> {
  readonly "~polymapper": { readonly value: T };
}

/** A type whose property may be left out. */
export interface OptionalType<T = unknown> {
  readonly "~polymapper": { readonly value: T | undefined; readonly optional: true };
}

/** Any class, also an abstract one or one with a private constructor. */
export type Class<T = object> = Function & { readonly prototype: T };

/** What the mapper accepts as a type: the result of a `t.*`, or a declared class. */
export type TypeLike<T = unknown> = Type<T> | Class<T & object>;

/** The static type of the values that `X` describes. */
export type Infer<X> =
  X extends Type<infer T>
    ? T
    : X extends abstract new (...args: never) => infer T
      ? T
      : X extends Class<infer T>
        ? T
        : never;

/** A type of `T` that is optional exactly when `X` is. */
export type Like<X, T> = X extends OptionalType ? OptionalType<T> : Type<T>;

export type Shape = { readonly [key: string]: TypeLike };

type Flatten<T> = { [K in keyof T]: T[K] } & {};

export type InferShape<S extends Shape> = Flatten<
  { -readonly [K in keyof S as S[K] extends OptionalType ? never : K]: Infer<S[K]> } & {
    -readonly [K in keyof S as S[K] extends OptionalType ? K : never]?: Infer<S[K]>;
  }
>;

/** The result of `t.object`, which a union tells from its other members. */
export interface ObjectType<T = unknown> {
  readonly "~polymapper": { readonly value: T; readonly plain: true };
}

/** The result of `t.lazy`. A plain object stays one, because a union gives it a tag. */
export type Deferred<X> = X extends ObjectType
  ? ObjectType<Infer<X>>
  : X extends UnionType<infer T, infer Plain>
    ? UnionType<T, Plain>
    : Like<X, Infer<X>>;

/** The result of `t.union`. `Plain` are the plain objects among its values, to which an outer union adds its tag. */
export interface UnionType<T = unknown, Plain = never> {
  readonly "~polymapper": { readonly value: T; readonly members: Plain };
}

/** An object that declares the key as a number or a boolean keeps that type. */
type Tagged<T, P extends string, Id> = T extends { [K in P]: number | boolean }
  ? T
  : Flatten<{ [K in P]: Id } & Omit<T, P>>;

type IdOf<Key> = `${Key & (string | number)}`;

/** The plain objects of a union, with their tag under the key `P`. */
export type InferPlain<S extends Shape, P extends string> = {
  [Id in keyof S]: S[Id] extends ObjectType<infer T>
    ? Tagged<T, P, IdOf<Id>>
    : S[Id] extends UnionType<unknown, infer Plain>
      ? Tagged<Plain, P, IdOf<Id>>
      : never;
}[keyof S] extends infer Member
  ? Member
  : never;

type InferUntagged<X> = X extends ObjectType
  ? never
  : X extends UnionType<infer T, infer Plain>
    ? Exclude<T, Plain>
    : Infer<X>;

/** The members of a union. The `infer` sheds this alias, which a user's declaration file could not name. */
export type InferUnion<S extends Shape, P extends string> =
  InferPlain<S, P> | InferUntagged<S[keyof S]> extends infer Member
  ? Member
  : never;

/** `T` with `A` in the place of each `unknown`, which is what an open type parameter turns into. */
type Fill<T, A> = unknown extends T
  ? A
  : T extends Date | Uint8Array | string | number | boolean | bigint | null | undefined
    ? T
    : T extends Map<infer K, infer V>
      ? Map<Fill<K, A>, Fill<V, A>>
      : T extends Set<infer V>
        ? Set<Fill<V, A>>
        : T extends (...args: infer P) => infer R
          ? (...args: { [K in keyof P]: Fill<P[K], A> }) => Fill<R, A>
          : { [K in keyof T]: Fill<T[K], A> };

/** A member is filled only if some instantiation of the class has it so: a declared `unknown` stays `unknown`. */
type FillMembers<C, I, A> = {
  [K in keyof I]: C extends abstract new (...args: never) => { [Same in K]?: Fill<I[K], never> | Fill<I[K], A> }
    ? Fill<I[K], A>
    : I[K];
};

/**
 * The instance type of the generic class `C` for the arguments `A`. TypeScript cannot apply a class to type arguments
 * that it has inferred, so one argument is filled in by structure. With more, the parameters stay `unknown` unless
 * the caller names them: `t.generic(Page<number, Item>, t.int, Item)`.
 */
export type InferGeneric<C, A extends readonly TypeLike[]> = A extends readonly [infer Only]
  ? FillMembers<C, Infer<C>, Infer<Only>> extends infer Filled
    ? Infer<C> extends Filled
      ? Infer<C>
      : Filled extends Infer<C>
        ? Filled
        : Filled & Infer<C>
    : never
  : Infer<C>;
