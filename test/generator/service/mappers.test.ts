import { checkServices, type Service } from "./services.js";

const USER = "record User(String userName, String note) {}";
const SNAKE = "PropertyNamingStrategies.SNAKE_CASE";
const IN_SNAKE_CASE = [["User", '{"user_name":"a","note":null}']] as const;
const TIMESTAMPS = { writeDatesAsTimestamps: true, writeDurationsAsTimestamps: true };

const WAYS_TO_A_MAPPER: Record<string, string> = {
  "a static block": `class Json { static final ObjectMapper M = new ObjectMapper(); static { M.setPropertyNamingStrategy(${SNAKE}); } }`,
  "a builder": `class Json { static ObjectMapper make() { return JsonMapper.builder().propertyNamingStrategy(${SNAKE}).build(); } }`,
  "a subclass": `class Json extends ObjectMapper { Json() { super(); init(); } private void init() { setPropertyNamingStrategy(${SNAKE}); } }`,
  "double braces": `class Json { ObjectMapper m = new ObjectMapper() {{ setPropertyNamingStrategy(${SNAKE}); }}; }`,
  "a helper with an argument": `class Json { static final ObjectMapper M = Help.make(new PropertyNamingStrategies.SnakeCaseStrategy()); }
    class Help { static ObjectMapper make(PropertyNamingStrategy s) { var m = new ObjectMapper(); tune(m, s); return m; }
      static void tune(ObjectMapper m, PropertyNamingStrategy s) { if (s != null) m.setPropertyNamingStrategy(s); } }`,
  "lazy initialization": `class Json { private static ObjectMapper m; static ObjectMapper get() { if (m == null) {
    synchronized (Json.class) { m = new ObjectMapper(); m.setPropertyNamingStrategy(${SNAKE}); } } return m; } }`,
  "a ThreadLocal": `class Json { private static final ThreadLocal<ObjectMapper> M = ThreadLocal.withInitial(() -> new ObjectMapper().setPropertyNamingStrategy(${SNAKE}));
    static String write(User u) throws Exception { return M.get().writeValueAsString(u); } }`,
  "a copy of a template": `class Json { private static final ObjectMapper BASE = new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.KEBAB_CASE);
    static final ObjectMapper API = BASE.copy().setPropertyNamingStrategy(${SNAKE}); }`,
  "another class's getter": `class Holder { private static final ObjectMapper M = new ObjectMapper(); static ObjectMapper get() { return M; } }
    class Main { void start() { Holder.get().setPropertyNamingStrategy(${SNAKE}); } }`,
  "a framework's getter": `class Main { void run(Environment env) { env.getObjectMapper().setPropertyNamingStrategy(${SNAKE}); } }`,
  "a module": `class Json { ObjectMapper m = new ObjectMapper().registerModule(new Names()); }
    class Names extends SimpleModule { public void setupModule(SetupContext c) { super.setupModule(c); c.setNamingStrategy(${SNAKE}); } }`,
  "a setter that nothing calls": `class Json { static final ObjectMapper M = new ObjectMapper().setPropertyNamingStrategy(${SNAKE});
    public static void naming(PropertyNamingStrategy s) { M.setPropertyNamingStrategy(s); } }`,
  "Guice's, beside a client's": `class Wiring { @Provides static ObjectMapper m() { return new ObjectMapper().setPropertyNamingStrategy(${SNAKE}); } }
    class Client { String send(User u) throws Exception { return new ObjectMapper().writeValueAsString(u); } }`,
  "Dropwizard's, through two of its classes": `class App { void a(io.dropwizard.core.setup.Bootstrap b) { b.getObjectMapper().setPropertyNamingStrategy(${SNAKE}); }
    void b(io.dropwizard.core.setup.Environment e) { e.getObjectMapper().enable(SerializationFeature.FAIL_ON_EMPTY_BEANS); } }`,
  "one for text beside one for conversions and a serializer's": `class Json { static final ObjectMapper M = new ObjectMapper().setPropertyNamingStrategy(${SNAKE});
    Object tree(User u) { return new ObjectMapper().valueToTree(u); } }
    class Reader extends JsonDeserializer<Object> { Object read(String s) throws Exception { return new ObjectMapper().readValue(s, User.class); } }`,
  "one for models beside others for trees, maps and YAML": `class Json { static final ObjectMapper M = new ObjectMapper().setPropertyNamingStrategy(${SNAKE}); }
    class Tool { private final ObjectMapper trees = new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.KEBAB_CASE);
      Object a(String s, Map<String, Object> map) throws Exception { trees.readTree(s); trees.writeValueAsString(map);
        JsonNode node = null; for (String key : map.keySet()) node = node.get(key); trees.writeValueAsString(node);
        new ObjectMapper(new YAMLFactory()).readValue(s, User.class);
        return new ObjectMapper().readValue(s, new TypeReference<Map<String, Object>>() {}); } }`,
};

function wiring(calls: string): string {
  return `class Json { static ObjectMapper make() { ObjectMapper m = new ObjectMapper(); SimpleModule s = new SimpleModule(); ${calls} return m.registerModule(s); } }`;
}

checkServices([
  ...Object.entries(WAYS_TO_A_MAPPER).map(([title, java]): Service => ({
    title,
    java: `${USER} ${java}`,
    cases: IN_SNAKE_CASE,
    says: /^Followed the mapper of p\./,
  })),
  { title: "no mapper", java: USER, options: {}, says: /^Found no mapper/ },
  {
    title: "mapper none",
    java: `${USER} ${WAYS_TO_A_MAPPER["a builder"]}`,
    job: { mapper: "none" },
    cases: [["User", '{"userName":"a","note":null}']],
  },
  {
    title: "one of two mappers of a class",
    java: `${USER} class Json { static ObjectMapper A = new ObjectMapper().setSerializationInclusion(JsonInclude.Include.NON_NULL),
      B = new ObjectMapper().setPropertyNamingStrategy(${SNAKE}); }`,
    job: { mapper: "p.Json#B" },
    cases: IN_SNAKE_CASE,
  },
  {
    title: "features and inclusion",
    java: `${USER} ${wiring(`m.disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.WRAP_EXCEPTIONS);
      m.configure(JsonReadFeature.ALLOW_TRAILING_COMMA.mappedFeature(), !false); m.getFactory().enable(JsonParser.Feature.ALLOW_COMMENTS);
      if (System.getenv("DEBUG") != null) m.enable(SerializationFeature.INDENT_OUTPUT);
      m.setDefaultPropertyInclusion(JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS));`)}`,
    options: {
      ...TIMESTAMPS,
      failOnUnknownProperties: false,
      allowTrailingComma: true,
      allowJavaComments: true,
      serializationInclusion: { value: "NON_NULL", content: "ALWAYS" },
    },
  },
  {
    title: "Jackson 3's builder",
    java: `package p; import tools.jackson.databind.json.JsonMapper; import com.fasterxml.jackson.annotation.*;
      class Box { private String b = "x"; private String a; private String c = "y"; }
      class Json { JsonMapper m = JsonMapper.builder().changeDefaultVisibility(v -> v.withFieldVisibility(JsonAutoDetect.Visibility.ANY))
        .changeDefaultPropertyInclusion(i -> i.withValueInclusion(JsonInclude.Include.NON_NULL)).build(); }`,
    cases: [["Box", '{"c":"z","other":1}', '{"b":"x","c":"z"}']],
    says: /Jackson 3/,
  },
  {
    title: "visibility",
    java: `class Box { private int held; public int getShown() { return 1; } }
      ${wiring(`m.setVisibility(m.getSerializationConfig().getDefaultVisibilityChecker().withGetterVisibility(JsonAutoDetect.Visibility.NONE));
      m.setVisibility(PropertyAccessor.FIELD, JsonAutoDetect.Visibility.ANY);`)}`,
    cases: [["Box", '{"held":2}']],
  },
  {
    title: "a class's own naming strategy wins",
    java: `interface Marked { default int getSomeId() { return 1; } } @JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class) class Base {}
      class Sub extends Base implements Marked { public int twoWords; } record Has(Sub sub) {}
      ${wiring(`m.setPropertyNamingStrategy(${SNAKE});`)}`,
    cases: [["Has", '{"sub":{"two-words":2}}', '{"sub":{"two-words":2,"some-id":1}}']],
  },
  {
    // The texts are those of Jackson 2.22.
    title: "a date format and a time zone",
    java: `record Box<T>(T item) {} record Times(Date plain, @JsonFormat(pattern = "yyyy-MM-dd HH:mm") Date own, @JsonFormat(timezone = "GMT+2") Date zoned,
      @JsonFormat(shape = JsonFormat.Shape.NUMBER) Date number, OffsetDateTime offset, @JsonFormat(pattern = "yyyy-MM-dd HH:mm") Instant instant,
      Map<Date, List<Date>> map, Box<Date> box) {}
      ${wiring('m.setTimeZone(TimeZone.getTimeZone("GMT+8")); m.setDateFormat(new SimpleDateFormat("dd.MM." + "yyyy HH"));')}`,
    cases: [
      [
        "Times",
        '{"plain":1930348800000,"own":1930348800000,"zoned":1930348800000,"number":"04.03.2031 08","offset":"2031-03-04T08:00:00+08:00","instant":1930348800,"map":{"04.03.2031 08":[1930348800000]},"box":{"item":1930348800000}}',
        '{"plain":"04.03.2031 08","own":"2031-03-04 08:00","zoned":"04.03.2031 02","number":1930348800000,"offset":"2031-03-04T08:00:00+08:00","instant":"2031-03-04 08:00","map":{"04.03.2031 08":["04.03.2031 08"]},"box":{"item":"04.03.2031 08"}}',
      ],
    ],
  },
  {
    title: "Jackson's own mapper writes timestamps, whatever its zone",
    java: `record Times(Date at, LocalDate on) {} ${wiring('m.setTimeZone(TimeZone.getTimeZone(ZoneId.of("+08:00")));')}`,
    cases: [["Times", '{"at":"2031-03-04T08:00:00","on":"2031-03-04"}', '{"at":1930348800000,"on":[2031,3,4]}']],
  },
  {
    title: "the zone of the machine keeps a patterned date whole",
    java: `record Times(@JsonFormat(pattern = "yyyy HH") Date at) {} ${wiring("m.setTimeZone(TimeZone.getDefault());")}`,
    cases: [["Times", '{"at":"whatever"}']],
    warns: /time zone .* is not known/,
  },
  {
    title: "Jackson's own serializers",
    java: `record Row(Long id, long count, List<Long> ids, LocalDateTime at, @JsonFormat(pattern = "yyyy-MM-dd HH") LocalDateTime own, LocalDate on, BigDecimal sum) {}
      ${wiring(`s.addSerializer(Long.class, ToStringSerializer.instance).addSerializer(new LocalDateTimeSerializer(DateTimeFormatter.ofPattern("yyyy/MM/dd HH")));
      m.configOverride(LocalDate.class).setFormat(JsonFormat.Value.forPattern("dd.MM.yyyy"));
      m.configOverride(BigDecimal.class).setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.STRING));`)}`,
    cases: [
      [
        "Row",
        '{"id":"1790000000000000001","count":2,"ids":["4"],"at":"2031/03/04 01","own":"2031-03-04 01","on":"04.03.2031","sum":"1.50"}',
      ],
    ],
    says: /a long is a bigint/,
  },
  {
    title: "any other serializer keeps its values whole, and those of subtypes",
    java: `interface Coded {} enum Kind implements Coded { A } record Row(Kind kind, String text, LocalDate on, int count) {}
      class Codes extends JsonSerializer<Coded> {}
      ${wiring(`s.addSerializer(new Codes()); s.addDeserializer(String.class, new JsonDeserializer<String>() {});
      s.addDeserializer(LocalDate.class, new LocalDateDeserializer(DateTimeFormatter.ofPattern("dd.MM.yyyy")));`)}`,
    cases: [
      [
        "Row",
        '{"kind":{"code":1},"text":[1],"on":"2031-03-04","count":"3"}',
        '{"kind":{"code":1},"text":[1],"on":"2031-03-04","count":3}',
      ],
    ],
    warns: /(?=[^]*Codes is a custom)(?=[^]*anonymous JsonDeserializer)(?=[^]*reads LocalDate by the pattern)/,
  },
  {
    title: "mix-ins for inherited members, creators and enums",
    java: `class Base { public String pin; public String getName() { return "n"; } } class Visit extends Base { public Level level; public Point at; }
      enum Level { LOW } final class Point { final int x; Point(int first) { x = first; } public int getX() { return x; } }
      interface Named { @JsonProperty("who") String getName(); } abstract class VisitRules implements Named { @JsonIgnore String pin; }
      enum LevelRules { @JsonProperty("low") LOW } abstract class PointRules { @JsonCreator PointRules(@JsonProperty("x") int a) {} }
      ${wiring("m.addMixIn(Visit.class, VisitRules.class); Map.of(Level.class, LevelRules.class, Point.class, PointRules.class).forEach(m::addMixIn);")}`,
    cases: [
      ["Visit", '{"pin":"1","level":"low","at":{"x":2}}', '{"level":"low","at":{"x":2},"who":"n"}'],
      ["Base", '{"pin":"1"}', '{"pin":"1","name":"n"}'],
    ],
  },
  {
    title: "a serializer modifier that asks for one class keeps only that whole",
    java: `record Secret(String pin) {} record Row(Secret secret, int count) {}
      class Masks extends BeanSerializerModifier { public List<Object> changeProperties(Object config, BeanDescription bean, List<Object> all) {
        if (!Secret.class.isAssignableFrom(bean.getBeanClass())) return all; all.clear(); return all; } }
      ${wiring("s.setSerializerModifier(new Masks());")}`,
    cases: [["Row", '{"secret":"***","count":"1"}', '{"secret":"***","count":1}']],
    warns: /changes how Secret is written/,
  },
  {
    title: "a mix-in for a record",
    java: `${USER} interface Rules { @JsonProperty("login") String userName(); } ${wiring("m.addMixIn(User.class, Rules.class);")}`,
    cases: [["User", '{"login":"a","note":null}']],
  },
  {
    title: "Quarkus's properties",
    java: USER,
    files: { "src/main/resources/application.properties": "quarkus.jackson.property-naming-strategy=SNAKE_CASE" },
    cases: IN_SNAKE_CASE,
  },
  {
    title: "Jackson 3.2 in the build",
    java: "package p; record Count(int n) {}",
    files: { "build.gradle": "dependencies { implementation 'tools.jackson.core:jackson-databind:3.2.0' }" },
    cases: [["Count", "{}", '{"n":0}']],
  },
  {
    title: "registered subtypes",
    java: `@JsonTypeInfo(use = Id.NAME, property = "t") interface Pet {} record Dog() implements Pet {} @JsonTypeName("cat") record Cat() implements Pet {}
      ${wiring('m.registerSubtypes(new NamedType(Dog.class, "dog")); for (Class<?> c : List.of(Cat.class)) s.registerSubtypes(c);')}`,
    cases: [
      ["Pet", '{"t":"dog"}'],
      ["Pet", '{"t":"cat"}'],
    ],
  },
  {
    title: "default typing",
    java: `${USER} ${wiring("m.activateDefaultTyping(m.getPolymorphicTypeValidator(), ObjectMapper.DefaultTyping.NON_FINAL, JsonTypeInfo.As.PROPERTY);")}`,
    options: { ...TIMESTAMPS, defaultTyping: "NON_FINAL" },
  },
  {
    title: "a module from elsewhere",
    java: `${USER} ${wiring("m.registerModule(new com.acme.Extras());")}`,
    warns: /module com\.acme\.Extras/,
  },
  {
    title: "the job's own settings settle what cannot be followed",
    java: `record User(String userName, String note, Date at, long id) {} class Own extends PropertyNamingStrategy { String translate(String n) { return n; } }
      ${wiring("m.setPropertyNamingStrategy(new Own()); m.setAnnotationIntrospector(new Mine());")}`,
    job: {
      mapperSettings: {
        propertyNamingStrategy: "SNAKE_CASE",
        serializationInclusion: "NON_NULL",
        dateFormat: "yyyy HH",
        timeZone: "GMT+8",
        features: { FAIL_ON_UNKNOWN_PROPERTIES: false },
        formats: { long: { shape: "STRING" } },
        ignore: ["p.Json#setAnnotationIntrospector"],
      },
    },
    cases: [["User", '{"user_name":"a","at":0,"id":7,"x":1}', '{"user_name":"a","at":"1970 08","id":"7"}']],
  },
  {
    title: "Gson",
    java: `package p; import com.google.gson.*; import com.google.gson.annotations.*;
      class Job { @SerializedName(value = "id", alternate = "key") private String jobId; private State lastState; private String note; }
      enum State { @SerializedName("done") DONE }
      class Json { static Gson GSON = new GsonBuilder().setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES).create(); }`,
    cases: [["Job", '{"key":"j","last_state":"done","x":1}', '{"last_state":"done","id":"j"}']],
    says: /Gson/,
  },
  {
    title: "Fastjson",
    java: `package p; import com.alibaba.fastjson2.annotation.JSONField;
      class Job { @JSONField(name = "id") public String jobId; @JSONField(serialize = false) public String pin; }`,
    cases: [["Job", '{"id":"j","pin":"1"}', '{"id":"j"}']],
    says: /Fastjson/,
  },
]);
