// With `maxErrors`, finds all the faults of a document that has failed: in the model's order, and then those of its names.
import { ITEM_FAULTS, ITEM_STATUS, SCAN_RECOVERS, STATUS_OK } from "../../assembly/layout.js";
import { fieldOf, type Scan } from "../core/scan.js";
import { InvalidDefinitionError, JsonMappingError, type JsonProcessingError } from "../errors/errors.js";
import { typed } from "../errors/typed.js";
import { collectIssues, type IssueList } from "./issues.js";
import type { PartReader } from "./parts.js";
import type { Root } from "./roots.js";
import { scanError } from "./scan-errors.js";
import { pathToDocument } from "./source.js";

export class FaultFinder {
  /** `flags` are the SCAN_* of a document. `checkValue` throws if a module refuses a value. */
  constructor(
    readonly parts: PartReader,
    readonly flags: number,
    readonly checkValue: (value: unknown) => unknown,
  ) {}

  /** Gives the error to throw in the place of `error`. */
  withIssues<E>(error: E, root: Root, scan: Scan, maxErrors: number): E | JsonProcessingError {
    if (maxErrors === 1 || !(error instanceof JsonMappingError) || error instanceof InvalidDefinitionError)
      return error;
    scan.checkpoints = [];
    const found = collectIssues(maxErrors, (list) =>
      this.parts.withCopy(root, scan, scan.start, scan.end, this.flags | SCAN_RECOVERS, (copy) => {
        const partial = this.#listFaults(list, root, copy);
        list.addUnlessListed(error);
        try {
          if (partial !== undefined) this.checkValue(partial);
        } catch (refusal) {
          list.addUnrelated(typed(refusal), pathToDocument(scan));
        }
      }),
    );
    scan.checkpoints = undefined;
    return found ?? error;
  }

  /** Gives the value without its bad parts, if there is one. */
  #listFaults(list: IssueList, root: Root, scan: Scan): unknown {
    const { roots } = this.parts;
    const errorOf = (item: number) => (): JsonProcessingError =>
      scanError(scan, item, root.type, roots.settings.limits);
    for (let fault = 0; (fault = fieldOf(scan, fault, ITEM_FAULTS)) !== 0;) list.faults.set(fault, errorOf(fault));
    const isWhole = fieldOf(scan, 0, ITEM_STATUS) === STATUS_OK;
    if (!isWhole) list.faults.set(0, errorOf(0));
    scan.root = root.plan;
    scan.item = 0;
    const partial = isWhole ? list.attempt(() => roots.issueFinderOf(root).general(scan, 0)) : undefined;
    for (const makeError of list.faults.values()) list.add(makeError());
    return partial;
  }
}
