// Finds the other faults of a document that has failed, so that valid input pays nothing for `maxErrors`. The core
// lists the values that it has passed over, and the operations run once more, each by itself. A bad value is left out.
import { TAG_FAULT, TAG_FIRST } from "../../assembly/layout.js";
import { LOAD_CONVERTED } from "../compile/forms.js";
import { interpretRead, Maker, runStep } from "../compile/interpret-read.js";
import {
  ungrouped,
  type Argument,
  type Load,
  type ObjectProgram,
  type ReadProgram,
} from "../compile/read-operations.js";
import { isAbsent, recordOf, slotAt } from "../core/records.js";
import type { Scan } from "../core/scan.js";
import { highOf, lowOf, type Read } from "../core/slots.js";
import { InvalidDefinitionError, JsonProcessingError, type Issue, type PathStep } from "../errors/errors.js";
import { NO_VALUE } from "../model/node.js";

/** Thrown for a value whose fault is in the list already. */
const LISTED: unique symbol = /* @__PURE__ */ Symbol("listed");
/** Thrown when the list takes no more. */
const FULL: unique symbol = /* @__PURE__ */ Symbol("full");

export class IssueList {
  readonly issues: Issue[] = [];
  /** The error of the first issue. */
  first: JsonProcessingError | undefined;
  /** What the core has passed over, and no operation has come to yet: each fault's error, by its slot. */
  readonly faults = new Map<number, () => JsonProcessingError>();
  /** How many bad values have been met. One within a value spoils it for its creator or converter. */
  badValues = 0;
  readonly #listed = new Set<string>();

  constructor(readonly limit: number) {}

  add(error: JsonProcessingError, issues = error.issues): void {
    // A wrong model is no fault of the input, so it must not be listed among those.
    if (error instanceof InvalidDefinitionError) {
      this.first = error;
      this.issues.length = 0;
      throw FULL;
    }
    this.first ??= error;
    for (const issue of issues) {
      // An object that has an id fails with the same error at each place that needs it.
      const key = JSON.stringify(issue);
      if (this.#listed.has(key)) continue;
      this.#listed.add(key);
      if (this.issues.push(issue) === this.limit) throw FULL;
    }
  }

  /** Undefined if `run` fails. Its error counts unless a bad value has been met `since` a count of them. */
  attempt<T>(run: () => T, since?: number): T | undefined {
    try {
      return run();
    } catch (thrown) {
      if (thrown !== LISTED && !(thrown instanceof JsonProcessingError)) throw thrown;
      const isConsequence = since !== undefined && this.badValues > since;
      this.badValues++;
      if (thrown !== LISTED && !isConsequence) this.add(thrown);
      return undefined;
    }
  }

  /** The operations cannot check all of an object whose creator has failed, but what a plain read has met is certain. */
  addUnlessListed(error: JsonProcessingError): void {
    const path = JSON.stringify(error.path);
    if (!this.issues.some((issue) => JSON.stringify(issue.path) === path)) this.add(error);
  }

  /**
   * Adds what modules have found in a value that lacks its bad parts, but for what lies within or around those. `start`
   * is the value's own path.
   */
  addUnrelated(refusal: JsonProcessingError, start: readonly PathStep[]): void {
    const keysOf = (path: readonly PathStep[]): string[] =>
      Array.from({ length: path.length + 1 }, (_, end) => JSON.stringify(path.slice(0, end)));
    const bad = new Set(this.issues.map(({ path }) => JSON.stringify(path)));
    const around = new Set(this.issues.flatMap(({ path }) => keysOf(path)));
    this.add(
      refusal,
      refusal.issues
        .map((issue) => ({ ...issue, path: [...start, ...issue.path] }))
        .filter(({ path }) => !around.has(JSON.stringify(path)) && !keysOf(path).some((key) => bad.has(key))),
    );
  }
}

/** The list of the innermost read that has one. */
let list: IssueList;

/** Runs `find` until it ends, fails, or has filled the list. Gives the first error, with all the issues. */
export function collectIssues(limit: number, find: (list: IssueList) => void): JsonProcessingError | undefined {
  const outer = list;
  const own = (list = new IssueList(limit));
  try {
    own.attempt(() => find(own));
  } catch {
    // What has been found so far stands.
  } finally {
    list = outer;
  }
  if (own.first && own.issues.length > 1) own.first.issues = own.issues;
  return own.first;
}

function tolerant(load: Load): Load {
  return { ...load, form: LOAD_CONVERTED, general: (scan, slot) => list.attempt(() => load.general(scan, slot)) };
}

function tolerantArgument(argument: Argument): Argument {
  if (argument.kind === "call")
    return { kind: "call", run: (...at) => list.attempt(() => argument.run(...at)), ifOmitted: undefined };
  const { load, ifAbsent, ifOmitted, slot: offset } = argument;
  const checkOmitted: typeof ifOmitted = ifOmitted && {
    unlessSet: undefined,
    run: (scan, slot, record, instance) => {
      if (!ifAbsent && isAbsent(scan, record + offset)) list.attempt(() => ifOmitted.run(scan, slot, record, instance));
    },
  };
  return {
    ...argument,
    load: tolerant(load),
    ifAbsent: ifAbsent && ((...at) => list.attempt(() => ifAbsent(...at))),
    ifOmitted: checkOmitted,
  };
}

function objectChecker({ create, steps: grouped }: ObjectProgram): Read {
  const steps = ungrouped(grouped);
  const maker = new Maker({ ...create, args: create.args.map(tolerantArgument) });
  return (scan, slot) => {
    if (highOf(scan, slot) >= TAG_FIRST) return NO_VALUE;
    const record = recordOf(scan, slot);
    const instance = list.attempt(() => maker.make(scan, slot, record), list.badValues);
    steps.forEach((step) => {
      if (instance) list.attempt(() => runStep(step, scan, slot, record, instance));
      else if (step.kind === "assign" && !isAbsent(scan, record + step.slot))
        list.attempt(() => step.load.general(scan, slotAt(scan, record + step.slot)));
    });
    if (!instance) throw LISTED;
    return instance;
  };
}

function checkerOf(program: ReadProgram): Read {
  switch (program.kind) {
    case "object":
      return objectChecker(program);
    case "array":
      return interpretRead({ ...program, element: tolerant(program.element) });
    case "map": {
      const { readKey, value } = program;
      const tolerantKey: Read | undefined =
        readKey && ((scan, slot) => list.attempt(() => readKey(scan, slot)) ?? NO_VALUE);
      return interpretRead({ ...program, readKey: tolerantKey, value: tolerant(value) });
    }
    case "convert": {
      const { input } = program;
      const general: Read = (scan, slot) => {
        const before = list.badValues;
        const json = input.general(scan, slot);
        if (list.badValues > before) throw LISTED;
        return json;
      };
      return interpretRead({ ...program, input: { ...input, form: LOAD_CONVERTED, general } });
    }
    default:
      return interpretRead(program);
  }
}

/** Runs operations within `collectIssues`, on the slots of a recovering scan. */
export function interpretForIssues(program: ReadProgram): Read {
  const read = checkerOf(program);
  return (scan: Scan, slot) => {
    if (highOf(scan, slot) !== TAG_FAULT) return read(scan, slot);
    const error = list.faults.get(lowOf(scan, slot))?.();
    list.faults.delete(lowOf(scan, slot));
    throw error ?? LISTED;
  };
}
