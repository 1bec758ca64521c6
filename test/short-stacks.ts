// Vitest keeps 100 frames of each error's stack, and Node 20 maps them all to their sources when the error is made. Some
// tests make errors by the ten thousand.
Error.stackTraceLimit = 6;
