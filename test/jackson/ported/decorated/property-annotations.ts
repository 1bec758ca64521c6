import { JsonAlias, JsonFormat, JsonProperty, JsonSetter } from "polymapper";
import { bool, int, text, type Ref } from "../java.js";

export class Member {
  @JsonProperty(text) id = null;
  @JsonProperty(text, { name: "display_name" }) displayName = null;
  @JsonProperty(text) @JsonAlias(["mail", "e-mail"]) email = null;
  // Jackson does not enforce `required` on a field, and polymapper would.
  @JsonProperty(text) locale = null;
  @JsonProperty(int) protected karma = 0;
}

export class Login {
  @JsonProperty(text) user = null;
  @JsonProperty(text, { access: "WRITE_ONLY" }) passphrase = null;
  @JsonProperty(text, { access: "READ_ONLY" }) lastSeen = "never";
}

export class Presence {
  #isOnline = false;
  private status: Ref<string> = null;
  @JsonProperty(bool) get online() {
    return this.#isOnline;
  }
  set online(isOnline: boolean) {
    this.#isOnline = isOnline;
  }
  @JsonProperty(text) getStatus() {
    return this.status;
  }
  @JsonSetter({ name: "state" }) setStatus(status: Ref<string>) {
    this.status = status;
  }
}

@JsonFormat({ acceptCaseInsensitiveProperties: true })
export class Room {
  @JsonProperty(text) roomName = null;
  @JsonProperty(int) maxUsers = 0;
}

export class Device {
  @JsonProperty(text) os = null;
  @JsonProperty(int) build = 0;
}

export class Oddities {
  @JsonProperty(text, { name: "__proto__" }) proto = null;
  @JsonProperty(text, { name: "constructor" }) maker = null;
  @JsonProperty(int, { name: "10" }) ten = 0;
  @JsonProperty(int, { name: "2" }) two = 0;
  @JsonProperty(text, { name: 'naïve "key"' }) quoted = null;
}
