// The bytes of JSON's syntax. This file has no imports, because only then does the bundler inline its constants.

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;
/** Set in a brace as against a bracket. */
export const CASE_BIT = 0x20;

export const BYTE_ORDER_MARK = 0xfeff;
/** The most that one UTF-16 unit takes in UTF-8. */
export const MAX_BYTES_PER_UNIT = 3;
