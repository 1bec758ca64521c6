/** The compiled core in base64, which the build puts in. */
declare const CORE_TEXT: string;
