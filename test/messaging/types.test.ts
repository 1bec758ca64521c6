// The clients' examples in docs/brokers.md are compiled with the manual. This checks that the types are exact.
import { expect, test } from "vitest";
import { compile } from "../compiler.js";
import { Workspace } from "../generator/workspace.js";

const SOURCE = `
import type { KafkaJS, Message } from "@confluentinc/kafka-javascript";
import type { JsMsg } from "@nats-io/jetstream";
import type { KafkaMessage } from "kafkajs";
import { ObjectMapper, t } from "polymapper";
import { MessageDeserializer } from "polymapper/messaging";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function exactly<Expected>(): <T>(value: T, ...same: Same<T, Expected> extends true ? [] : [never]) => void;
declare const kafkaJs: KafkaMessage, promised: KafkaJS.KafkaMessage, called: Message, nats: JsMsg;
class Order { id = 0; }
abstract class Refund { cents = 0; }
const mapper = new ObjectMapper();

const mapped = new MessageDeserializer(mapper, { typeMappings: { order: Order, list: t.array(Refund) } });
exactly<Order | Refund[] | null>()(mapped.deserialize(kafkaJs.value, kafkaJs.headers));
exactly<Order | Refund[] | null>()(mapped.deserialize(promised.value, promised.headers));
exactly<Order | Refund[] | null>()(mapped.deserialize(called.value, called.headers));
exactly<Order | Refund[] | null>()(mapped.deserialize(nats.data, nats.headers));
exactly<Refund | null>()(new MessageDeserializer(mapper, { defaultType: Refund }).deserialize(called.key));
const both = new MessageDeserializer(mapper, { typeMappings: { order: Order }, defaultType: t.string, forKeys: true });
exactly<Order | string | null>()(both.deserialize(""));

// @ts-expect-error A tombstone must be handled.
exactly<Order | string>()(both.deserialize(""));
// @ts-expect-error The message is not its headers.
mapped.deserialize(kafkaJs.value, kafkaJs);
// @ts-expect-error A name is not a type.
new MessageDeserializer(mapper, { typeMappings: { order: "com.acme.Order" } });
`;

test("the clients' messages fit, and the result is the union of the mapped types", () => {
  expect(compile(new Workspace({ "src/types.ts": SOURCE }).folder)).toEqual([]);
});
