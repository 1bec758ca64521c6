// Messages by direction, then by channel, holding polymorphic content; and the extension's other hierarchies.
import { ObjectMapper, type TypeLike } from "polymapper";
import { beforeAll, expect, test } from "vitest";
import { roundTrip } from "./rules.js";
import { ROOT, Workspace, type Exports } from "./workspace.js";

const MESSAGES = `
package chat;

import com.infobip.jackson.*;
import lombok.*;

@JsonTypeResolveWith(Message.Resolver.class)
interface Message {
  String DIRECTION = "direction";
  Direction getDirection();
  Channel getChannel();
  class Resolver extends SimpleJsonTypeResolver<Direction> {
    Resolver() { super(Direction.class, DIRECTION); }
  }
}

@Getter @AllArgsConstructor
enum Direction implements TypeProvider<Message> {
  INBOUND(Inbound.class), OUTBOUND(Outbound.class);
  private final Class<? extends Message> type;
}

@Getter @RequiredArgsConstructor
enum Channel {
  SMS(InboundSms.class, OutboundSms.class), EMAIL(null, OutboundEmail.class);
  private final Class<? extends Inbound> inboundType;
  private final Class<? extends Outbound> outboundType;
}

@JsonTypeResolveWith(InboundResolver.class)
interface Inbound extends Message {
  @Override default Direction getDirection() { return Direction.INBOUND; }
}

class InboundResolver extends CompositeJsonTypeResolver<Channel> {
  InboundResolver() { super(Channel.class, "channel", Channel::getInboundType); }
}

@JsonTypeResolveWith(OutboundResolver.class)
abstract class Outbound implements Message {
  public String to;
  @Override public Direction getDirection() { return Direction.OUTBOUND; }
}

class OutboundResolver extends CompositeJsonTypeResolver<Channel> {
  OutboundResolver() { super(Channel.class, "channel", channel -> channel.getOutboundType(), false); }
}

record InboundSms(Content content) implements Inbound {
  @Override public Channel getChannel() { return Channel.SMS; }
}

@Value
class OutboundSms extends Outbound {
  Channel channel = Channel.SMS;
  Content content;
}

class OutboundEmail extends Outbound {
  public java.util.List<Content> parts;
  @Override public Channel getChannel() { return Channel.EMAIL; }
}

interface Content extends SimpleJsonHierarchy<ContentType> {}

@Getter @AllArgsConstructor
enum ContentType implements TypeProvider<Content> {
  TEXT(Text.class), IMAGE(Image.class);
  private final Class<? extends Content> type;
}

record Text(String text) implements Content {
  @Override public ContentType getType() { return ContentType.TEXT; }
}

record Image(String url) implements Content {
  @Override public ContentType getType() { return ContentType.IMAGE; }
}
`;

/** It compiles only if each `switch` narrows and is exhaustive. */
const CONSUMER = `
import { ObjectMapper } from "polymapper";
import { Channel, ContentType, Direction, MessageUnion, type ContentUnion } from "./chat/index.js";

function shown(content: ContentUnion): string | null {
  switch (content.type) {
    case ContentType.TEXT: return content.text;
    case ContentType.IMAGE: return content.url;
  }
}

export function summary(json: string): string | null {
  const message = new ObjectMapper().readValue(json, MessageUnion);
  if (message.direction === Direction.INBOUND) return message.content && shown(message.content);
  switch (message.channel) {
    case Channel.SMS: return message.to;
    case Channel.EMAIL: return String(message.parts?.length);
  }
}
`;

const INBOUND = '{"content":{"url":"u","type":"IMAGE"},"channel":"SMS","direction":"INBOUND"}';
const OUTBOUND = '{"to":"1","parts":[{"text":"hi","type":"TEXT"}],"channel":"EMAIL","direction":"OUTBOUND"}';

const workspace = new Workspace({ "java/Messages.java": MESSAGES, "src/consumer.ts": CONSUMER });
const models: Record<string, Exports> = {};

beforeAll(async () => {
  const studio = `${ROOT}/test/jackson/suites/infobip-resolvers`;
  expect(workspace.generate({ sources: ["java"], out: "src/chat" }, { sources: [studio], out: "src/studio" })).toBe("");
  workspace.compile();
  for (const name of ["chat", "studio"]) models[name] = await workspace.load(`${name}/index.js`);
});

test.each([
  ["chat", "Message", INBOUND, INBOUND],
  ["chat", "Message", OUTBOUND, OUTBOUND],
  [
    "chat",
    "Outbound",
    '{"channel":"sms","direction":"OUTBOUND"}',
    '{"content":null,"to":null,"channel":"SMS","direction":"OUTBOUND"}',
  ],
  ["chat", "Message", '{"direction":"INBOUND","channel":"EMAIL"}', "InvalidTypeIdError"],
  ["chat", "Message", '{"direction":"INBOUND","channel":"sms"}', "InvalidTypeIdError"],
  ["chat", "Message", '{"channel":"SMS"}', "InvalidTypeIdError"],
  ["studio", "Job", '{"fps":24,"medium":"FILM","stage":"CAPTURE"}', '{"stage":"CAPTURE","medium":"FILM","fps":24}'],
  ["studio", "Effect", '{"decibels":3}', '{"decibels":3,"type":"GAIN"}'],
  ["studio", "Cue", '{"at_marker":"m"}', '{"at_marker":"m"}'],
])("%s.%s reads %s", (model, type, input, expected) => {
  expect(roundTrip(models[model][type], input)).toBe(expected);
});

test("a message is an instance of its class and of each interface", () => {
  const { Message, Inbound, InboundSms, Outbound } = models.chat as Record<string, TypeLike & Function>;
  const message: unknown = new ObjectMapper().readValue(INBOUND, Message);
  expect([Message, Inbound, InboundSms, Outbound].map((type) => message instanceof type)).toEqual([
    true,
    true,
    true,
    false,
  ]);
});

test("a switch over the unions narrows", async () => {
  const { summary } = await workspace.load<{ summary(json: string): string }>("consumer.js");
  expect([INBOUND, OUTBOUND].map(summary)).toEqual(["u", "1"]);
});

test("resolvers are not generated", () => {
  expect(Object.keys(models.chat).filter((name) => name.includes("Resolver"))).toEqual([]);
});
