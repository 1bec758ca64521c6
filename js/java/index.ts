// Java's types, as Jackson reads and writes them. Use as `import * as java from "polymapper/java"`.
export { duration, period } from "./amounts.js";
export { bigNumber, number } from "./any-number.js";
export { array } from "./arrays.js";
export { arrayNode, jsonNode, jsonTree, objectNode, optional } from "./boxes.js";
export { date, sqlDate } from "./date.js";
export { formatted } from "./formatted.js";
export { jodaDuration, jodaLocalDateTime, jodaLocalTime } from "./joda.js";
export { isoLocalDate, isoLocalDateTime, isoLocalTime } from "./local-times.js";
export { localDate, localDateTime, localTime, monthDay, year, yearMonth } from "./local-times.js";
export { dayOfWeek, month } from "./months-and-days.js";
export { bigDecimal, byte, double, float, long, short } from "./numbers.js";
export { isoInstant, isoOffsetDateTime, isoZonedDateTime } from "./offset-times.js";
export { instant, offsetDateTime, offsetTime, zonedDateTime, zoneId, zoneOffset } from "./offset-times.js";
export { sortedMap, sortedSet } from "./sorted.js";
export { char, uuid } from "./texts.js";
