// A model for decorators.test.ts, which loads this file once in each convention.
import {
  JacksonInject,
  JsonBackReference,
  JsonIdentityInfo,
  JsonIdentityReference,
  JsonManagedReference,
  JsonMerge,
  JsonProperty,
  JsonRawValue,
  JsonView,
  t,
} from "polymapper";

export class Internal {}

@JsonIdentityInfo({ generator: "IntSequenceGenerator" })
export class Folder {
  @JsonBackReference() parent?: Folder;
  @JacksonInject("owner") owner = "";

  @JsonProperty(t.array(t.lazy(() => Folder)))
  @JsonManagedReference()
  children: Folder[] = [];

  @JsonIdentityReference({ alwaysAsId: true })
  @JsonProperty(t.optional(t.lazy(() => Folder)))
  link?: Folder;

  @JsonView(Internal) @JsonMerge() @JsonProperty(t.array(t.string)) tags = ["new"];
  @JsonView(Internal) @JsonRawValue() @JsonProperty(t.string) meta = "{}";
}
