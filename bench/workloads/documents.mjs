// Each workload gives its documents, and the type property if they are polymorphic.
import { createRequire } from "node:module";

/** Marsaglia's xorshift, so that every run measures the same documents. */
export function randomSource(seed) {
  let state = seed;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const below = (bound) => Math.floor(next() * bound);
  const times = (count, make) => Array.from({ length: count }, make);
  return { next, below, times, pick: (items) => items[below(items.length)] };
}

function events(isIdLast) {
  const { below, pick, times } = randomSource(7);
  const token = (length) => times(length, () => below(36).toString(36)).join("");
  const kinds = {
    RideRequested: () => ({
      rider: token(16),
      seats: 1 + below(4),
      stops: times(1 + below(3), () => ({ zone: `Z-${below(400)}`, pause: below(600) })),
    }),
    DriverAssigned: () => ({
      driver: token(16),
      vehicle: { plate: token(7), model: pick(["hatchback", "estate", "van"]) },
      rating: (300 + below(200)) / 100,
    }),
    FareCharged: () => ({
      amount: below(20_000) / 100,
      currency: "EUR",
      surge: below(5) === 0,
      receipt: `https://rides.example/receipts/${token(20)}`,
    }),
  };
  const documents = times(2000, () => {
    const type = pick(Object.keys(kinds));
    const body = {
      id: token(32),
      at: 1_800_000_000_000 + below(2 ** 30),
      region: pick(["north", "harbour", "airport"]),
      ride: below(10 ** 8),
      ...kinds[type](),
    };
    return isIdLast ? { ...body, type } : { type, ...body };
  });
  return { documents, property: "type" };
}

/** GitHub sends the event's name in a header; a queue's producer puts it into the message. */
function webhooks() {
  const definitions = createRequire(import.meta.url)("@octokit/webhooks-examples");
  const documents = definitions.flatMap(({ name, examples }) =>
    examples.map((payload) => ({ "@event": name, ...payload })),
  );
  return { documents, property: "@event" };
}

function numbers() {
  const { next, below, times } = randomSource(11);
  const track = (_, id) => ({
    id,
    points: times(200 + below(400), () => [next() * 360 - 180, next() * 180 - 90, below(40_000) / 10]),
  });
  return { documents: [{ tracks: times(60, track) }] };
}

function nonAscii() {
  const { below, pick, times } = randomSource(13);
  const scripts = [
    [0x3041, 80],
    [0x4e00, 2000],
    [0x430, 32],
    [0x3b1, 24],
    [0xe0, 22],
  ];
  const sentence = (words) => {
    const [first, size] = pick(scripts);
    const word = () => String.fromCodePoint(...times(2 + below(6), () => first + below(size)));
    return times(words, () => (below(20) === 0 ? String.fromCodePoint(0x1f600 + below(60)) : word())).join(" ");
  };
  const message = (_, id) => ({
    id,
    author: sentence(2),
    text: sentence(5 + below(25)),
    tags: times(below(4), () => sentence(1)),
    read: below(2) === 0,
  });
  return { documents: [{ messages: times(1500, message) }] };
}

export const workloads = {
  events: () => events(false),
  "events-id-last": () => events(true),
  webhooks,
  numbers,
  "non-ascii": nonAscii,
};
