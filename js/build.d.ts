// Constants that the build puts in.

/** The compiled core. */
declare const CORE_BASE64: string;
/** Whether this is the bundle for the `browser` export condition. */
declare const BROWSER_BUILD: boolean;
