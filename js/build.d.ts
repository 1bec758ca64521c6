/** The compiled core in base64, which the build puts in. */
declare const CORE_TEXT: string;

/** The text of generator/model/support.ts, which the build puts into the command. */
declare const SUPPORT_TEXT: string;
