// The scan: reads a value into a slot, as its node directs. Each function returns the address after the value.
// `depth` is how many more containers may open.
import { followLink } from "../cache/cache";
import { AT_KEY, AT_UNKNOWN_NAME, hasFastPath, learn, reached, runFastPath, stop } from "./fast-path";
import { readKey } from "./keys";
import { closeRecord, openRecord } from "./records";
import { mayRecover, recordFault, recovers } from "./faults";
import { readOtherSpelling } from "./other-spellings";
import { readSpelled } from "./spellings";
import { readUntyped } from "./untyped";
import * as L from "../layout";
import { isQuotedNumber, readLeaf, readNull } from "./leaves";
import { findName, foundName, NO_ENTRY } from "./names";
import { readDoubleElement } from "../tokens/numbers";
import { afterColon, nextItem, skipName, skipScalar, skipValue } from "../tokens/skip";
import {
  allocateSlots,
  holdsValue,
  pending,
  offsetOf,
  pushPending,
  setOffset,
  setReference,
  setSlot,
  settlePending,
  slotsTop,
  tagOf,
  targetOf,
} from "../tokens/slots";
import { readString } from "../tokens/strings";
import {
  choice,
  chooseByDeduction,
  chooseById,
  chooseByOpening,
  chooseByPresence,
  chooseByProperty,
  hasId,
  idNameAt,
  isTypeId,
} from "./subtypes";
import {
  byteAt,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COMMA,
  fail,
  FAILED,
  NULL_WORD,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  skipSpace,
  SPACE,
  startsContainer,
  startsNumber,
} from "../tokens/bytes";

const NO_ID = 0;

/** A syntax error in a scalar outranks its being of the wrong kind. */
function mismatch(code: i32, node: i32, at: i32): i32 {
  return !startsContainer(byteAt(at)) && skipScalar(at) == FAILED ? FAILED : fail(code, at, node);
}

/** Reads a blank string as `null`, if the node says so. Gives 0 for any other value. */
function readBlank(node: i32, at: i32, slot: i32): i32 {
  if (byteAt(at) != QUOTE || !(load<i32>(node, L.NODE_FLAGS) & L.NODE_BLANK_IS_NULL)) return 0;
  let end = at + 1;
  while (byteAt(end) == SPACE) end++;
  if (byteAt(end) != QUOTE) return 0;
  readNull(at, slot);
  return end + 1;
}

/** The node itself, or the one that it links to. FAILED if that cannot be loaded. @inline */
function resolve(node: i32, at: i32): i32 {
  if (load<i32>(node, L.NODE_KIND) != L.KIND_LINK) return node;
  const table = followLink(node);
  return table == 0 ? fail(L.STATUS_NO_BLOCK, at) : table;
}

/** After the value in `slot` has failed: passes over it if the scan may go on. */
function recover(slot: i32, depth: i32): i32 {
  const fault = mayRecover() ? recordFault() : FAILED;
  if (fault == FAILED) return FAILED;
  setReference(slot, fault, L.TAG_FAULT);
  // A wrapper fails after its content, so the values around it may be passed over too.
  return skipValue(offsetOf(slot), depth, true);
}

export function readValue(node: i32, at: i32, slot: i32, depth: i32): i32 {
  setOffset(slot, at);
  if (load<i32>(at) == NULL_WORD) return readNull(at, slot);
  if ((node = resolve(node, at)) == FAILED) return FAILED;
  const kind = load<i32>(node, L.NODE_KIND);
  const byte = byteAt(at);
  if (kind == L.KIND_OBJECT && byte == OPEN_BRACE) return readObject(node, at, slot, depth, NO_ID, 0);
  if (kind == L.KIND_ARRAY && byte == OPEN_BRACKET) return readArray(node, at, slot, depth);
  if (kind == L.KIND_POLYMORPHIC) return readPolymorphic(node, at, slot, depth);
  if (kind == L.KIND_SPELLED) return readBySpelling(node, at, slot, depth);
  if (kind <= L.LAST_LEAF_KIND) return readLeaf(kind, node, at, slot, depth);
  if (kind == L.KIND_UNTYPED) return readUntyped(node, at, slot, depth);
  if (kind == L.KIND_TUPLE && byte == OPEN_BRACKET) return readTuple(node, at, slot, depth);
  if (kind == L.KIND_SHAPES) return readByShape(node, at, slot, depth);
  if (kind == L.KIND_MAP && byte == OPEN_BRACE) return readMap(node, at, slot, depth);
  const blankEnd = readBlank(node, at, slot);
  if (blankEnd != 0) return blankEnd;
  if (kind != L.KIND_ARRAY || !(load<i32>(node, L.NODE_FLAGS) & L.ARRAY_ACCEPTS_SINGLE))
    return mismatch(L.ERROR_MISMATCH, node, at);
  // The lone value counts as nested, which ends the recursion for an array of itself.
  return depth == 0 ? fail(L.ERROR_DEPTH, at) : readBoxed(load<i32>(node, L.NODE_CONTENT), at, slot, 1, depth - 1);
}

/** Reads the value into a slot of its own, to which `slot` refers. */
function readBoxed(node: i32, at: i32, slot: i32, high: i32, depth: i32): i32 {
  const box = allocateSlots(L.SLOT_SIZE, at);
  if (box == FAILED) return FAILED;
  setReference(slot, box, high);
  return readValue(node, at, box, depth);
}

/** @inline */
function readBySpelling(node: i32, at: i32, slot: i32, depth: i32): i32 {
  const spelling = load<i32>(node, L.NODE_FLAGS);
  const other = load<i32>(node, L.NODE_CONTENT);
  let end = readSpelled(spelling, at, slot);
  if (end == FAILED && isQuotedNumber(other, at) && (end = readSpelled(spelling, at + 1, slot)) != FAILED) end++;
  if (end == FAILED) end = readOtherSpelling(spelling, at, slot, depth);
  return end != FAILED ? end : readBoxed(other, at, slot, L.TAG_OTHER_SPELLING, depth);
}

function readByShape(node: i32, at: i32, slot: i32, depth: i32): i32 {
  const byte = byteAt(at);
  let shape = startsNumber(byte) ? L.SHAPE_NUMBER : L.SHAPE_BOOLEAN;
  if (byte == QUOTE) shape = L.SHAPE_STRING;
  else if (startsContainer(byte)) shape = byte == OPEN_BRACE ? L.SHAPE_OBJECT : L.SHAPE_ARRAY;
  const chosen = load<i32>(load<i32>(node, L.NODE_CONTENT) + (shape << 2));
  if (chosen != 0) return readBoxed(chosen, at, slot, shape, depth);
  const blankEnd = readBlank(node, at, slot);
  return blankEnd != 0 ? blankEnd : mismatch(L.ERROR_MISMATCH, node, at);
}

// ---- Arrays and maps -----------------------------------------------------------------------------------------------

/** `nextItem` for an array, with the usual case first. @inline */
function nextElement(at: i32): i32 {
  if (byteAt(at) == COMMA) {
    // Every value starts above a space, and a closing bracket is the only such byte that needs a look here.
    if (byteAt(at + 1) > SPACE) if (byteAt(at + 1) != CLOSE_BRACKET) return at + 1;
  }
  return byteAt(at) == CLOSE_BRACKET ? at : nextItem(at, CLOSE_BRACKET);
}

/** Whether the value at `at` is a container of this kind, which a hot loop reads without `readValue`. @inline */
function opens(kind: i32, wanted: i32, opener: i32, at: i32): bool {
  return ((kind << 8) | byteAt(at)) == ((wanted << 8) | opener);
}

/** Leaves allocate nothing, so they can go straight to where they stay. */
function readLeaves(kind: i32, element: i32, at: i32, slot: i32, depth: i32): i32 {
  const first = slotsTop;
  while (byteAt(at) != CLOSE_BRACKET) {
    const target = allocateSlots(L.SLOT_SIZE, at);
    if (target == FAILED) return FAILED;
    let end = FAILED;
    if (kind == L.KIND_DOUBLE) end = readDoubleElement(at, target);
    setOffset(target, at);
    if (end == FAILED) end = readLeaf(kind, element, at, target, depth);
    if ((at = nextElement(end)) == FAILED) return FAILED;
  }
  setReference(slot, first, <u32>(slotsTop - first) / L.SLOT_SIZE);
  return at + 1;
}

function readBranches(kind: i32, element: i32, at: i32, slot: i32, depth: i32): i32 {
  const mark = pending;
  while (byteAt(at) != CLOSE_BRACKET) {
    const target = pushPending(at);
    if (target == FAILED) return FAILED;
    setOffset(target, at);
    if (opens(kind, L.KIND_OBJECT, OPEN_BRACE, at)) at = readObject(element, at, target, depth, NO_ID, 0);
    else if (opens(kind, L.KIND_ARRAY, OPEN_BRACKET, at)) at = readArray(element, at, target, depth);
    else at = readValue(element, at, target, depth);
    if (at == FAILED) at = recover(target, depth);
    if ((at = nextElement(at)) == FAILED) return FAILED;
  }
  return settlePending(mark, 1, slot, at + 1);
}

function readArray(node: i32, at: i32, slot: i32, depth: i32): i32 {
  if (depth == 0) return fail(L.ERROR_DEPTH, at);
  const first = skipSpace(at + 1);
  if (byteAt(first) == CLOSE_BRACKET) {
    setSlot(slot, 0, 0);
    return first + 1;
  }
  const element = resolve(load<i32>(node, L.NODE_CONTENT), at);
  if (element == FAILED) return FAILED;
  const kind = load<i32>(element, L.NODE_KIND);
  // A fault's record would come between the leaves.
  if (kind <= L.LAST_LEAF_KIND && !recovers) return readLeaves(kind, element, first, slot, depth - 1);
  return readBranches(kind, element, first, slot, depth - 1);
}

/** Pushes the name at `at` and its value. @inline */
function readEntry(valueNode: i32, at: i32, depth: i32): i32 {
  if (byteAt(at) != QUOTE) return fail(L.ERROR_EXPECTED_NAME, at);
  const key = pushPending(at);
  const value = pushPending(at);
  if (value == FAILED) return FAILED;
  setOffset(key, at);
  if ((at = readKey(at, key)) == FAILED || (at = afterColon(at)) == FAILED) return FAILED;
  // The commonest values need none of the decisions of `readValue`.
  const kind = load<i32>(valueNode, L.NODE_KIND);
  setOffset(value, at);
  if (opens(kind, L.KIND_STRING, QUOTE, at)) at = readString(at, value);
  else if (kind == L.KIND_UNTYPED && load<i32>(at) != NULL_WORD) at = readUntyped(valueNode, at, value, depth);
  else at = readValue(valueNode, at, value, depth);
  return at == FAILED ? recover(value, depth) : at;
}

function readMap(node: i32, at: i32, slot: i32, depth: i32): i32 {
  if (depth == 0) return fail(L.ERROR_DEPTH, at);
  const mark = pending;
  at = skipSpace(at + 1);
  while (byteAt(at) != CLOSE_BRACE) {
    at = readEntry(load<i32>(node, L.NODE_CONTENT), at, depth - 1);
    if ((at = nextItem(at, CLOSE_BRACE)) == FAILED) return FAILED;
  }
  return settlePending(mark, 2, slot, at + 1);
}

// ---- Objects -------------------------------------------------------------------------------------------------------

function skipMember(at: i32, depth: i32): i32 {
  at = skipName(at);
  return at == FAILED ? FAILED : skipValue(at, depth, false);
}

function readUnknownMember(node: i32, nameAt: i32, depth: i32): i32 {
  const anyNode = load<i32>(node, L.OBJECT_ANY_NODE);
  if (anyNode != 0) return readEntry(anyNode, nameAt, depth);
  const at = skipName(nameAt);
  if (at == FAILED) return FAILED;
  if (load<i32>(node, L.NODE_FLAGS) & L.OBJECT_IGNORES_UNKNOWN) return skipValue(at, depth, false);
  return refuseMember(L.ERROR_UNKNOWN_PROPERTY, node, nameAt, at, depth);
}

function refuseMember(code: i32, node: i32, nameAt: i32, valueAt: i32, depth: i32): i32 {
  fail(code, nameAt, node);
  return mayRecover() && recordFault() != FAILED ? skipValue(valueAt, depth, false) : FAILED;
}

/** The value of a property that is not simply read: it is passed over, or it is unless it is the first or no null. */
function readSkippable(entry: i32, at: i32, slot: i32, depth: i32): i32 {
  const kind = load<i32>(entry, L.NAME_KIND);
  const isSkipped =
    kind == L.KIND_SKIP ||
    (tagOf(slot) != L.TAG_ABSENT &&
      (kind == L.KIND_SKIPS_NULL ? load<i32>(at) == NULL_WORD : isTypeId(offsetOf(slot))));
  return isSkipped ? skipValue(at, depth, false) : readValue(load<i32>(entry, L.NAME_NODE), at, slot, depth);
}

/** `readValue`, less a call for the commonest values of a property that are no leaves. @inline */
function readMember(kind: i32, node: i32, at: i32, slot: i32, depth: i32): i32 {
  setOffset(slot, at);
  if (kind == L.KIND_UNTYPED && load<i32>(at) != NULL_WORD) return readUntyped(node, at, slot, depth);
  if (!opens(kind, L.KIND_LINK, OPEN_BRACE, at)) return readValue(node, at, slot, depth);
  if ((node = resolve(node, at)) == FAILED) return FAILED;
  const isObject = load<i32>(node, L.NODE_KIND) == L.KIND_OBJECT;
  return isObject ? readObject(node, at, slot, depth, NO_ID, 0) : readValue(node, at, slot, depth);
}

function readTuple(node: i32, start: i32, slot: i32, depth: i32): i32 {
  if (depth-- == 0) return fail(L.ERROR_DEPTH, start);
  const record = openRecord(node, start, slot);
  if (record == FAILED) return FAILED;
  const count = load<i32>(node, L.OBJECT_ELEMENT_COUNT);
  let at = skipSpace(start + 1);
  for (let index = 0; byteAt(at) != CLOSE_BRACKET; index++) {
    if (index == count && !(load<i32>(node, L.NODE_FLAGS) & L.OBJECT_IGNORES_UNKNOWN))
      return closeRecord(node, record, slot, mismatch(L.ERROR_EXTRA_ELEMENT, node, at));
    const entry = index < count ? load<i32>(load<i32>(node, L.OBJECT_ELEMENTS) + (index << 2)) : NO_ENTRY;
    if (entry == NO_ENTRY) {
      at = skipValue(at, depth, false);
    } else {
      const target = record + load<i32>(entry, L.NAME_VALUE);
      if ((at = readValue(load<i32>(entry, L.NAME_NODE), at, target, depth)) == FAILED) at = recover(target, depth);
    }
    if ((at = nextElement(at)) == FAILED) return FAILED;
  }
  return closeRecord(node, record, slot, at + 1);
}

/**
 * `hiddenAt` is where the name of a type property starts that the object must not see, or NO_ID. `hiddenEnd` is the
 * end of its value if that is known, and else 0.
 */
function readObject(node: i32, start: i32, slot: i32, depth: i32, hiddenAt: i32, hiddenEnd: i32): i32 {
  if (depth-- == 0) return fail(L.ERROR_DEPTH, start);
  const record = openRecord(node, start, slot);
  if (record == FAILED) return FAILED;

  const mark = pending;
  const names = load<i32>(node, L.NODE_CONTENT);
  const isFast = depth != 0 && hasFastPath;
  // The entry of the last key, which starts with the prediction of the next.
  let last = names + L.NAMES_FIRST_PREDICTION;
  // Between members, `at` is the opening brace or the end of a value.
  let at = start;
  if (hiddenAt == start + 1 && hiddenEnd != 0) {
    last = names + L.NAMES_LATER_PREDICTION;
    at = hiddenEnd;
  }
  while (true) {
    if (byteAt(at) == CLOSE_BRACE) break;
    if (isFast) {
      if ((at = runFastPath(node, last, at, record, depth, hiddenAt)) == FAILED) return FAILED;
      last = reached;
      if (stop == AT_UNKNOWN_NAME) {
        if ((at = readUnknownMember(node, at, depth)) == FAILED) return FAILED;
        continue;
      }
    }
    if (!isFast || stop == AT_KEY) {
      if (byteAt(at) == CLOSE_BRACE) break;
      const keyAt = at;
      const nameAt = at == start ? skipSpace(at + 1) : nextItem(at, CLOSE_BRACE);
      if (nameAt == FAILED) return FAILED;
      if (byteAt((at = nameAt)) == CLOSE_BRACE) break;
      let entry = NO_ENTRY;
      if (nameAt == hiddenAt) {
        at = hiddenEnd == 0 ? skipMember(nameAt, depth) : hiddenEnd;
      } else {
        if (byteAt(nameAt) != QUOTE) return fail(L.ERROR_EXPECTED_NAME, nameAt);
        if ((at = findName(names, nameAt)) == FAILED) return FAILED;
        if ((entry = foundName) == NO_ENTRY) at = readUnknownMember(node, nameAt, depth);
      }
      if (entry == NO_ENTRY) {
        if (at == FAILED) return FAILED;
        if (keyAt == start) last = names + L.NAMES_LATER_PREDICTION;
        continue;
      }
      if ((at = afterColon(at)) == FAILED) return FAILED;
      if (load<i32>(entry, L.NAME_KIND) == L.KIND_REFUSED) {
        if ((at = refuseMember(L.ERROR_IGNORED_PROPERTY, node, nameAt, at, depth)) == FAILED) return FAILED;
        if (keyAt == start) last = names + L.NAMES_LATER_PREDICTION;
        continue;
      }
      learn(last, entry, keyAt, at);
      last = entry;
    }
    // The key that was learned may be followed by more white space this time.
    at = skipSpace(at);
    const kind = load<i32>(last, L.NAME_KIND);
    const target = record + load<i32>(last, L.NAME_VALUE);
    if (kind <= L.LAST_LEAF_KIND) at = readLeaf(kind, load<i32>(last, L.NAME_NODE), at, target, depth);
    else if (kind >= L.KIND_SKIP) at = readSkippable(last, at, target, depth);
    else at = readMember(kind, load<i32>(last, L.NAME_NODE), at, target, depth);
    if (at == FAILED) if ((at = recover(target, depth)) == FAILED) return FAILED;
  }
  const isFinished = (load<i32>(node, L.OBJECT_ANY_NODE) | load<i32>(node, L.OBJECT_EXTERNALS)) == 0;
  return closeRecord(node, record, slot, isFinished ? at + 1 : finishObject(node, record, mark, at + 1, depth));
}

/** Stores what the any-setter collected, and reads the values whose type ids stand beside them. */
function finishObject(node: i32, record: i32, mark: i32, end: i32, depth: i32): i32 {
  if (load<i32>(node, L.OBJECT_ANY_NODE) != 0) {
    if (settlePending(mark, 2, record + load<i32>(node, L.OBJECT_ANY_SLOT), end) == FAILED) return FAILED;
  }
  for (let link = load<i32>(node, L.OBJECT_EXTERNALS); link != 0; link = load<i32>(link, L.EXTERNAL_NEXT)) {
    const slot = record + load<i32>(link, L.EXTERNAL_VALUE_SLOT);
    const idSlot = record + load<i32>(link, L.EXTERNAL_ID_SLOT);
    const idAt = tagOf(idSlot) != L.TAG_ABSENT && isTypeId(offsetOf(idSlot)) ? offsetOf(idSlot) : NO_ID;
    if (tagOf(slot) == L.TAG_TOKEN) {
      if (readExternalValue(link, idAt, slot, depth) == FAILED && recover(slot, depth) == FAILED) return FAILED;
    } else if (tagOf(slot) == L.TAG_ABSENT && idAt != NO_ID) {
      const isNeeded = load<i32>(node, L.NODE_FLAGS) & L.OBJECT_NEEDS_EXTERNAL_VALUES;
      if (isNeeded) return fail(L.ERROR_MISSING_EXTERNAL_VALUE, idAt, link);
    }
  }
  return end;
}

function readExternalValue(external: i32, idAt: i32, slot: i32, depth: i32): i32 {
  const hierarchy = resolve(load<i32>(external, L.EXTERNAL_NODE), offsetOf(slot));
  if (hierarchy == FAILED || (idAt != NO_ID && chooseById(hierarchy, idAt) == FAILED)) return FAILED;
  const chosen = idAt == NO_ID ? load<i32>(hierarchy, L.HIERARCHY_IF_MISSING) : choice;
  return readVariant(hierarchy, chosen, offsetOf(slot), slot, depth, idAt);
}

// ---- Hierarchies ---------------------------------------------------------------------------------------------------

/** @inline */
function variantAt(node: i32, index: i32): i32 {
  return load<i32>(node, L.HIERARCHY_VARIANTS) + index * L.VARIANT_SIZE;
}

/** Reads the value at `at` as the `chosen` variant. `idAt` is where an id outside the value stands, or NO_ID. */
function readVariant(node: i32, chosen: i32, at: i32, slot: i32, depth: i32, idAt: i32): i32 {
  if (chosen == L.CHOICE_FAIL) return mismatch(L.ERROR_MISSING_TYPE_ID, node, at);
  if (chosen == L.CHOICE_NULL) {
    setSlot(slot, 0, L.TAG_NULL);
    return skipValue(at, depth, false);
  }
  const variant = variantAt(node, chosen);
  const entryOffset = load<i32>(variant, L.VARIANT_ID_ENTRY);
  if (idAt == NO_ID || entryOffset == 0) return readBoxed(load<i32>(variant, L.VARIANT_NODE), at, slot, chosen, depth);
  const object = resolve(load<i32>(variant, L.VARIANT_NODE), at);
  if (object == FAILED) return FAILED;
  store<i32>(object, load<i32>(object, L.NODE_FLAGS) | L.OBJECT_STAYS_WHOLE, L.NODE_FLAGS);
  const end = readBoxed(object, at, slot, chosen, depth);
  if (end == FAILED || !holdsValue(targetOf(slot))) return end;
  const entry = load<i32>(object, L.NODE_CONTENT) + entryOffset;
  const idSlot = targetOf(targetOf(slot)) + load<i32>(entry, L.NAME_VALUE);
  if (tagOf(idSlot) != L.TAG_ABSENT) return end;
  return readValue(load<i32>(entry, L.NAME_NODE), idAt, idSlot, depth) == FAILED ? FAILED : end;
}

/** `{"id": value}` or `["id", value]`. */
function readWrapped(node: i32, start: i32, slot: i32, depth: i32): i32 {
  const closer = byteAt(start) == OPEN_BRACE ? CLOSE_BRACE : CLOSE_BRACKET;
  const idAt = skipSpace(start + 1);
  if (byteAt(idAt) == closer || (closer == CLOSE_BRACKET && !isTypeId(idAt)))
    return fail(L.ERROR_MISSING_TYPE_ID, start, node);
  if (closer == CLOSE_BRACE && byteAt(idAt) != QUOTE) return fail(L.ERROR_EXPECTED_NAME, idAt);
  let at = chooseById(node, idAt);
  if (at == FAILED || (at = closer == CLOSE_BRACE ? afterColon(at) : nextItem(at, closer)) == FAILED) return FAILED;
  // Jackson reads ["id"] as null.
  if (closer == CLOSE_BRACKET && byteAt(at) == closer) setSlot(slot, 0, L.TAG_NULL);
  else if ((at = nextItem(readVariant(node, choice, at, slot, depth - 1, idAt), closer)) == FAILED) return FAILED;
  if (byteAt(at) == closer) return at + 1;
  return closer == CLOSE_BRACE && byteAt(at) != QUOTE
    ? fail(L.ERROR_EXPECTED_NAME, at)
    : mismatch(L.ERROR_WRAPPER, node, at);
}

/** @inline */
function readByTypeProperty(node: i32, start: i32, slot: i32, depth: i32): i32 {
  let idEnd = chooseByOpening(node, start);
  if (idEnd == FAILED && (idEnd = chooseByProperty(node, skipSpace(start + 1), depth - 1)) == FAILED) return FAILED;
  const variant = variantAt(node, choice);
  if (choice < 0 || !load<i32>(variant, L.VARIANT_HIDES_ID))
    return readVariant(node, choice, start, slot, depth, NO_ID);
  const object = resolve(load<i32>(variant, L.VARIANT_NODE), start);
  if (object == FAILED) return FAILED;
  const box = allocateSlots(L.SLOT_SIZE, start);
  if (box == FAILED) return FAILED;
  setReference(slot, box, choice);
  setOffset(box, start);
  return readObject(object, start, box, depth, idNameAt, hasId ? idEnd : 0);
}

function readPolymorphic(node: i32, at: i32, slot: i32, depth: i32): i32 {
  const byte = byteAt(at);
  const placement = load<i32>(node, L.HIERARCHY_PLACEMENT);
  if (depth == 0 && startsContainer(byte)) return fail(L.ERROR_DEPTH, at);
  if (byte == OPEN_BRACE && placement != L.PLACEMENT_WRAPPER_ARRAY) {
    if (placement == L.PLACEMENT_PROPERTY) return readByTypeProperty(node, at, slot, depth);
    if (placement == L.PLACEMENT_WRAPPER_OBJECT) return readWrapped(node, at, slot, depth);
    const deduces = placement == L.PLACEMENT_DEDUCTION;
    const first = skipSpace(at + 1);
    const end = deduces ? chooseByDeduction(node, first, depth - 1) : chooseByPresence(node, first, depth - 1);
    return end == FAILED ? FAILED : readVariant(node, choice, at, slot, depth, NO_ID);
  }
  if (byte == OPEN_BRACKET && load<i32>(node, L.NODE_FLAGS) & L.HIERARCHY_ACCEPTS_ARRAY) {
    return readWrapped(node, at, slot, depth);
  }
  // Only a default subtype can make something of a value that has no room for an id.
  const fallback = load<i32>(node, L.HIERARCHY_IF_MISSING);
  const blankEnd = fallback == L.CHOICE_FAIL ? readBlank(node, at, slot) : 0;
  if (blankEnd != 0) return blankEnd;
  return readVariant(node, placement == L.PLACEMENT_WRAPPER_OBJECT ? L.CHOICE_FAIL : fallback, at, slot, depth, NO_ID);
}
