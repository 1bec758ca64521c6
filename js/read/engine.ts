// One document from start to end: into the core, a scan, the arenas into strings, and the slots into a value.
import * as L from "../../assembly/layout.js";
import { BYTE_ORDER_MARK, MAX_BYTES_PER_UNIT } from "../core/ascii.js";
import type { CacheHandle } from "../core/cache.js";
import type { Workspace } from "../core/memory.js";
import { fieldOf, NO_UNITS, type Scan } from "../core/scan.js";
import { Scanner, type CachedType } from "../core/scanner.js";
import { encodeTables, type Tables } from "../core/tables.js";
import { encodeLosslessly } from "../core/text.js";
import { tracing } from "../errors/ancestry.js";
import { JsonMappingError, JsonProcessingError, StreamConstraintsError } from "../errors/errors.js";
import { NO_VALUE } from "../model/node.js";
import type { Settings } from "../mapper/options.js";
import type { Edge, Plan } from "../plan/plan.js";
import { describeThrown } from "../errors/wording.js";
import { decodeByMark, isPlainUtf8, toBytes } from "./encoding.js";
import { Materializer } from "./materializer.js";
import type { Cell } from "./context.js";
import { scanError, tooLongError } from "./scan-errors.js";
import type { Read } from "./slots.js";
import { placeOf, tokenEndOf } from "./source.js";
import { requireUniqueNames } from "./syntax-errors.js";

let lastKey = 0;

/** Uses of one plan that differ only in what they make of `null` share an entry of the type cache. */
class PlannedType implements CachedType {
  readonly key = (lastKey = (lastKey + 1) | 0);
  /** By NODE_PLAN, once the tables have been made. */
  plans: readonly Plan[] = [];

  constructor(
    readonly plan: Plan,
    readonly settings: Settings,
  ) {}

  tables(): Tables {
    const tables = encodeTables(this.plan, this.settings.features);
    this.plans = tables.plans;
    return tables;
  }
}

/** A type that is read at the root. */
export interface Root {
  readonly type: PlannedType;
  readonly cell: Cell;
  readonly ifNull: Read;
}

/** How an input came about, if a caller did not hand it over. */
export type Provenance = Partial<Pick<Scan, "origin" | "isSynthetic">>;

/** No raw error reaches the caller. */
export function typed(error: unknown): JsonProcessingError {
  if (error instanceof JsonProcessingError) return error;
  const message = describeThrown(error);
  if (error instanceof RangeError || /recursion/.test(message)) {
    return new StreamConstraintsError(`The document is too deep or too large for this JavaScript engine: ${message}`, {
      cause: error,
    });
  }
  return new JsonMappingError(`Reading failed: ${message}`, { cause: error });
}

export class ReadEngine {
  readonly scanner: Scanner;
  /** That of this copy of the library, which may not be the pool's. */
  readonly tracing = tracing;
  readonly #flags: number;
  readonly #materializer: Materializer;
  readonly #types = new WeakMap<Plan, PlannedType>();
  readonly #maxLength: number;
  readonly #refusesDuplicates: boolean;

  constructor(
    readonly settings: Settings,
    cache: CacheHandle,
  ) {
    const { features, limits, codegen } = settings;
    this.scanner = new Scanner(cache);
    this.#flags = features.failOnTrailingTokens ? 0 : L.SCAN_ALLOWS_TRAILING;
    this.#maxLength = limits.maxDocumentLength;
    this.#refusesDuplicates = features.strictDuplicateDetection;
    this.#materializer = new Materializer(features, limits.maxNumberLength, codegen, (scan, slot, edge) => {
      const at = placeOf(scan, slot);
      const end = tokenEndOf(scan, slot);
      // The part has the form of the whole, so that their offsets add up.
      const part = scan.units !== NO_UNITS ? scan.slice(at, end) : scan.bytes.subarray(at, end);
      return this.read(this.rootOf(edge), part, { origin: { scan, at } });
    });
  }

  rootOf(edge: Edge): Root {
    const { plan } = edge;
    let type = this.#types.get(plan);
    if (!type) this.#types.set(plan, (type = new PlannedType(plan, this.settings)));
    return { type, cell: this.#materializer.cellOf(plan), ifNull: this.#materializer.nullReader(edge) };
  }

  read(root: Root, given: unknown, provenance?: Provenance): unknown {
    const input = this.normalize(given);
    // The part of an input that is read again has been checked already.
    const flags = provenance ? L.SCAN_ALLOWS_SURROGATES : this.flagsFor(input);
    let work: Workspace | undefined;
    try {
      // The limit is in bytes, which a scan of units does not count.
      const mayBeTooLong = typeof input === "string" && input.length * MAX_BYTES_PER_UNIT > this.#maxLength;
      work = this.scanner.scan(root.type, mayBeTooLong ? encodeLosslessly(input) : input, flags);
      if (provenance) Object.assign(work.scan, provenance);
      return this.documentOf(root, work.scan);
    } catch (error) {
      throw typed(error);
    } finally {
      if (provenance) work?.scan.forgetDocument();
      work?.close();
    }
  }

  /** What the scan has found wrong with an item. `scan` must know the document's bounds. */
  faultOf(root: Root, scan: Scan, item: number): JsonProcessingError | undefined {
    if (scan.end - scan.start > this.#maxLength) return tooLongError(this.#maxLength, scan);
    if (fieldOf(scan, item, L.ITEM_STATUS) === L.STATUS_OK) return undefined;
    return scanError(scan, item, root.type.plans, this.settings.limits);
  }

  /** The value of a lone document. */
  documentOf(root: Root, scan: Scan): unknown {
    const fault = this.faultOf(root, scan, 0);
    if (fault) throw fault;
    scan.decodeChunks();
    return this.valueOf(root, scan, 0);
  }

  /** The value of an item that has no fault. `scan` must have its chunks decoded. */
  valueOf(root: Root, scan: Scan, item: number): unknown {
    if (this.#refusesDuplicates) requireUniqueNames(scan, item);
    const value = root.cell.read(scan, item);
    return value === NO_VALUE ? root.ifNull(scan, item) : value;
  }

  /** The SCAN_* flags for a lone document. */
  flagsFor(input: string | Uint8Array): number {
    return typeof input === "string" ? this.#flags | L.SCAN_ALLOWS_SURROGATES : this.#flags;
  }

  /** A string, or UTF-8, without a byte order mark. */
  normalize(given: unknown): string | Uint8Array {
    const input =
      typeof given === "string" || (given instanceof Uint8Array && given.length > 0) ? given : toBytes(given);
    if (input.length > this.#maxLength) throw tooLongError(this.#maxLength, { line: 1, column: 1 });
    if (typeof input === "string") return input.charCodeAt(0) === BYTE_ORDER_MARK ? input.slice(1) : input;
    return isPlainUtf8(input) ? input : decodeByMark(input);
  }
}
