// Constants that the build puts in.

/** The compiled core: packed by js/core/packing.ts for the browser, and otherwise base64. */
declare const CORE_TEXT: string;
/** Whether this is a bundle for the `browser` export condition. */
declare const BROWSER_BUILD: boolean;
/** Whether this is the browser's main entry, which gives up some speed for size. */
declare const COMPACT_BUILD: boolean;
