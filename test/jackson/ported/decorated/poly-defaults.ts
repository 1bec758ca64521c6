import { JsonClass, JsonIgnoreProperties, JsonProperty, JsonSubTypes, JsonTypeInfo } from "polymapper";
import { int, text } from "../java.js";

@JsonTypeInfo({ use: "NAME", property: "type", defaultImpl: () => OtherEntry, visible: true })
@JsonSubTypes(() => ({ article: Article }))
@JsonIgnoreProperties({ ignoreUnknown: true })
export abstract class Entry {}

export class Article extends Entry {
  @JsonProperty(text) title = null;
}

@JsonClass({ className: "example.feeds.Feeds$OtherEntry" })
class OtherEntry extends Entry {
  @JsonProperty(text) type = null;
}

@JsonTypeInfo({ use: "NAME", property: "type", defaultImpl: null })
@JsonSubTypes(() => ({ banner: Banner }))
export abstract class Advert {}

class Banner extends Advert {
  @JsonProperty(int) width = 0;
}

@JsonTypeInfo({ use: "NAME", property: "type" })
@JsonSubTypes(() => ({ audio: Audio, video: Video }))
export abstract class Enclosure {}

export class Audio extends Enclosure {
  @JsonProperty(int) kbps = 0;
}

class Video extends Enclosure {
  @JsonProperty(int) lines = 0;
}

@JsonTypeInfo({ use: "NAME", property: "type", requireTypeIdForSubtypes: false })
@JsonSubTypes(() => ({ person: Person, bot: Bot }))
export abstract class Author {}

export class Person extends Author {
  @JsonProperty(text) name = null;
}

class Bot extends Author {
  @JsonProperty(text) model = null;
}
