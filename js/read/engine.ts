// One document from start to end: into the core, a scan, the arenas into strings, and the slots into a value.
import * as L from "../../assembly/layout.js";
import { BYTE_ORDER_MARK, MAX_BYTES_PER_UNIT } from "../core/ascii.js";
import type { CacheHandle } from "../core/cache.js";
import type { Workspace } from "../core/memory.js";
import { fieldOf, NO_UNITS, type Scan, type TokenReader } from "../core/scan.js";
import { Scanner } from "../core/scanner.js";
import type { Read } from "../core/slots.js";
import { encodeLosslessly } from "../core/text.js";
import { tracing } from "../errors/tracing.js";
import {
  InvalidDefinitionError,
  JsonMappingError,
  JsonProcessingError,
  StreamConstraintsError,
  type PathStep,
} from "../errors/errors.js";
import { describeThrown, isEngineLimit } from "../errors/wording.js";
import { NO_VALUE } from "../model/node.js";
import type { SyntaxFeatures } from "../model/syntax.js";
import type { Edge, Plan } from "../plan/plan.js";
import { decodeByMark, isPlainUtf8, toBytes } from "./encoding.js";
import { collectIssues, type IssueList } from "./issues.js";
import { strictDocument } from "./lenient.js";
import type { ReadSettings, Root, Roots } from "./roots.js";
import { scanError, tooLongError } from "./scan-errors.js";
import { offsetOf, pathToDocument, tokenEndOf, wholeOffsetOf } from "./source.js";
import { requireUniqueNames } from "./syntax-errors.js";
import { UntypedBuilder } from "./untyped.js";

/** No raw error reaches the caller. */
export function typed(error: unknown): JsonProcessingError {
  if (error instanceof JsonProcessingError) return error;
  const message = describeThrown(error);
  // The core has no words for a full stack but the engine's.
  if (isEngineLimit(error))
    return new StreamConstraintsError(`The document is too deep or too large for this JavaScript engine: ${message}`, {
      cause: error,
    });
  return new JsonMappingError(`Reading failed: ${message}`, { cause: error });
}

/** The reads of one mapper. */
export class ReadEngine implements TokenReader {
  readonly scanner: Scanner;
  readonly settings: ReadSettings;
  /** A pool may come from another copy of the library, and must switch the traces of the errors that this copy makes. */
  readonly tracing = tracing;
  readonly includesSource: boolean;
  readonly tokenPlans = new Set<Plan>();
  readonly #syntax: SyntaxFeatures | undefined;
  readonly #flags: number;
  readonly #maxLength: number;
  readonly #maxErrors: number;
  readonly #refusesDuplicates: boolean;

  /** `checkValue` throws if a module refuses a value. */
  constructor(
    readonly roots: Roots,
    cache: CacheHandle,
    readonly checkValue: (value: unknown) => unknown,
    readonly injectables: TokenReader["injectables"] = {},
  ) {
    const { features, limits, maxErrors } = (this.settings = roots.settings);
    this.scanner = new Scanner(cache);
    this.includesSource = features.includeSourceInLocation;
    this.#syntax = this.settings.syntax;
    this.#flags = features.failOnTrailingTokens ? 0 : L.SCAN_ALLOWS_TRAILING;
    this.#maxLength = limits.maxDocumentLength;
    this.#maxErrors = maxErrors;
    this.#refusesDuplicates = features.strictDuplicateDetection;
  }

  read(root: Root, given: unknown): unknown {
    let work: Workspace | undefined;
    try {
      work = this.isReady(given) ? this.scanner.tryBytes(root.key, given, this.#flags) : this.#tryString(root, given);
      const { scan } = (work ??= this.#scanAnyway(root, this.normalize(given)));
      if (fieldOf(scan, 0, L.ITEM_STATUS) === L.STATUS_OK && scan.end <= this.#maxLength) {
        scan.decodeChunks();
        return this.valueOf(root, scan, 0);
      }
      if (!this.needsRewriting(scan, 0)) return this.documentOf(root, scan);
    } catch (error) {
      throw typed(error);
    } finally {
      if (work !== undefined) work.close();
    }
    return this.#readLenient(root, this.normalize(given));
  }

  /** The limit is in bytes, which a scan of units does not count. */
  #mayBeTooLong(text: string): boolean {
    return text.length * MAX_BYTES_PER_UNIT > this.#maxLength;
  }

  #tryString(root: Root, given: unknown): Workspace | undefined {
    if (typeof given !== "string" || this.#mayBeTooLong(given) || given.charCodeAt(0) === BYTE_ORDER_MARK)
      return undefined;
    return this.scanner.tryString(root.key, given, this.#flags | L.SCAN_ALLOWS_SURROGATES);
  }

  #scanAnyway(root: Root, input: string | Uint8Array): Workspace {
    const isEncoded = typeof input === "string" && this.#mayBeTooLong(input);
    return this.scanner.scan(root.type, isEncoded ? encodeLosslessly(input) : input, this.flagsFor(input));
  }

  /** Lenient syntax is rewritten only after a scan of the input as it is has failed, since most input is strict. */
  needsRewriting(scan: Scan, item: number): boolean {
    return this.#syntax !== undefined && fieldOf(scan, item, L.ITEM_STATUS) !== L.STATUS_OK;
  }

  #readLenient(root: Root, input: string | Uint8Array): unknown {
    let work: Workspace | undefined;
    try {
      const strict = strictDocument(input, this.#syntax as SyntaxFeatures, this.#maxLength);
      work = this.scanner.scan(root.type, strict.bytes, this.flagsFor(input));
      strict.pointErrors(work.scan);
      return this.documentOf(root, work.scan);
    } catch (error) {
      throw typed(error);
    } finally {
      work?.scan.forgetDocument();
      work?.close();
    }
  }

  /** Reads JSON that we have written, and that the user has never seen. So its errors have no line and column. */
  readWritten(root: Root, json: Uint8Array, maxErrors: number): unknown {
    try {
      return this.#withScan(root, this.normalize(json), 0, { isSynthetic: true }, (scan) =>
        this.documentOf(root, scan, maxErrors),
      );
    } catch (error) {
      throw typed(error);
    }
  }

  /** The value of a lone document. */
  documentOf(root: Root, scan: Scan, maxErrors = this.#maxErrors): unknown {
    const fault = this.faultOf(root, scan, 0, maxErrors);
    if (fault !== undefined) throw fault;
    scan.decodeChunks();
    return this.valueOf(root, scan, 0, maxErrors);
  }

  /** What the scan has found wrong with an item. `scan` must know the document's bounds. */
  faultOf(root: Root, scan: Scan, item: number, maxErrors = this.#maxErrors): JsonProcessingError | undefined {
    if (scan.end - scan.start > this.#maxLength) return tooLongError(this.#maxLength, scan);
    if (fieldOf(scan, item, L.ITEM_STATUS) === L.STATUS_OK) return undefined;
    scan.reader = this;
    scan.root = root.plan;
    return this.#withIssues(scanError(scan, item, root.type, this.settings.limits), root, scan, maxErrors);
  }

  /** The value of an item that has no fault. `scan` must have its chunks decoded. */
  valueOf(root: Root, scan: Scan, item: number, maxErrors = this.#maxErrors): unknown {
    scan.reader = this;
    scan.root = root.plan;
    scan.item = item;
    scan.state = undefined;
    if (this.#refusesDuplicates === true) requireUniqueNames(scan, item);
    try {
      const value = root.cell.read(scan, item);
      return typeof value === "symbol" && value === NO_VALUE ? root.load.ifNull(scan, item) : value;
    } catch (error) {
      throw this.#withIssues(error, root, scan, maxErrors);
    }
  }

  readToken(scan: Scan, slot: number, edge: Edge): unknown {
    const root = this.roots.rootOf(edge);
    this.tokenPlans.add(edge.plan);
    return this.#scanToken(root, scan, slot, root.load.general);
  }

  previewToken<T>(scan: Scan, slot: number, use: (json: unknown) => T): T {
    const outer = scan.previews;
    const known = outer?.get(wholeOffsetOf(scan, slot));
    if (known) return use(known);
    const previews = new Map<number, unknown>();
    const json = this.#scanToken(
      this.roots.untyped,
      scan,
      slot,
      new UntypedBuilder(undefined, this.settings.codegen, previews).read,
    );
    scan.previews = previews;
    try {
      return use(json);
    } finally {
      scan.previews = outer;
    }
  }

  /** The SCAN_* flags for a lone document. */
  flagsFor(input: string | Uint8Array): number {
    return typeof input === "string" ? this.#flags | L.SCAN_ALLOWS_SURROGATES : this.#flags;
  }

  /** Whether an input is UTF-8 that the core takes as it is. */
  isReady(given: unknown): given is Uint8Array {
    // These tests need no walk along the prototypes, as `instanceof` would. Signed bytes are copied bit for bit.
    const bytes = given as Uint8Array;
    return (
      ArrayBuffer.isView(given) &&
      bytes.BYTES_PER_ELEMENT === 1 &&
      bytes.length <= this.#maxLength &&
      bytes[0] > 0 &&
      isPlainUtf8(bytes)
    );
  }

  /** A string, or UTF-8, without a byte order mark. */
  normalize(given: unknown): string | Uint8Array {
    if (this.isReady(given)) return given;
    const input = typeof given === "string" ? given : toBytes(given);
    if (input.length > this.#maxLength) throw tooLongError(this.#maxLength, { line: 1, column: 1 });
    if (typeof input === "string") return input.charCodeAt(0) === BYTE_ORDER_MARK ? input.slice(1) : input;
    return isPlainUtf8(input) ? input : decodeByMark(input);
  }

  #withScan<T>(
    root: Root,
    input: string | Uint8Array,
    flags: number,
    provenance: Partial<Scan>,
    use: (scan: Scan) => T,
  ): T {
    const work = this.scanner.scan(root.type, input, flags | L.SCAN_ALLOWS_SURROGATES);
    try {
      return use(Object.assign(work.scan, provenance, { reader: this }));
    } finally {
      work.scan.forgetDocument();
      work.close();
    }
  }

  /** Scans a copy of a part of the input, whose errors point into the whole. */
  #withCopy<T>(root: Root, scan: Scan, at: number, end: number, flags: number, use: (part: Scan) => T): T {
    // The part has the form of the whole, so that their offsets add up.
    const input = scan.units === NO_UNITS ? scan.bytes.subarray(at, end) : scan.slice(at, end);
    return this.#withScan(
      root,
      input,
      flags,
      { origin: { scan, at }, original: scan.original, previews: scan.previews },
      (part) => (part.decodeChunks(), use(part)),
    );
  }

  #scanToken(root: Root, scan: Scan, slot: number, read: Read): unknown {
    const use: Read = (part, item) => {
      if (fieldOf(part, item, L.ITEM_STATUS) === L.STATUS_OK) return read(part, item);
      throw scanError(part, item, root.type, this.settings.limits);
    };
    const inCopy = (): unknown =>
      this.#withCopy(root, scan, offsetOf(scan, slot), tokenEndOf(scan, slot), 0, (part) => use(part, 0));
    return this.scanner.scanPart(root.type, scan, slot, (item) => use(scan, item), inCopy);
  }

  /** With `maxErrors`, finds all the faults of a document that has failed: in the model's order, and then those of its names. */
  #withIssues<E>(error: E, root: Root, scan: Scan, maxErrors: number): E | JsonProcessingError {
    if (maxErrors === 1 || !(error instanceof JsonMappingError) || error instanceof InvalidDefinitionError)
      return error;
    scan.checkpoints = [];
    const found = collectIssues(maxErrors, (list) =>
      this.#withCopy(root, scan, scan.start, scan.end, this.#flags | L.SCAN_RECOVERS, (part) =>
        this.#findIssues(list, root, part, error, pathToDocument(scan)),
      ),
    );
    scan.checkpoints = undefined;
    return found ?? error;
  }

  #findIssues(list: IssueList, root: Root, scan: Scan, first: JsonProcessingError, path: readonly PathStep[]): void {
    const errorOf = (item: number) => (): JsonProcessingError => scanError(scan, item, root.type, this.settings.limits);
    for (let fault = 0; (fault = fieldOf(scan, fault, L.ITEM_FAULTS)) !== 0;) list.faults.set(fault, errorOf(fault));
    const isWhole = fieldOf(scan, 0, L.ITEM_STATUS) === L.STATUS_OK;
    if (!isWhole) list.faults.set(0, errorOf(0));
    scan.root = root.load.plan;
    scan.item = 0;
    const partial = isWhole ? list.attempt(() => this.roots.issueFinderOf(root).general(scan, 0)) : undefined;
    for (const makeError of list.faults.values()) list.add(makeError());
    list.addUnlessListed(first);
    try {
      if (partial !== undefined) this.checkValue(partial);
    } catch (refusal) {
      list.addUnrelated(typed(refusal), path);
    }
  }
}
