// What the core and js/stream/span-framer.ts must agree on. Both import this file, so it holds only plain constants.

// A stream's state is some f64s, which the facade copies in and out: any number of streams take turns in one window.
/** Where `countLines` has got to, from 1. */
export const FRAME_LINE = 0;
export const FRAME_COLUMN = 1;
/** What is open where `findEnd` has got to: how many brackets, a string (0 or 1), and an escape (0 or 1). */
export const FRAME_DEPTH = 2;
export const FRAME_IN_STRING = 3;
export const FRAME_IN_ESCAPE = 4;
export const FRAME_FIELDS = 5;

/** The window's offset from the state. The byte before it is the stream's byte before it. */
export const FRAME_WINDOW = 64;
/** It stays in the CPU's first cache. */
export const FRAME_WINDOW_SIZE = 16384;

// What `findEnd` stops at. "Outside" is outside every string and bracket.
/** A comma or a closing bracket outside. */
export const END_OF_ELEMENT = 0;
/** The quote or the bracket that leads outside. Also, anywhere, an opening bracket that starts a line. */
export const END_OF_VALUE = 1;
/** A line feed or a closing bracket outside. Also, anywhere, a record separator. */
export const END_OF_RECORD = 2;
/** A line feed or a carriage return, anywhere. */
export const END_OF_LINE = 3;
