// Loads the library as a browser would find its host: without Buffer, so that it takes the web's text codecs.
const { Buffer } = globalThis;
Reflect.deleteProperty(globalThis, "Buffer");
try {
  await import("polymapper");
} finally {
  globalThis.Buffer = Buffer;
}
