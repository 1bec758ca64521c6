/** Whether this is the build that bundlers take for browsers, where each kilobyte is downloaded. */
declare const IS_FOR_PAGES: boolean;

/** The compiled core as text, and what it takes to read that. .ci/core-text.mjs spells it. */
declare const CORE_TEXT: string;
declare const CORE_SIZE: number;
declare const CORE_BYTES_BY_RANK: string;
declare const CORE_FIRST_DIGIT: number;
declare const CORE_SINGLE_DIGITS: number;

/** The text of generator/model/support.ts, which the build puts into the command. */
declare const SUPPORT_TEXT: string;
