// The memory in which the facade has strings and doubles printed. See layout.ts.
import * as L from "../layout";
import { putDouble } from "./doubles";
import { putText } from "./strings";

const WINDOW = <i32>memory.data(L.PRINT_WINDOW_SIZE, 64);
const RESULT = WINDOW + L.PRINT_RESULT;

export function printAddress(): i32 {
  return WINDOW;
}

/** Each of these returns the size of the result. */
export function printDouble(value: f64, likeJava: bool): i32 {
  return putDouble(RESULT, value, likeJava) - RESULT;
}

export function printText(unitCount: i32): i32 {
  return putText(RESULT, WINDOW + L.PRINT_UNITS, WINDOW + L.PRINT_UNITS + (unitCount << 1)) - RESULT;
}

/** Fills the gaps in the window's bytes, and ends with the last. `first` is the position of the first of the bytes. */
export function fillGaps(gapCount: i32, first: i32): i32 {
  let out = RESULT;
  let bytes = WINDOW + L.PRINT_BYTES;
  let units = WINDOW + L.PRINT_UNITS;
  for (let gap = WINDOW + L.PRINT_GAPS, end = gap + gapCount * L.GAP_SIZE; gap < end; gap += L.GAP_SIZE) {
    const size = WINDOW + L.PRINT_BYTES + load<i32>(gap, L.GAP_POSITION) - first - bytes;
    let done = 0;
    do {
      v128.store(out + done, v128.load(bytes + done));
      v128.store(out + done, v128.load(bytes + done, 16), 16);
    } while ((done += 32) < size);
    bytes += size;
    out += size;
    const content = load<i32>(gap, L.GAP_CONTENT);
    if (content < 0) {
      out = putDouble(out, load<f64>(gap, L.GAP_DOUBLE), content == L.CONTENT_JAVA_DOUBLE);
    } else {
      out = putText(out, units, units + (content << 1));
      units += content << 1;
    }
  }
  return out - RESULT;
}
