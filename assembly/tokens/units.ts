// A string as input. Its UTF-16 units are not encoded: the scan reads a copy with one byte for each unit, in which
// STAND_IN takes the place of any unit outside ASCII. JSON's structure is all ASCII, so only the text of a string has
// to go back to the units. No name's UTF-8 has that byte after ASCII, so such a name is always decoded and looked up.

const STAND_IN = 0x80;

/** Whether the input is such a copy. */
export let hasUnits: bool = false;
/** A byte's unit is at this address plus twice the byte's. */
let origin: i32 = 0;

/** `units` is 0 if the input is no such copy. @inline */
export function beginUnits(input: i32, units: i32): void {
  hasUnits = units != 0;
  origin = units - (input << 1);
}

/** Makes the copy at `input`. It may run past the end by less than two vectors. */
export function narrowUnits(input: i32, size: i32, units: i32): void {
  const cap = i16x8.splat(<i16>STAND_IN);
  for (const end = input + size; input < end; input += 32, units += 64) {
    v128.store(input, narrow(units, cap));
    v128.store(input, narrow(units + 32, cap), 16);
  }
}

/** Sixteen units as bytes, none of which is above `cap`. @inline */
export function narrow(units: i32, cap: v128): v128 {
  return i8x16.narrow_i16x8_u(i16x8.min_u(v128.load(units), cap), i16x8.min_u(v128.load(units, 16), cap));
}

/** Copies the 16 units that the bytes at `at` stand for. @inline */
export function copyUnits(at: i32, out: i32): void {
  const units = origin + (at << 1);
  v128.store(out, v128.load(units));
  v128.store(out, v128.load(units, 16), 16);
}
