// Writes a value by what it is, for `t.unknown`, `t.json` and a value without a type.
import { writeElements, writeHeldNumber } from "../compile/interpret-write.js";
import { Failure, tooDeep, within } from "../compile/write-failure.js";
import { OPEN_BRACE } from "../core/ascii.js";
import { MAX_FAST_KEYS } from "../core/keys.js";
import { enclose, writeAscii, writeLiteral, type Output, type Write } from "../core/output.js";
import { writeNumber, writeString } from "../core/print.js";
import { InvalidDefinitionError, JsonMappingError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import type { Features } from "../model/features.js";
import type { TypeLike } from "../model/type.js";
import { classOf, isBuiltIn, isMap, isPlainObject } from "../model/values.js";
import { isDigit } from "../types/digits.js";
import { EXACT_MARK, exactTextOf } from "../types/json.js";
import { t } from "../types/t.js";
import { naturalOrder, untypedName, writeMap, type EntryRules } from "./containers.js";
import { Labels } from "./labels.js";

const labels = /* @__PURE__ */ new Labels();

export class UntypedWriter {
  readonly #entries: EntryRules;
  readonly #elements: Parameters<typeof writeElements>[3];
  readonly #typeWriters = new WeakMap<object, Write>();

  /** `writerFor` makes the writer of an instance's class. */
  constructor(
    features: Features,
    readonly writerFor: (type: TypeLike) => Write,
  ) {
    this.#elements = { general: this.write, keepsSpelling: true };
    this.#entries = {
      nameOf: untypedName,
      mayCollide: true,
      isOmitted: (value) => value === undefined,
      write: this.write,
      keepsSpelling: true,
      compare: features.orderMapEntriesByKeys ? naturalOrder : undefined,
    };
  }

  readonly write: Write = (out, at, value) => {
    if (typeof value === "string") return writeString(out, at, value);
    if (typeof value === "number") return writeNumber(out, at, value);
    if (typeof value === "boolean" || value === null) return writeLiteral(out, at, value);
    if (Array.isArray(value)) return writeElements(out, at, value, this.#elements);
    return isPlainObject(value) ? this.#writeObject(out, at, value) : this.#writeOther(out, at, value);
  };

  #writeObject(out: Output, start: number, object: Record<string, unknown>): number {
    const keys = Object.keys(object);
    if (keys[0] === EXACT_MARK && exactTextOf(object) !== undefined) return this.#writeOther(out, start, object);
    // An index comes first, and may have been read in another place.
    if (this.#entries.compare || (keys.length > 0 && isDigit(keys[0].charCodeAt(0))))
      return writeMap(out, start, object, false, this.#entries);
    if (out.depth-- === 0) throw tooDeep();
    let at = start;
    let name: string | undefined;
    try {
      // In this form, and in such a loop, the engine needs no look-up for either step, until it meets one dictionary there.
      if (keys.length <= MAX_FAST_KEYS) {
        for (const key in object)
          if (Object.prototype.hasOwnProperty.call(object, key))
            at = this.#member(out, at, object, (name = key), object[key]);
      } else for (name of keys) at = this.#member(out, at, object, name, object[name]);
    } catch (thrown) {
      throw within(thrown, object, name);
    }
    out.depth++;
    return enclose(out, start, at, OPEN_BRACE);
  }

  #member(out: Output, start: number, object: object, name: string, value: unknown): number {
    if (value === undefined) return start;
    const at = labels.write(out, start, name);
    if (typeof value === "string") return writeString(out, at, value);
    return typeof value === "number" ? writeHeldNumber(out, at, value, object, name) : this.write(out, at, value);
  }

  #writeOther(out: Output, at: number, value: unknown): number {
    if (typeof value === "bigint") return writeAscii(out, at, String(value));
    if (typeof value !== "object" || value === null)
      throw new Failure(JsonMappingError, `JSON has nothing for ${describeValue(value)}.`);
    if (isMap(value)) return writeMap(out, at, value, true, this.#entries);
    if (isBuiltIn(value, "Set")) return writeElements(out, at, [...(value as Set<unknown>)], this.#elements, value);
    const digits = exactTextOf(value);
    if (digits !== undefined) return writeAscii(out, at, digits);
    const type = isBuiltIn(value, "Date") ? t.date : isBuiltIn(value, "Uint8Array") ? t.bytes : classOf(value);
    if (!type) throw new Failure(InvalidDefinitionError, `Cannot write ${describeValue(value)}: it has no class.`);
    let write = this.#typeWriters.get(type);
    if (!write) this.#typeWriters.set(type, (write = this.writerFor(type)));
    return write(out, at, value);
  }
}
