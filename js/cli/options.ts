// What the command lines of all commands have in common.
import { parseArgs, type ParseArgsConfig } from "node:util";
import { UsageError } from "../generator/diagnostics.js";
import { suggestion } from "../errors/wording.js";

export function oneOf<const T extends string>(
  option: string,
  value: string | undefined,
  allowed: readonly T[],
): T | undefined {
  if (value === undefined || allowed.includes(value as T)) return value as T | undefined;
  throw new UsageError(`--${option} is ${allowed.join(" or ")}, not "${value}".`);
}

export function parseOptions<const O extends NonNullable<ParseArgsConfig["options"]>>(
  command: string,
  options: O,
  args: string[],
): ReturnType<typeof parseArgs<{ options: O; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const { message } = error as Error;
    const unknown = /^Unknown option '-+([^']*)'/.exec(message);
    const advice = unknown && suggestion(unknown[1], Object.keys(options));
    throw new UsageError(`${unknown ? `${unknown[0]}.` : message}${advice || ` See polymapper ${command} --help.`}`);
  }
}
