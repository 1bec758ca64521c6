/** While a stream reads for `onError`, our errors get no stack trace: it would cost as much as ten good messages. */
export const stackTraces = { areOff: false };
