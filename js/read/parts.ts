// Reads a part of an input once more: a token whose type has become known, or a document that has failed.
import { ITEM_STATUS, SCAN_ALLOWS_SURROGATES, STATUS_OK } from "../../assembly/layout.js";
import { NO_UNITS } from "../core/input.js";
import { fieldOf, type Scan, type TokenReader } from "../core/scan.js";
import { NO_PART, type Scanner } from "../core/scanner.js";
import type { Read } from "../core/slots.js";
import type { Edge, Plan } from "../plan/plan.js";
import type { Root, Roots } from "./roots.js";
import { scanError } from "./scan-errors.js";
import { offsetOf, tokenEndOf, wholeOffsetOf } from "./source.js";
import { UntypedBuilder } from "./untyped.js";

export class PartReader implements TokenReader {
  readonly includesSource: boolean;
  readonly tokenPlans: Plan[] = [];
  readonly #previewer: UntypedBuilder;

  constructor(
    readonly roots: Roots,
    readonly scanner: Scanner,
    readonly injectables: TokenReader["injectables"],
  ) {
    this.includesSource = roots.settings.features.includeSourceInLocation;
    this.#previewer = new UntypedBuilder(undefined, roots.settings.codegen);
  }

  readToken(scan: Scan, slot: number, edge: Edge): unknown {
    const root = this.roots.rootOf(edge);
    const depth = this.tokenPlans.push(edge.plan);
    try {
      return this.#scanToken(root, scan, slot, root.load.general);
    } finally {
      // After a full stack, a deeper call may not have got to take its own plan off.
      while (this.tokenPlans.length >= depth) this.tokenPlans.pop();
    }
  }

  previewToken(scan: Scan, slot: number): unknown {
    const known = scan.previews?.get(wholeOffsetOf(scan, slot));
    if (known) return known;
    const previewer = this.#previewer;
    previewer.innerObjects = null;
    try {
      const json = this.#scanToken(this.roots.untyped, scan, slot, previewer.read);
      scan.previews = previewer.innerObjects ?? undefined;
      return json;
    } finally {
      previewer.innerObjects = undefined;
    }
  }

  /** Scans an input of its own. `place` says where that is from. */
  withScan<T>(root: Root, input: string | Uint8Array, flags: number, place: Partial<Scan>, use: (scan: Scan) => T): T {
    const work = this.scanner.scan(root.type, input, flags | SCAN_ALLOWS_SURROGATES);
    try {
      work.scan.reader = this;
      return use(Object.assign(work.scan, place));
    } finally {
      work.scan.forgetDocument();
      work.close();
    }
  }

  /** Scans a copy of a part of the input, whose errors point into the whole. */
  withCopy<T>(root: Root, scan: Scan, at: number, end: number, flags: number, use: (part: Scan) => T): T {
    // The part has the form of the whole, so that their offsets add up.
    const input = scan.units === NO_UNITS ? scan.bytes.subarray(at, end) : scan.slice(at, end);
    const { original, previews, isSynthetic } = scan;
    return this.withScan(root, input, flags, { origin: { scan, at }, original, previews, isSynthetic }, (part) => {
      part.decodeChunks();
      return use(part);
    });
  }

  #scanToken(root: Root, scan: Scan, slot: number, read: Read): unknown {
    const item = this.scanner.openPart(root.type, scan, slot);
    if (item === NO_PART) return this.#scanCopy(root, scan, slot, read);
    try {
      return this.#readItem(root, scan, item, read);
    } finally {
      this.scanner.closePart(scan);
    }
  }

  #scanCopy(root: Root, scan: Scan, slot: number, read: Read): unknown {
    const use = (part: Scan): unknown => this.#readItem(root, part, 0, read);
    return this.withCopy(root, scan, offsetOf(scan, slot), tokenEndOf(scan, slot), 0, use);
  }

  #readItem(root: Root, scan: Scan, item: number, read: Read): unknown {
    if (fieldOf(scan, item, ITEM_STATUS) === STATUS_OK) return read(scan, item);
    throw scanError(scan, item, root.type, this.roots.settings.limits);
  }
}
