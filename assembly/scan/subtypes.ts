// Decides which subtype an object is, before any of it is read. A choice is a variant's index or a CHOICE_*.
import {
  CHOICE_FAIL,
  ERROR_EXPECTED_NAME,
  ERROR_MALFORMED_TYPE_ID,
  ERROR_UNKNOWN_TYPE_ID,
  HIERARCHY_IF_EMPTY,
  HIERARCHY_IF_MISSING,
  HIERARCHY_IF_UNKNOWN,
  HIERARCHY_PROPERTY,
  HIERARCHY_REFUSES_MALFORMED_ID,
  HIERARCHY_VARIANT_COUNT,
  NAME_SPELLING_SIZE,
  NAME_VALUE,
  NAMES_ENTRIES,
  NAMES_FOLD_CASE,
  NODE_CONTENT,
  NODE_FLAGS,
} from "../layout";
import { lookAheadFor, NOT_FOUND } from "./look-ahead";
import { findBareName, findName, findValueName, foundName, isSpelledAs, NO_ENTRY } from "./names";
import { afterColon, nextItem, skipScalar, skipValue } from "../tokens/skip";
import { allocateSlots } from "../tokens/slots";
import { plainTextEnd } from "../tokens/strings";
import { byteAt, CLOSE_BRACE, COLON, fail, FAILED, NULL_WORD, QUOTE, startsContainer } from "../tokens/bytes";

/** The result of the functions below, which return FAILED if they fail. */
export let choice: i32 = CHOICE_FAIL;
/** Where the name of the type property starts, or NOT_FOUND if the object has none. */
export let idNameAt: i32 = 0;
/** Whether that property holds an id, so that `chooseByProperty` stopped at its end. */
export let hasId: bool = false;

/** `null` and containers count as no id at all. @inline */
export function isTypeId(at: i32): bool {
  return load<i32>(at) != NULL_WORD && !startsContainer(byteAt(at));
}

/** Chooses by the id at `at`, and returns the address after it. */
export function chooseById(node: i32, at: i32): i32 {
  const ids = load<i32>(node, NODE_CONTENT);
  const isString = byteAt(at) == QUOTE;
  const end = isString ? findValueName(ids, at) : skipScalar(at);
  if (end == FAILED) return FAILED;
  const entry = isString ? foundName : findBareName(ids, at, end);
  choice = entry == NO_ENTRY ? load<i32>(node, HIERARCHY_IF_UNKNOWN) : load<i32>(entry, NAME_VALUE);
  return choice == CHOICE_FAIL ? fail(ERROR_UNKNOWN_TYPE_ID, at, node) : end;
}

/** From the start of a name to the start of its value, with the name's entry in `foundName`. */
export function findMember(names: i32, at: i32): i32 {
  if (byteAt(at) != QUOTE) return fail(ERROR_EXPECTED_NAME, at);
  at = findName(names, at);
  return at == FAILED ? FAILED : afterColon(at);
}

function nextMember(valueAt: i32, depth: i32): i32 {
  return nextItem(skipValue(valueAt, depth, true), CLOSE_BRACE);
}

/** `chooseByProperty` for an object that starts `{"property":"id"` with a known id. FAILED means that it does not. @inline */
export function chooseByOpening(node: i32, start: i32): i32 {
  const property = load<i32>(node, HIERARCHY_PROPERTY) + NAMES_ENTRIES;
  if (!isSpelledAs(property, start + 1)) return FAILED;
  const colonAt = start + 1 + load<i32>(property, NAME_SPELLING_SIZE);
  if (<i32>load<u16>(colonAt) != (COLON | (QUOTE << 8))) return FAILED;
  const end = findName(load<i32>(node, NODE_CONTENT), colonAt + 1);
  if (foundName == NO_ENTRY) return FAILED;
  choice = load<i32>(foundName, NAME_VALUE);
  idNameAt = start + 1;
  hasId = true;
  return choice == CHOICE_FAIL ? FAILED : end;
}

/** Chooses by the type property of the object whose first member is at `at`. Returns the address after the id. */
export function chooseByProperty(node: i32, at: i32, depth: i32): i32 {
  const names = load<i32>(node, HIERARCHY_PROPERTY);
  const property = names + NAMES_ENTRIES;
  if (!load<i32>(names, NAMES_FOLD_CASE)) {
    idNameAt = isSpelledAs(property, at) ? at : lookAheadFor(property, at);
    const idAt = idNameAt == NOT_FOUND ? FAILED : afterColon(idNameAt + load<i32>(property, NAME_SPELLING_SIZE));
    hasId = idAt != FAILED && isTypeId(idAt);
    const end = hasId ? chooseById(node, idAt) : FAILED;
    // A failure is left to the careful search, which reports an earlier syntax error first.
    if (end != FAILED) return end;
  }
  idNameAt = NOT_FOUND;
  while (byteAt(at) != CLOSE_BRACE) {
    const nameAt = at;
    let isTypeProperty = isSpelledAs(property, at);
    if (isTypeProperty) {
      at = afterColon(at + load<i32>(property, NAME_SPELLING_SIZE));
    } else {
      if (byteAt(at) != QUOTE) return fail(ERROR_EXPECTED_NAME, at);
      // Another spelling of the same name takes an escape, a byte outside ASCII or another case.
      const plainEnd = plainTextEnd(at);
      if (byteAt(plainEnd) == QUOTE && !load<i32>(names, NAMES_FOLD_CASE)) {
        at = afterColon(plainEnd + 1);
      } else {
        at = findMember(names, at);
        isTypeProperty = foundName != NO_ENTRY;
      }
    }
    if (at == FAILED) return FAILED;
    if (isTypeProperty) {
      idNameAt = nameAt;
      hasId = isTypeId(at);
      if (hasId) return chooseById(node, at);
      const isRefused = startsContainer(byteAt(at)) && load<i32>(node, NODE_FLAGS) & HIERARCHY_REFUSES_MALFORMED_ID;
      if (isRefused) return fail(ERROR_MALFORMED_TYPE_ID, at, node);
    }
    if ((at = nextMember(at, depth)) == FAILED) return FAILED;
  }
  choice = load<i32>(node, HIERARCHY_IF_MISSING);
  return at;
}

/** Of the names that the object has, the one that stands first in the table decides. */
export function chooseByPresence(node: i32, at: i32, depth: i32): i32 {
  const names = load<i32>(node, NODE_CONTENT);
  let best = NO_ENTRY;
  while (byteAt(at) != CLOSE_BRACE && best != names + NAMES_ENTRIES) {
    if ((at = findMember(names, at)) == FAILED) return FAILED;
    if (foundName != NO_ENTRY && (best == NO_ENTRY || foundName < best)) best = foundName;
    if ((at = nextMember(at, depth)) == FAILED) return FAILED;
  }
  choice = best == NO_ENTRY ? load<i32>(node, HIERARCHY_IF_MISSING) : load<i32>(best, NAME_VALUE);
  return at;
}

/** As Jackson does: each known name narrows the candidates, and the first name that leaves one decides. */
export function chooseByDeduction(node: i32, at: i32, depth: i32): i32 {
  choice = byteAt(at) == CLOSE_BRACE ? load<i32>(node, HIERARCHY_IF_EMPTY) : load<i32>(node, HIERARCHY_IF_MISSING);
  const setSize = ((load<i32>(node, HIERARCHY_VARIANT_COUNT) + 63) >>> 6) << 3;
  const candidates = allocateSlots(setSize, at);
  if (candidates == FAILED) return FAILED;
  for (let offset = 0; offset < setSize; offset += 8) store<u64>(candidates + offset, u64.MAX_VALUE);

  while (byteAt(at) != CLOSE_BRACE) {
    if ((at = findMember(load<i32>(node, NODE_CONTENT), at)) == FAILED) return FAILED;
    if (foundName != NO_ENTRY) {
      let count = 0;
      let last = 0;
      for (let offset = 0; offset < setSize; offset += 8) {
        const left = load<u64>(candidates + offset) & load<u64>(load<i32>(foundName, NAME_VALUE) + offset);
        store<u64>(candidates + offset, left);
        count += <i32>popcnt(left);
        if (left != 0) last = (offset << 3) + <i32>ctz(left);
      }
      if (count == 1) choice = last;
      if (count <= 1) break;
    }
    if ((at = nextMember(at, depth)) == FAILED) return FAILED;
  }
  return at;
}
