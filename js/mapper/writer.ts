import type { Codec } from "../codec/codec.js";
import { asBytes, asString } from "../write/document.js";
import type { CallOptions } from "../codec/options.js";
import type { Node } from "../model/node.js";
import { holderWith, type CodecHolder } from "./reader.js";
import type { Output, Write } from "../core/output.js";

/** Writes one type. */
export interface ObjectWriter<T> {
  /** @throws {JsonMappingError} for a cycle, an unregistered subtype, or a value that does not fit its type. */
  writeValueAsString(value: T, options?: CallOptions | number): string;
  /** UTF-8, in a buffer of its own. */
  writeValueAsBytes(value: T, options?: CallOptions | number): Uint8Array<ArrayBuffer>;
}

/** @internal */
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

  #document<R>(value: T, options: unknown, finish: (out: Output, size: number) => R): R {
    const { codec } = holderWith(this.#holder, options);
    if (codec !== this.#codec) {
      this.#write = codec.model.writerOf(this.#node);
      this.#codec = codec;
    }
    return codec.model.serializer.document(this.#write, value, finish);
  }

  writeValueAsString(value: T, options?: CallOptions | number): string {
    return this.#document(value, options, asString);
  }

  writeValueAsBytes(value: T, options?: CallOptions | number): Uint8Array<ArrayBuffer> {
    return this.#document(value, options, asBytes);
  }
}
