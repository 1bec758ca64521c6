// One document from start to end: into the core, a scan, the arenas into strings, and the slots into a value.
import * as L from "../../assembly/layout.js";
import { BYTE_ORDER_MARK, MAX_BYTES_PER_UNIT } from "../core/ascii.js";
import type { CacheHandle } from "../core/cache.js";
import type { Workspace } from "../core/memory.js";
import { fieldOf, type Scan, type TokenReader } from "../core/scan.js";
import { Scanner } from "../core/scanner.js";
import { encodeLosslessly } from "../core/text.js";
import type { JsonProcessingError } from "../errors/errors.js";
import { stackTraces } from "../errors/stack-traces.js";
import { typed } from "../errors/typed.js";
import { NO_VALUE } from "../model/node.js";
import type { SyntaxFeatures } from "../model/syntax.js";
import { FaultFinder } from "./all-faults.js";
import { decodeByMark, isPlainUtf8, toBytes } from "./encoding.js";
import { strictDocument } from "./lenient.js";
import { PartReader } from "./parts.js";
import type { ReadSettings, Root, Roots } from "./roots.js";
import { scanError, tooLongError } from "./scan-errors.js";
import { requireUniqueNames } from "./syntax-errors.js";

/** The reads of one mapper. */
export class ReadEngine {
  readonly scanner: Scanner;
  readonly settings: ReadSettings;
  /** A pool may come from another copy of the library, and must switch the traces of the errors that this copy makes. */
  readonly stackTraces = stackTraces;
  readonly #parts: PartReader;
  readonly #faults: FaultFinder;
  readonly #syntax: SyntaxFeatures | undefined;
  readonly #flags: number;
  readonly #maxLength: number;
  readonly #maxErrors: number;
  readonly #refusesDuplicates: boolean;

  /** `checkValue` throws if a module refuses a value. */
  constructor(
    roots: Roots,
    cache: CacheHandle,
    checkValue: (value: unknown) => unknown,
    injectables: TokenReader["injectables"] = {},
  ) {
    const { features, limits, maxErrors } = (this.settings = roots.settings);
    this.scanner = new Scanner(cache);
    this.#syntax = this.settings.syntax;
    this.#flags = features.failOnTrailingTokens ? 0 : L.SCAN_ALLOWS_TRAILING;
    this.#parts = new PartReader(roots, this.scanner, injectables);
    this.#faults = new FaultFinder(this.#parts, this.#flags, checkValue);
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
      return this.#parts.withScan(root, this.normalize(json), 0, { isSynthetic: true }, (scan) =>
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
    scan.reader = this.#parts;
    scan.root = root.plan;
    return this.#faults.withIssues(scanError(scan, item, root.type, this.settings.limits), root, scan, maxErrors);
  }

  /** The value of an item that has no fault. `scan` must have its chunks decoded. */
  valueOf(root: Root, scan: Scan, item: number, maxErrors = this.#maxErrors): unknown {
    scan.reader = this.#parts;
    scan.root = root.plan;
    scan.item = item;
    scan.state = undefined;
    if (this.#refusesDuplicates === true) requireUniqueNames(scan, item);
    try {
      const value = root.cell.read(scan, item);
      return typeof value === "symbol" && value === NO_VALUE ? root.load.ifNull(scan, item) : value;
    } catch (error) {
      throw this.#faults.withIssues(error, root, scan, maxErrors);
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
}
