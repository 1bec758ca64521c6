import { JsonCreator, JsonProperty, JsonSubTypes, JsonTypeInfo, JsonValue, t } from "polymapper";
import { list, ref, text } from "../java.js";

@JsonTypeInfo({ use: "NAME", include: "WRAPPER_OBJECT" })
@JsonSubTypes(() => ({ text: Text, quote: Quote, emoji: Emoji }))
export abstract class Block {}

class Text extends Block {
  @JsonProperty(text) body = null;
}

export class Quote extends Block {
  @JsonProperty(text) author = null;
  @JsonProperty(list(Block)) blocks = null;
}

@JsonCreator({ mode: "DELEGATING", type: t.string })
class Emoji extends Block {
  @JsonValue(t.string) readonly code: string;
  constructor(code: string) {
    super();
    this.code = code;
  }
}

@JsonTypeInfo({ use: "NAME", include: "WRAPPER_ARRAY" })
@JsonSubTypes(() => ({ join: Join, post: Post }))
export abstract class Action {}

class Join extends Action {
  @JsonProperty(text) room = null;
}

class Post extends Action {
  @JsonProperty(text) room = null;
  @JsonProperty(ref(Block)) block = null;
}
