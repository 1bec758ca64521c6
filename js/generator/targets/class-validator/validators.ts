// The class-validator side. A constraint becomes that library's own decorator where it has one, and else `@Satisfies`.
import { DEFAULT_MESSAGES } from "../../../validation/messages.js";
import { translatePattern } from "../../../validation/regex/translate.js";
import type { ValueType } from "../../model/model.js";
import { categoryOf } from "../constraints/built-ins.js";
import { callWith, expressionOf, VALIDATION_MODULE, type Spelling } from "../constraints/expressions.js";
import type { BuiltInUse, Check, CustomUse, UncheckedUse, Use } from "../constraints/uses.js";
import { access, call, data, literal, type Code } from "../typescript/code.js";
import { OTHER_TARGET, type Output } from "./output.js";
import { unwrap } from "./values.js";

const bound = (text: string): string => `(value: number) => () => localize(${literal(text)}, { value })`;

/** The entries and shapes of the file that Infobip's extension writes, so that an edited one keeps working. */
export const COMMON_MESSAGES = {
  IsDefined: `() => localize(${literal(DEFAULT_MESSAGES.NotNull)})`,
  IsNotEmpty: `() => localize(${literal(DEFAULT_MESSAGES.NotBlank)})`,
  Max: bound(DEFAULT_MESSAGES.Max),
  MaxLength: bound("length must be at most {value}"),
  ArrayMaxSize: bound("size must be at most {value}"),
  Min: bound(DEFAULT_MESSAGES.Min),
  MinLength: bound("length must be at least {value}"),
  ArrayMinSize: bound("size must be at least {value}"),
};

/** A decorator of class-validator, with its argument. */
type Native = readonly [name: string, argument?: string];

const REQUIRING = ["NotNull", "NotEmpty", "NotBlank"];

/** The decorators that together are `use`; `undefined` if class-validator has none that mean the same. */
function nativesOf({ name, args, options }: BuiltInUse, type: ValueType): Native[] | undefined {
  const category = categoryOf(type);
  const limits = (min: string, max: string): Native[] => [
    ...(options.min ? [[min, String(options.min)] as const] : []),
    ...(options.max === undefined ? [] : [[max, String(options.max)] as const]),
  ];
  switch (name === "NotNull" ? name : `${name} ${category}`) {
    case "NotNull":
      return [["IsDefined"]];
    case "NotEmpty text":
      return [["IsNotEmpty"]];
    case "NotEmpty list":
      return [["ArrayNotEmpty"]];
    case "NotBlank text":
      return [
        ["IsNotEmpty"],
        ["Matches", String.raw`/^$|[^\0- \u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/`],
      ];
    case "Size text":
    case "Length text":
      return limits("MinLength", "MaxLength");
    case "Size list":
      return limits("ArrayMinSize", "ArrayMaxSize");
    case "Min number":
    case "Max number":
      return [[name, String(args[0])]];
    case "Positive number":
    case "Negative number":
      return [[`Is${name}`]];
    case "AssertTrue boolean":
    case "AssertFalse boolean":
      return [["Equals", String(name === "AssertTrue")]];
    case "Pattern text":
      return [["Matches", String(translatePattern(args[0] as string, options.flags as string[] | undefined))]];
    default:
      return undefined;
  }
}

/** A constraint with the way to its value: the containers between it and the property, from the outermost on. */
interface Placed {
  readonly use: BuiltInUse | CustomUse | UncheckedUse | { readonly kind: "Valid" };
  readonly type: ValueType;
  readonly steps: readonly ("Elements" | "Keys")[];
}

/** An `Optional` is no step, since the property holds its content. */
function place(uses: readonly Use[], type: ValueType, steps: Placed["steps"] = []): Placed[] {
  return uses.flatMap((use) => {
    if (!("uses" in use)) return [{ use, type, steps }];
    const inner = use.kind === "Keys" && "key" in type ? type.key : "element" in type ? type.element : type;
    return place(use.uses, inner, use.kind === "OptionalValue" ? steps : [...steps, use.kind]);
  });
}

function uncheckedDecorator({ name }: UncheckedUse, output: Output): Code {
  const unchecked = `${output.imports.namespace(VALIDATION_MODULE, "jakarta")}.Unchecked`;
  return call(output.ownDecorator("Satisfies"), call(unchecked, literal(name)));
}

/** For a constraint that only this target cannot check. */
function refuse({ name, position }: Check, reason: string, output: Output): Code[] {
  const uses = output.reader.refuse(
    { name, position },
    `${reason}, which the class-validator target cannot check`,
    OTHER_TARGET,
  );
  return uses.map((use) => uncheckedDecorator(use, output));
}

/** class-validator checks only the default group here, as Java does unless it is given others. */
function isInDefaultGroup(
  { name, groups, position }: Pick<Check, "name" | "groups" | "position">,
  output: Output,
): boolean {
  if (groups?.includes("Default") !== false) return true;
  const problem = `@${name} is not in the default group, so the class-validator target leaves it out.`;
  output.diagnostics.warn(position, problem, OTHER_TARGET);
  return false;
}

export function reportLost(use: Use, { diagnostics }: Output): void {
  if (use.kind !== "builtIn" && use.kind !== "custom") return;
  const problem = `@${use.name} stands on a type that is no class here, so the class-validator target leaves it out.`;
  diagnostics.warn(use.position, problem, OTHER_TARGET);
}

/** class-validator has no constraints on a class, so each gives a decorator that makes validating fail. */
export function classValidatorsOf(uses: readonly Use[], output: Output): Code[] {
  return uses.flatMap((use) => {
    if (!("position" in use) || !isInDefaultGroup(use, output)) return [];
    return use.kind === "unchecked" ? [uncheckedDecorator(use, output)] : refuse(use, "stands on a class", output);
  });
}

function nativeDecorator(use: BuiltInUse, [name, argument]: Native, output: Output): Code {
  const { imports, messages } = output;
  const args = argument === undefined ? [] : [argument];
  const common = (): string => access(messages.common(imports), name) + args.map((arg) => `(${arg})`).join("");
  // class-validator has its own name for the value.
  const template = use.message?.replaceAll("${validatedValue}", () => "$value");
  const message =
    template === undefined && Object.hasOwn(COMMON_MESSAGES, name)
      ? common()
      : messages.localized(imports, template ?? DEFAULT_MESSAGES[use.messageKey], use.attributes);
  return callWith(output.validator(name), args, [["message", message]]);
}

function bridgedDecorator(use: BuiltInUse, steps: Placed["steps"], output: Output): Code {
  const { imports, messages } = output;
  const spelling: Spelling = {
    imports,
    builtIn: (name) => `${imports.namespace(VALIDATION_MODULE, "jakarta")}.${name}`,
    message: () => messages.localized(imports, use.message ?? DEFAULT_MESSAGES[use.messageKey]),
  };
  const whole = steps.reduceRight<Use>((inner, kind) => ({ kind, uses: [inner] }), { ...use, groups: undefined });
  return call(output.ownDecorator("Satisfies"), expressionOf(whole, spelling));
}

function customDecorator(use: CustomUse, each: boolean, { imports, messages }: Output): Code {
  return callWith(imports.named(use.validator.module, use.validator.export), use.args.map(data), [
    ["each", each ? "true" : undefined],
    ["message", use.message === undefined ? undefined : messages.localized(imports, use.message, use.attributes)],
  ]);
}

export interface Validators {
  readonly decorators: readonly Code[];
  /** `null` breaks a constraint. */
  readonly required: boolean;
}

export function validatorsOf(uses: readonly Use[], memberType: ValueType, output: Output): Validators {
  const { leaf, containers } = unwrap(memberType);
  let cascades = false;
  let required = false;
  // Most of class-validator's decorators reject null, which Java lets pass.
  let rejectsNull = false;

  const decorators = place(uses, memberType).flatMap(({ use, type, steps }): Code[] => {
    if (use.kind === "Valid") {
      cascades ||=
        leaf.kind === "class" && !leaf.model.value && !steps.includes("Keys") && unwrap(type).containers.length <= 1;
      return [];
    }
    if (!isInDefaultGroup(use, output)) return [];
    if (use.kind === "unchecked") return [uncheckedDecorator(use, output)];
    if (use.kind === "custom") {
      if (steps.length > 1 || (steps.length > 0 && containers[0] === "map")) {
        return refuse(use, "stands inside a map or a nested list", output);
      }
      rejectsNull ||= steps.length > 0;
      return [customDecorator(use, steps.length > 0, output)];
    }
    if (use.name === "Size" && categoryOf(type) === "bytes")
      return refuse(use, "counts bytes that stay base64", output);
    required ||= steps.length === 0 && REQUIRING.includes(use.name);
    const natives = steps.length === 0 ? nativesOf(use, type) : undefined;
    rejectsNull ||= natives !== undefined && natives.length > 0;
    return natives?.map((native) => nativeDecorator(use, native, output)) ?? [bridgedDecorator(use, steps, output)];
  });

  if (cascades && containers.includes("map")) {
    decorators.push(
      call(output.ownDecorator("ValidateValues"), ...(containers.length > 1 ? [String(containers.length)] : [])),
    );
  } else if (cascades) {
    decorators.push(call(output.validator("ValidateNested")));
    rejectsNull = true;
  }
  const isNullable = memberType.nullable || memberType.kind === "optional";
  if (rejectsNull && isNullable && !required) decorators.unshift(call(output.validator("IsOptional")));
  return { decorators, required };
}
