// What the facade provides.

/** Writes the table of powers of ten. Called once, and only for a double that needs it. */
export declare function fillPowers(address: i32): void;

/** The lower case of a UTF-16 unit outside ASCII. */
export declare function foldUnit(unit: i32): i32;

/** Loads the table of `key`, to which the table of `owner` links, and returns its address; 0 if there is no block. */
export declare function loadTable(mapper: i32, owner: i32, key: i32): i32;
