// Made-up events of the service in java/, spelled as Spring Boot writes them. The same index gives the same message.

const GUESTS = ["Guest One", "Gäst Två", "Invitée Trois", "Guest Four"];
const KINDS = ["SINGLE", "DOUBLE", "SUITE"];
const FIRST_DAY = Date.UTC(2031, 2, 1);
const DAY = 86_400_000;

/** Knuth's multiplicative hash. */
const scatter = (number) => Math.imul(number + 1, 2_654_435_761) >>> 0;
const hex = (number, digits) => scatter(number).toString(16).padStart(8, "0").slice(0, digits);

// These are text, since JSON.stringify can write neither a decimal's last zero nor an integer beyond 2^53.
const price = (index) => `{"value":${60 + (scatter(index) % 240)}.${index % 10}0,"currency":"EUR"}`;

function room(index) {
  return `{"kind":"${KINDS[index % 3]}","adults":${1 + (index % 2)},"breakfast":${index % 4 > 0},"per_night":${price(index)}}`;
}

const DETAILS = {
  booked(index) {
    const guest = { id: scatter(index), name: GUESTS[index % GUESTS.length], email: `guest${index}@example.com` };
    const arrival = new Date(FIRST_DAY + (30 + (index % 200)) * DAY).toISOString().slice(0, 10);
    const rooms = Array.from({ length: 1 + (index % 2) }, (_, number) => room(index + number));
    return `"guest":${JSON.stringify(guest)},"arrival":"${arrival}","nights":${1 + (index % 9)},"rooms":[${rooms}]`;
  },
  charged: (index) =>
    `"amount":${price(index)},"receipt":{"network":"visa","trace":${1834567890123456789n + BigInt(index)},"approved":true}`,
  cancelled: (index) => `"byGuest":true,"reason":${index % 2 ? null : '"Change of plans"'},"fee":${price(index)}`,
};
const MIX = ["booked", "charged", "booked", "charged", "cancelled"];

export function messageAt(index) {
  const event = MIX[index % MIX.length];
  const id = `${hex(index, 8)}-${hex(index + 1, 4)}-4${hex(index + 2, 3)}-a${hex(index + 3, 3)}-${hex(index + 4, 8)}0000`;
  const at = new Date(FIRST_DAY + index * 61_000 + 1 + (index % 999)).toISOString();
  return `{"event":"${event}","bookingId":"${id}","at":"${at}",${DETAILS[event](index)}}`;
}
