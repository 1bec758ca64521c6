package example.messages;

import com.infobip.jackson.*;
import jakarta.validation.Valid;
import jakarta.validation.constraints.*;
import java.util.List;
import java.util.Map;

enum Direction implements TypeProvider<Message> {
    INBOUND(Inbound.class),
    OUTBOUND(Outbound.class);

    private final Class<? extends Message> type;

    Direction(Class<? extends Message> type) {
        this.type = type;
    }

    @Override
    public Class<? extends Message> getType() {
        return type;
    }
}

enum Channel {
    SMS(InboundSms.class, OutboundSms.class),
    MAIL(InboundMail.class, OutboundMail.class);

    private final Class<? extends Inbound> inbound;
    private final Class<? extends Outbound> outbound;

    Channel(Class<? extends Inbound> inbound, Class<? extends Outbound> outbound) {
        this.inbound = inbound;
        this.outbound = outbound;
    }

    public Class<? extends Inbound> getInbound() {
        return inbound;
    }

    public Class<? extends Outbound> getOutbound() {
        return outbound;
    }
}

class ByDirection extends SimpleJsonTypeResolver<Direction> {
    ByDirection() {
        super(Direction.class, "direction");
    }
}

class InboundByChannel extends CompositeJsonTypeResolver<Channel> {
    InboundByChannel() {
        super(Channel.class, "channel", Channel::getInbound);
    }
}

class OutboundByChannel extends CompositeJsonTypeResolver<Channel> {
    OutboundByChannel() {
        super(Channel.class, "channel", Channel::getOutbound);
    }
}

@JsonTypeResolveWith(ByDirection.class)
interface Message {
    Direction getDirection();

    Channel getChannel();
}

@JsonTypeResolveWith(InboundByChannel.class)
interface Inbound extends Message {
    @Override
    default Direction getDirection() {
        return Direction.INBOUND;
    }
}

@JsonTypeResolveWith(OutboundByChannel.class)
interface Outbound extends Message {
    @Override
    default Direction getDirection() {
        return Direction.OUTBOUND;
    }
}

record InboundSms(@Valid Content content) implements Inbound {
    @Override
    public Channel getChannel() {
        return Channel.SMS;
    }
}

record InboundMail(@Valid List<Content> parts) implements Inbound {
    @Override
    public Channel getChannel() {
        return Channel.MAIL;
    }
}

record OutboundSms(@NotNull @Valid Content content) implements Outbound {
    @Override
    public Channel getChannel() {
        return Channel.SMS;
    }
}

record OutboundMail(@Email String to, Message inReplyTo) implements Outbound {
    @Override
    public Channel getChannel() {
        return Channel.MAIL;
    }
}

enum ContentType implements TypeProvider<Content> {
    TEXT(Words.class),
    BUNDLE(Bundle.class);

    private final Class<? extends Content> type;

    ContentType(Class<? extends Content> type) {
        this.type = type;
    }

    @Override
    public Class<? extends Content> getType() {
        return type;
    }
}

interface Content extends SimpleJsonHierarchy<ContentType> {}

record Words(@NotEmpty String text) implements Content {
    @Override
    public ContentType getType() {
        return ContentType.TEXT;
    }
}

record Bundle(List<@Valid Content> items) implements Content {
    @Override
    public ContentType getType() {
        return ContentType.BUNDLE;
    }
}

record Thread(@Valid List<Message> messages, @Valid Map<String, Content> drafts) {}
