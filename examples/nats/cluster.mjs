// Starts a private nats-server and consumer processes, and looks at what they have done.
import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { jetstream, jetstreamManager } from "@nats-io/jetstream";
import { connect, headers } from "@nats-io/transport-node";
import { createStreams, PAYMENTS, WORKERS } from "./topology.mjs";

const ANY_FREE_PORT = "-1";
const POLL_MS = 10;
const PATIENCE_MS = 60_000;

const isRunning = (child) => child.pid !== undefined && child.exitCode === null && child.signalCode === null;

/** Resolves with the server's address once it accepts clients. */
function addressOf(server) {
  return new Promise((resolve, reject) => {
    const log = [];
    createInterface({ input: server.stderr }).on("line", (line) => {
      log.push(line);
      const address = /Listening for client connections on (\S+)/.exec(line)?.[1];
      if (address) resolve(address);
    });
    server.once("close", () => reject(new Error(`nats-server ended:\n${log.join("\n")}`)));
    server.once("error", (cause) =>
      reject(new Error("nats-server did not start. On Debian: apt-get install nats-server", { cause })),
    );
  });
}

export class Cluster {
  #store = mkdtempSync(join(tmpdir(), "polymapper-nats-"));
  #server;
  #consumers = [];
  #address;
  #connection;
  #manager;

  /** A server on a free port of the loopback interface, with empty streams in a temporary folder. */
  async start() {
    const options = ["--jetstream", "--addr", "127.0.0.1", "--port", ANY_FREE_PORT, "--store_dir", this.#store];
    // Debian installs the server in a folder that only root has on its PATH.
    const env = { ...process.env, PATH: `${process.env.PATH}${delimiter}/usr/sbin` };
    this.#server = spawn("nats-server", options, { env, stdio: ["ignore", "ignore", "pipe"] });
    this.#address = await addressOf(this.#server);
    this.#connection = await connect({ servers: this.#address });
    this.#manager = await jetstreamManager(this.#connection);
    await createStreams(this.#connection);
    return this.#address;
  }

  /** Resolves with the process once it is waiting for messages. */
  startConsumer(name) {
    const child = fork(new URL("consumer.mjs", import.meta.url), [this.#address, name], { execArgv: [] });
    this.#consumers.push(child);
    return new Promise((resolve, reject) => {
      child.once("message", () => resolve(child));
      child.once("exit", (code) => reject(new Error(`The consumer ${name} ended with the code ${code}.`)));
    });
  }

  /** Sends `{ typeId, body }` messages, which get the sequence numbers 1, 2, … in this order. */
  async publish(messages) {
    const client = jetstream(this.#connection);
    const send = ({ typeId, body }) => {
      const details = headers();
      if (typeId !== undefined) details.set("__TypeId__", typeId);
      return client.publish(PAYMENTS, body, { headers: details, expect: { streamName: PAYMENTS } });
    };
    await Promise.all(messages.map(send));
  }

  /** Waits until at most `count` of the published messages are not acknowledged. */
  async waitUntilLeft(count) {
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(POLL_MS)) {
      const info = await this.#manager.consumers.info(PAYMENTS, WORKERS);
      const { state } = await this.#manager.streams.info(PAYMENTS);
      if (state.last_seq - info.delivered.stream_seq + info.num_ack_pending <= count) return;
      if (!this.#consumers.some(isRunning)) throw new Error("No consumer is left.");
    }
    throw new Error(`The consumers did not finish within ${PATIENCE_MS} ms.`);
  }

  /** Every message that a stream holds. */
  async messagesOf(stream) {
    const { state } = await this.#manager.streams.info(stream);
    const get = (_, index) => this.#manager.streams.getMessage(stream, { seq: state.first_seq + index });
    return Promise.all(Array.from({ length: state.messages }, get));
  }

  async stop() {
    const end = (child) => child && isRunning(child) && child.kill() && once(child, "exit");
    await Promise.all(this.#consumers.map(end));
    await this.#connection?.close();
    await end(this.#server);
    rmSync(this.#store, { recursive: true, force: true });
  }
}
