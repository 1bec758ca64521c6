import { asBytes, asString, type Codec } from "../codec/codec.js";
import type { Node } from "../model/node.js";
import type { CodecHolder } from "./reader.js";
import type { Write } from "../core/output.js";

/** Writes one type. */
export interface ObjectWriter<T> {
  /** @throws {JsonMappingError} for a cycle, an unregistered subtype, or a value that does not fit its type. */
  writeValueAsString(value: T): string;
  /** UTF-8, in a buffer of its own. */
  writeValueAsBytes(value: T): Uint8Array<ArrayBuffer>;
}

export class Writer<T> implements ObjectWriter<T> {
  readonly #holder: CodecHolder;
  readonly #node: Node;
  #codec: Codec;
  #write: Write;

  constructor(holder: CodecHolder, node: Node) {
    this.#holder = holder;
    this.#node = node;
    this.#codec = holder.codec;
    this.#write = holder.codec.model.writerOf(node);
  }

  #current(): Codec {
    const { codec } = this.#holder;
    if (codec !== this.#codec) {
      this.#write = codec.model.writerOf(this.#node);
      this.#codec = codec;
    }
    return codec;
  }

  writeValueAsString(value: T): string {
    return this.#current().model.serializer.document(this.#write, value, asString);
  }

  writeValueAsBytes(value: T): Uint8Array<ArrayBuffer> {
    return this.#current().model.serializer.document(this.#write, value, asBytes);
  }
}
