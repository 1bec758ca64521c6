// A mapper's codec, which is replaced whenever a registration or a late definition outdates it.
import type { CacheHandle } from "../core/cache.js";
import { redefinitions } from "../model/metadata.js";
import { Registry } from "../plan/registry.js";
import { Codec } from "./codec.js";
import { CompiledModel, sharedModel } from "./model.js";
import type { MapperOptions, Settings } from "./options.js";

export class PresentCodec {
  #codec: Codec;
  #count = redefinitions.count;
  /** Until the first registration, the mapper shares its model with others. */
  #registry: Registry | undefined;

  constructor(settings: Settings, cache: CacheHandle, injectables: MapperOptions["inject"]) {
    this.#codec = new Codec(sharedModel(settings), cache, injectables);
  }

  get codec(): Codec {
    return this.#count === redefinitions.count ? this.#codec : this.#renew();
  }

  register(change: (registry: Registry) => void): void {
    try {
      change((this.#registry ??= new Registry()));
    } finally {
      this.#renew();
    }
  }

  #renew(): Codec {
    const { settings, cache, injectables } = this.#codec;
    cache.leave();
    this.#count = redefinitions.count;
    const model = this.#registry ? new CompiledModel(settings, this.#registry) : sharedModel(settings);
    return (this.#codec = new Codec(model, cache, injectables));
  }
}
