// Formats, views, object ids, references and injection, where they go beyond the recorded suites.
import { checkRules } from "./rules.js";

checkRules([
  {
    title: "a filter that cannot be applied refuses writing",
    java: `@JsonFilter("f") class Person { public String ssn; } class Patient extends Person { public int bed; }
      class Visit { public Person by; @JsonFilter("f") public Map<String, String> notes; @JsonFilter("f") public org.acme.Chart chart;
        @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = org.acme.F.class) public String pin; }
      class Flat { @JsonUnwrapped public Person person; }
      class Secrets { @JsonIgnoreProperties("pin") public Map<String, Integer> all; }`,
    cases: [
      ["Person", '{"ssn":"1"}', "JsonMappingError"],
      ["Patient", '{"bed":1}', "JsonMappingError"],
      ["Flat", '{"ssn":"1"}', "JsonMappingError"],
      ["Visit", '{"by":{}}', "JsonMappingError"],
      ["Visit", '{"notes":{}}', "JsonMappingError"],
      ["Visit", '{"chart":{}}', "JsonMappingError"],
      ["Visit", '{"pin":"1"}', "JsonMappingError"],
      ["Visit", "{}", '{"by":null,"notes":null,"chart":null,"pin":null}'],
      ["Secrets", '{"all":{"pin":1,"a":2}}', '{"all":{"a":2}}'],
    ],
  },
  {
    title: "static typing that would hide a subtype's properties refuses writing",
    java: `class Account { public int id; } class Admin extends Account { public String key; } class Plain { public int id; }
      class Login { @JsonSerialize(typing = JsonSerialize.Typing.STATIC) public List<Account> users; }
      @JsonSerialize(typing = JsonSerialize.Typing.STATIC) class Audit { public Account by; public Plain of;
        @JsonSerialize(typing = JsonSerialize.Typing.DYNAMIC) public Account seen; }`,
    cases: [
      ["Login", '{"users":[{"id":1}]}', "JsonMappingError"],
      ["Audit", '{"by":{"id":1}}', "JsonMappingError"],
      ["Audit", '{"of":{"id":1},"seen":{"id":2}}', '{"by":null,"of":{"id":1},"seen":{"id":2}}'],
    ],
  },
  {
    title: "a pattern that cannot be applied costs only its value",
    java: `record Week(@JsonFormat(pattern = "YYYY-ww") LocalDate start, @JsonFormat(pattern = org.acme.Formats.DAY) Date end,
      @JsonFormat(pattern = "dd.MM.yyyy") LocalDate paid) {}`,
    cases: [
      [
        "Week",
        '{"start":"2031-09","end":"x","paid":"04.03.2031"}',
        '{"start":"2031-09","end":"x","paid":"04.03.2031"}',
      ],
      ["Week", '{"paid":"2031-03-04"}', "InvalidFormatError"],
    ],
  },
  {
    title: "references that Jackson can only write",
    java: `class Post { @JsonManagedReference public List<Tag> tags; }
      class Tag { public String text; @JsonBackReference public List<Post> posts; }`,
    cases: [["Post", '{"tags":[{"text":"t"}]}', '{"tags":[{"text":"t"}]}']],
  },
  {
    title: "a service's own objects are not injected",
    java: `class Repo { @JacksonInject private org.acme.Client client; public int stars;
      @JsonCreator Repo(@JacksonInject org.acme.Response response) {} }`,
    cases: [["Repo", '{"stars":1}', '{"stars":1}']],
  },
  {
    title: "ids that custom code makes",
    java: `@JsonIdentityInfo(generator = org.acme.JsogGenerator.class) class Knot { public Knot next; } record Rope(Knot first) {}`,
    cases: [["Rope", '{"first":{"@id":"1","next":{"@ref":"1"}}}', '{"first":{"@id":"1","next":{"@ref":"1"}}}']],
  },
  {
    title: "a view that is not in the sources, and one of a later class",
    java: `class Card { @JsonView(org.acme.Views.Public.class) public int no; @JsonView(Card.Own.class) public int pin; interface Own {} }`,
    cases: [["Card", '{"no":1,"pin":2}', '{"no":1,"pin":2}']],
  },
  {
    title: "raw text that a custom deserializer or a setter makes of the JSON",
    java: `class Log { @JsonRawValue @JsonDeserialize(using = org.acme.AsText.class) public String entry; private String state;
      @JsonRawValue public String getState() { return state; } public void setState(JsonNode node) { state = node.toString(); } }`,
    cases: [["Log", '{"entry":"a b","state":"c d"}', '{"entry":"a b","state":"c d"}']],
  },
  {
    title: "months and days are checked",
    java: "record Due(Month month, DayOfWeek day) {}",
    cases: [
      ["Due", '{"month":"MAY","day":"MONDAY"}', '{"month":"MAY","day":"MONDAY"}'],
      ["Due", '{"day":"SOMEDAY"}', "InvalidFormatError"],
    ],
  },
]);
