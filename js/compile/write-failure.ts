// A write that fails collects its path as it unwinds, so one that succeeds pays nothing for it.
import {
  InvalidDefinitionError,
  JsonMappingError,
  JsonProcessingError,
  StreamConstraintsError,
  type PathStep,
} from "../errors/errors.js";
import { expectationOf } from "../plan/expectation.js";
import type { Plan } from "../plan/plan.js";
import { describeThrown, describeValue, isEngineLimit } from "../errors/wording.js";

type ErrorType = typeof JsonMappingError | typeof InvalidDefinitionError | typeof StreamConstraintsError;

export class Failure {
  /** From the inside out: each step, and the container that it was taken in. */
  readonly trail: { step: PathStep | undefined; container: unknown }[] = [];

  constructor(
    readonly type: ErrorType,
    readonly message: string,
    readonly details: { cause?: unknown } = {},
  ) {}
}

export function misfit(plan: Plan, value: unknown, advice = ""): Failure {
  return new Failure(
    JsonMappingError,
    `Expected ${expectationOf(plan)} to write, but got ${describeValue(value)}.${advice}`,
  );
}

export function tooDeep(): Failure {
  return new Failure(StreamConstraintsError, "The value is nested deeper than limits.maxDepth allows.");
}

function asFailure(thrown: unknown): Failure {
  if (thrown instanceof Failure) return thrown;
  if (isEngineLimit(thrown)) {
    return new Failure(
      StreamConstraintsError,
      `The value is too deep or too large for this JavaScript engine: ${describeThrown(thrown)}`,
      { cause: thrown },
    );
  }
  // One of our own errors that is about no input is a finished verdict, of a converter or of the planner. It has a path
  // if the converter has written JSON in turn.
  if (thrown instanceof JsonProcessingError && thrown.line === undefined) {
    const type = thrown instanceof InvalidDefinitionError ? InvalidDefinitionError : JsonMappingError;
    const failure = new Failure(type, thrown.originalMessage, { cause: thrown });
    for (const step of [...thrown.path].reverse()) failure.trail.push({ step, container: {} });
    return failure;
  }
  return new Failure(JsonMappingError, `The value cannot be written: ${describeThrown(thrown)}`, { cause: thrown });
}

/** For a container to throw on what it has caught. */
export function within(thrown: unknown, container: unknown, step: PathStep | undefined): Failure {
  const failure = asFailure(thrown);
  failure.trail.push({ step, container });
  return failure;
}

export function toError(thrown: unknown): JsonProcessingError {
  const { type, message, details, trail } = asFailure(thrown);
  const path: PathStep[] = [];
  const seen = new Set<unknown>();
  for (const { step, container } of trail.reverse()) {
    // A cycle shows as too much depth. Its path ends where a container turns up for the second time.
    if (type === StreamConstraintsError && seen.has(container)) {
      return new JsonMappingError(
        `The value has a cycle, which JSON cannot hold: ${describeValue(container)} contains itself.`,
        { path },
      );
    }
    seen.add(container);
    if (step !== undefined) path.push(step);
  }
  return new type(message, { ...details, path });
}
