// The streams. Each has one subject, of its own name.
import { AckPolicy, jetstreamManager } from "@nats-io/jetstream";
import { nanos } from "@nats-io/transport-node";

export const PAYMENTS = "payments";
export const LEDGER = "ledger";
export const DEAD_LETTERS = "dead-letters";
/** The durable consumer that the processes share: the server gives each message to one of them. */
export const WORKERS = "workers";
/** A message that is not acknowledged in this time is delivered again. */
const ACK_WAIT_MS = 1000;

export async function createStreams(connection) {
  const { streams, consumers } = await jetstreamManager(connection);
  for (const name of [PAYMENTS, LEDGER, DEAD_LETTERS]) await streams.add({ name, subjects: [name] });
  await consumers.add(PAYMENTS, {
    durable_name: WORKERS,
    ack_policy: AckPolicy.Explicit,
    ack_wait: nanos(ACK_WAIT_MS),
  });
}
