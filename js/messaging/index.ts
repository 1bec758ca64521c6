export { MessageDeserializer, type MessageDeserializerOptions } from "./deserializer.js";
export type { MessageHeaders } from "./headers.js";
export { MessageSerializer, type MessageSerializerOptions } from "./serializer.js";
