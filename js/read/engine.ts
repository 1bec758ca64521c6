// One read from start to end: input into the core, a scan, the arenas into strings, and the slots into values.
import * as L from "../../assembly/layout.js";
import { MAX_BYTES_PER_UNIT } from "../ascii.js";
import type { CacheHandle } from "../core/cache.js";
import { close, open, retire, workspaceFor, type Workspace } from "../core/memory.js";
import { encodeTables } from "../core/tables.js";
import { encodeLosslessly, hasLoneSurrogate } from "../core/text.js";
import { JsonMappingError, JsonProcessingError, StreamConstraintsError } from "../errors.js";
import type { Limits } from "../limits.js";
import type { Features } from "../model/features.js";
import { NO_VALUE } from "../model/node.js";
import type { Edge, Plan } from "../plan/plan.js";
import { describeThrown } from "../wording.js";
import { decodeByMark, isPlainUtf8, toBytes } from "./encoding.js";
import { Materializer } from "./materializer.js";
import type { Cell } from "./materializing.js";
import { scanError } from "./scan-errors.js";
import { lowOf, type Read } from "./slots.js";
import { placeOf } from "./source.js";
import { requireUniqueNames } from "./syntax-errors.js";

const BYTE_ORDER_MARK = 0xfeff;
/** A longer string is encoded first, to learn its size: room for its worst case would be a waste. */
const MAX_DIRECT_STRING = 1 << 21;

/** What the type cache holds. Uses of one plan that differ only in what they make of `null` share it. */
interface CachedType {
  readonly key: number;
  readonly plan: Plan;
  /** By NODE_PLAN, once the tables have been loaded. */
  plans: readonly Plan[];
}

/** A type that is read at the root. */
export interface Root {
  readonly type: CachedType;
  readonly cell: Cell;
  readonly ifNull: Read;
}

/** How an input came about, if a caller did not hand it over. */
export interface Provenance {
  readonly origin: Workspace["origin"];
  readonly isSynthetic: boolean;
}

/** Unique across mappers. */
let lastKey = 0;

/** Returns the size in UTF-8. The UTF-16 arena is idle until the scan, so the units pass through it. */
function putString({ text, input, wideArena, bytes, core }: Workspace, json: string): number {
  if (text.ucs2Write)
    return (
      core.exports.transcode(wideArena, wideArena + text.ucs2Write(json, wideArena, 2 * json.length), input) - input
    );
  const size = text.utf8Write(json, input, json.length * MAX_BYTES_PER_UNIT);
  if (size !== json.length && hasLoneSurrogate(json)) bytes.set(encodeLosslessly(json), input);
  return size;
}

function decodeChunks(work: Workspace): void {
  const { i32, chunks, text } = work;
  const count = i32[(work.address + L.WORK_CHUNK_COUNT) >> 2];
  for (let index = 0, entry = work.chunkTable; index < count; index++, entry += L.CHUNK_SIZE / 4) {
    const start = i32[entry + L.CHUNK_START / 4];
    const end = i32[entry + L.CHUNK_END / 4];
    chunks[index] =
      start === end ? "" : start < work.wideArena ? text.latin1Slice(start, end) : text.ucs2Slice(start, end);
  }
}

/** No raw error reaches the caller. */
function typed(error: unknown): JsonProcessingError {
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
  readonly #materializer: Materializer;
  readonly #types = new WeakMap<Plan, CachedType>();

  constructor(
    readonly features: Features,
    readonly limits: Limits,
    readonly cache: CacheHandle,
    codegen: boolean,
  ) {
    this.#materializer = new Materializer(features, limits.maxNumberLength, codegen, (work, slot, edge) =>
      this.#reread(work, slot, edge),
    );
  }

  rootOf(edge: Edge): Root {
    const { plan } = edge;
    let type = this.#types.get(plan);
    if (!type) this.#types.set(plan, (type = { key: (lastKey = (lastKey + 1) | 0), plan, plans: [] }));
    return { type, cell: this.#materializer.cellOf(plan), ifNull: this.#materializer.nullReader(edge) };
  }

  read(root: Root, input: unknown, provenance?: Provenance): unknown {
    const work = this.#scan(root.type, this.#normalize(input), provenance);
    try {
      if (this.features.strictDuplicateDetection) requireUniqueNames(work);
      decodeChunks(work);
      const value = root.cell.read(work, work.rootSlot);
      return value === NO_VALUE ? root.ifNull(work, work.rootSlot) : value;
    } catch (error) {
      throw typed(error);
    } finally {
      close(work);
    }
  }

  #reread(work: Workspace, slot: number, edge: Edge): unknown {
    const at = placeOf(work, slot);
    return this.read(this.rootOf(edge), work.bytes.subarray(at, lowOf(work, slot)), {
      origin: { workspace: work, at },
      isSynthetic: false,
    });
  }

  #requireSize(size: number): void {
    if (size <= this.limits.maxDocumentLength) return;
    throw new StreamConstraintsError(
      `The document is longer than limits.maxDocumentLength (${this.limits.maxDocumentLength}) allows.`,
      { line: 1, column: 1 },
    );
  }

  /** A string, or UTF-8, without a byte order mark. */
  #normalize(input: unknown): string | Uint8Array {
    if (typeof input === "string") {
      this.#requireSize(input.length);
      return input.charCodeAt(0) === BYTE_ORDER_MARK ? input.slice(1) : input;
    }
    const bytes = input instanceof Uint8Array && input.length > 0 ? input : toBytes(input);
    this.#requireSize(bytes.length);
    return isPlainUtf8(bytes) ? bytes : decodeByMark(bytes);
  }

  /** Returns the workspace open, with its slots filled. Each turn of the loop removes one obstacle. */
  #scan(type: CachedType, given: string | Uint8Array, provenance: Provenance | undefined): Workspace {
    const { cache } = this;
    // The part of an input that is read again has been checked already.
    const allowsSurrogates = typeof given === "string" || provenance !== undefined;
    const input = typeof given === "string" && given.length > MAX_DIRECT_STRING ? encodeLosslessly(given) : given;
    for (let minSlotBytes = 0; ;) {
      const work = workspaceFor(
        typeof input === "string" ? input.length * MAX_BYTES_PER_UNIT : input.length,
        minSlotBytes,
      );
      const { core } = work;
      if (cache.core !== core && !cache.enter(core, this)) continue;

      let size = input.length;
      if (typeof input === "string") size = putString(work, input);
      else work.bytes.set(input, work.input);
      if (allowsSurrogates) this.#requireSize(size);
      work.inputSize = size;
      work.origin = provenance?.origin;
      work.isSynthetic = provenance?.isSynthetic ?? false;
      work.i32[(work.address + L.WORK_ALLOWS_SURROGATES) >> 2] = allowsSurrogates ? 1 : 0;

      let status: number;
      try {
        status = core.exports.scan(cache.address, type.key, work.address, size);
      } catch (trap) {
        retire(core);
        throw typed(trap);
      }
      if (status === L.STATUS_NOT_CACHED) {
        const tables = encodeTables(type.plan, this.features);
        type.plans = tables.plans;
        cache.load(core, type.key, tables);
      } else if (status === L.STATUS_FULL) {
        minSlotBytes = 2 * work.regions.slotBytes;
      } else {
        open(work);
        if (status === L.STATUS_OK) return work;
        try {
          throw scanError(work, status, type.plans, this.limits);
        } finally {
          close(work);
        }
      }
    }
  }
}
