// The compiler's comparison of a member's own type with the `t.*` type that is declared for it. It reports only what
// cannot be right: a member may be wider than its declared type, or narrower, as a branded string is.
import type { ClassOptions, CreatorOptions, PropertyOptions } from "./options.js";
import type { Infer, TypeLike } from "./type.js";

/**
 * Turns on stricter checks for a whole program.
 * @example
 * declare module "polymapper" {
 *   interface TypeChecks {
 *     strictNulls: true; // a member allows `null` and `undefined` exactly where its declared type does
 *   }
 * }
 */
export interface TypeChecks {}

type Scalar = string | number | bigint | boolean | symbol;
/** What no plain object stands in for, and nor does an instance of a model's class. */
type BuiltIn = Scalar | Date | Iterable<unknown>;
/** A list with one element for each level that is still compared. It ends the comparison of recursive types. */
type Levels = readonly unknown[];
type AllLevels = [0, 0, 0, 0];

type NullsOf<T> = (null extends T ? null : never) | (undefined extends T ? undefined : never);
type IsSame<A, B> = [A, B] extends [B, A] ? true : false;
type NullsAgree<A, B> = TypeChecks extends { strictNulls: true } ? IsSame<NullsOf<A>, NullsOf<B>> : true;

/** Whether a value can be both an `A` and a `B`. */
type Overlaps<A, B, L extends Levels> = unknown extends A | B
  ? true
  : NullsAgree<A, B> extends false
    ? false
    : L extends readonly [unknown, ...infer Below]
      ? true extends IsNever<Present<A>> | IsNever<Present<B>> | SomeOverlap<Present<A>, Present<B>, Below>
        ? true
        : false
      : true;

type IsNever<T> = [T] extends [never] ? true : false;
type Present<T> = Exclude<T, null | void>;

/** The answer for each pair of members of two unions. Containers come first, so that `strictNulls` reaches into them. */
type SomeOverlap<A, B, L extends Levels> = A extends unknown
  ? B extends unknown
    ? [A, B] extends [readonly (infer X)[], readonly (infer Y)[]]
      ? Overlaps<X, Y, L>
      : [A, B] extends [ReadonlyMap<infer J, infer X>, ReadonlyMap<infer K, infer Y>]
        ? Overlaps<J, K, L> & Overlaps<X, Y, L>
        : [A, B] extends [ReadonlySet<infer X>, ReadonlySet<infer Y>]
          ? Overlaps<X, Y, L>
          : [A, B, Iterable<never>] extends [Iterable<infer X> & object, Iterable<infer Y>, B]
            ? Overlaps<X, Y, L>
            : A extends B
              ? true
              : B extends A
                ? true
                : A extends BuiltIn
                  ? SpellsTheSame<A, B>
                  : B extends BuiltIn
                    ? false
                    : ObjectsOverlap<A, B, L>
    : never
  : never;

/** An enum's constant is its string at run time, and so is a branded one. */
type SpellsTheSame<A, B> = [A, B] extends [string, string]
  ? true extends (`${A & string}` extends `${B & string}` ? true : never) | IsBranded<A> | IsBranded<B>
    ? true
    : false
  : false;
type IsBranded<T> = T extends object ? true : never;

type RequiredKeys<T> = { [K in keyof T]-?: {} extends Pick<T, K> ? never : K }[keyof T];

/** One has each key that the other requires, and the keys that they share overlap. */
type ObjectsOverlap<A, B, L extends Levels> = true extends
  IsNever<Exclude<RequiredKeys<A>, keyof B>> | IsNever<Exclude<RequiredKeys<B>, keyof A>>
  ? false extends { [K in keyof A & keyof B]-?: Overlaps<A[K], B[K], L> }[keyof A & keyof B]
    ? false
    : true
  : false;

/** A method stands for its argument if it takes one, and else for its result. */
type ValueOf<Member> = Member extends (...args: infer Arguments) => infer Result
  ? Arguments extends readonly []
    ? Result
    : Arguments[0]
  : Member;

/** Whether a member of the type `Member` cannot hold a `Declared`. */
export type IsMismatch<Declared, Member> = unknown extends Declared
  ? false
  : IsSame<Declared, Member> extends true
    ? false
    : true extends Overlaps<Declared, Member, AllLevels> | Overlaps<Declared, ValueOf<Member>, AllLevels>
      ? false
      : true;

/** What the compiler shows of a mismatch. */
export interface TypeMismatch<Declared, Member> {
  readonly "The member's type cannot be its declared type": { declared: Declared; member: Member };
}

interface NoSuchMember<Key> {
  readonly "The class has no member of this name": Key;
}

interface NoSuchOption<Key> {
  readonly "A property has no such option": Key;
}

interface Missing {
  readonly "~missing": true;
}

/** Unlike `keyof`, this finds private members too. */
export type MemberOf<Instance, Key extends string> = Key extends keyof Instance
  ? Instance[Key]
  : (Instance & { [key: string]: Missing })[Key];

/** The type of a member that may be missing; `unknown` if it is. */
export type KnownMember<Member> = IsSame<Member, Missing> extends true ? unknown : Member;

/** With one of these options, a value does not go straight between the declared type and a member of that name. */
export type Indirection = "getter" | "getterOnly" | "setter" | "serialize" | "deserialize" | "ignore";

/** Whether at most one letter was added, dropped, changed, or swapped with the next. */
type IsNear<A extends string, B extends string> = [A, B] extends [
  `${infer X}${infer RestA}`,
  `${infer Y}${infer RestB}`,
]
  ? X extends Y
    ? IsNear<RestA, RestB>
    : IsSame<RestA, RestB> | IsSame<RestA, B> | IsSame<A, RestB> | IsSwapped<X, RestA, Y, RestB>
  : `${A}${B}` extends `${infer _}${infer Rest}`
    ? IsSame<Rest, "">
    : true;
type IsSwapped<X extends string, RestA, Y extends string, RestB> = RestA extends `${Y}${infer Rest}`
  ? IsSame<RestB, `${X}${Rest}`>
  : false;

/** Names of one or two letters, such as `x` and `y`, are all near each other. */
type IsNearSome<Key extends string, Name> = [Key] extends [`${infer _}${infer _2}${infer _3}${string}`]
  ? Name extends string
    ? IsNear<Lowercase<Key>, Lowercase<Name>>
    : never
  : false;

type TypedKeys<Properties> = {
  [K in keyof Properties]: Properties[K] extends TypeLike | { readonly type: TypeLike } ? K : never;
}[keyof Properties];

/**
 * A class may leave its fields to its properties, as in JavaScript. So a key that is no member counts as misspelt only
 * beside one that is, or if it is near a member's name.
 */
type IsMisspelt<Instance, Properties, Key extends string> =
  true extends IsNearSome<Key, keyof Instance>
    ? true
    : IsNever<TypedKeys<Properties> & keyof Instance> extends true
      ? false
      : true;

type CheckMember<Instance, Properties, Key extends string, Declared, MayBeMissing, Member = MemberOf<Instance, Key>> =
  IsSame<Member, Declared> extends true
    ? unknown
    : IsSame<Member, Missing> extends true
      ? [true extends MayBeMissing ? false : IsMisspelt<Instance, Properties, Key>] extends [true]
        ? NoSuchMember<Key>
        : unknown
      : IsMismatch<Declared, Member> extends true
        ? TypeMismatch<Declared, Member>
        : unknown;

type CheckProperty<Instance, Properties, Key extends string, Given, IsArgument> = Given extends TypeLike
  ? CheckMember<Instance, Properties, Key, Infer<Given>, IsArgument>
  : [Exclude<keyof Given, keyof PropertyOptions>] extends [never]
    ? [keyof Given & Indirection, Given] extends [never, { readonly type: infer Declared }]
      ? CheckMember<
          Instance,
          Properties,
          Key,
          Infer<Declared>,
          IsArgument | (Given extends { readonly access: "WRITE_ONLY" } ? true : false)
        >
      : unknown
    : NoSuchOption<Exclude<keyof Given, keyof PropertyOptions>>;

/**
 * `Then` if `A` extends `B`, and else `unknown`. Where the compiler cannot decide that, as inside a generic function, a
 * conditional type would accept no value at all. An index into one accepts what either branch does.
 */
type Provided<A, B, Then> = ([A] extends [B] ? { type: Then } : { type: unknown })["type"];

type Reported<Finding> = Provided<Finding, object, Finding>;

type CheckProperties<Instance, Properties, Arguments> = {
  readonly [K in keyof Properties]: Reported<
    CheckProperty<Instance, Properties, `${K & (string | number)}`, Properties[K], K extends Arguments ? true : false>
  >;
};

/**
 * The options of `defineClass`, from which the compiler infers the `Properties` and the keys of the creator's
 * `Arguments`. An argument need not be a member.
 */
export type CheckedOptions<Instance, Properties, Arguments extends string> = ClassOptions<Instance> & {
  readonly creator?: readonly Arguments[] | { readonly properties: readonly Arguments[] } | CreatorOptions;
  readonly properties?: Properties &
    NoInfer<
      Provided<string extends keyof Properties ? false : true, true, CheckProperties<Instance, Properties, Arguments>>
    >;
};
