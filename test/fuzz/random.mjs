// Every choice of a case comes from one of these, so a seed and a case number replay it.
import { createHash } from "node:crypto";

export class Random {
  #state;

  /** Different `labels` give unrelated sequences. */
  constructor(...labels) {
    this.#state = new Uint32Array(Uint8Array.from(createHash("sha256").update(labels.join()).digest()).buffer);
  }

  /** 32 bits, by the sfc32 generator. */
  bits() {
    const state = this.#state;
    const result = (state[0] + state[1] + state[3]++) >>> 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result;
  }

  /** From `least` to `most`, both included. */
  int(least, most) {
    return least + Math.floor((this.bits() / 2 ** 32) * (most - least + 1));
  }

  chance(probability) {
    return this.bits() < probability * 2 ** 32;
  }

  pick(choices) {
    return choices[this.int(0, choices.length - 1)];
  }

  /** Calls one of `[weight, action]`. */
  oneOf(...choices) {
    let left = this.int(
      1,
      choices.reduce((sum, [weight]) => sum + weight, 0),
    );
    return choices.find(([weight]) => (left -= weight) <= 0)[1]();
  }

  list(length, create) {
    const items = [];
    while (items.length < length) items.push(create(items.length));
    return items;
  }

  shuffled(items) {
    const result = [];
    for (const item of items) result.splice(this.int(0, result.length), 0, item);
    return result;
  }
}
