// What the facade provides.

/** Writes the table of powers of ten. Called once, and only for a double that needs it. */
export declare function fillPowers(address: i32): void;

/** The lower case of a UTF-16 unit outside ASCII. */
export declare function foldUnit(unit: i32): i32;
