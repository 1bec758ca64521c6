import { presets } from "polymapper";
import { bootPom, checkServices, type Service } from "./services.js";

const USER = "record User(String userName, String note) {}";
const SNAKE = "PropertyNamingStrategies.SNAKE_CASE";
const BOOT = bootPom("3.4.1");
const RESOURCES = "src/main/resources";
const SNAKE_YAML = "spring:\n  jackson:\n    property-naming-strategy: SNAKE_CASE\n";
const KEBAB = "spring.jackson.property-naming-strategy=KEBAB_CASE\n";
const PLAIN = [["User", '{"userName":"a","note":null,"x":1}', '{"userName":"a","note":null}']] as const;
const IN_SNAKE_CASE = [["User", '{"user_name":"a","note":null}']] as const;

const BEANS: Record<string, string> = {
  "a customizer": `@Bean Jackson2ObjectMapperBuilderCustomizer c() { return b -> b.propertyNamingStrategy(${SNAKE}); }`,
  "an anonymous customizer": `@Bean Jackson2ObjectMapperBuilderCustomizer c() { return new Jackson2ObjectMapperBuilderCustomizer() {
    public void customize(Jackson2ObjectMapperBuilder b) { b.postConfigurer(m -> m.findAndRegisterModules().setPropertyNamingStrategy(${SNAKE})); } }; }`,
  "a customizer that is a component": `@Component static class C implements Jackson2ObjectMapperBuilderCustomizer {
    public void customize(Jackson2ObjectMapperBuilder b) { b.propertyNamingStrategy(${SNAKE}); } }`,
  "a mapper from Boot's builder": `@Bean ObjectMapper m(Jackson2ObjectMapperBuilder b) { return b.createXmlMapper(false).build().setPropertyNamingStrategy(${SNAKE}); }`,
  "a builder": `@Bean Jackson2ObjectMapperBuilder b() { return new Jackson2ObjectMapperBuilder().propertyNamingStrategy(${SNAKE}); }`,
  "the primary mapper": `@Bean ObjectMapper other() { return new ObjectMapper(); }
    @Bean @Primary ObjectMapper m() { return new ObjectMapper().setPropertyNamingStrategy(${SNAKE}); }`,
  "an injected mapper": `@Autowired ObjectMapper m; @PostConstruct void init() { m.setPropertyNamingStrategy(${SNAKE}); }`,
  "a converter": `@Bean MappingJackson2HttpMessageConverter c() { return new MappingJackson2HttpMessageConverter(Jackson2ObjectMapperBuilder.json().propertyNamingStrategy(${SNAKE}).build()); }`,
  "a converter that is put first": `public void extendMessageConverters(List<HttpMessageConverter<?>> all) { var c = new MappingJackson2HttpMessageConverter();
    c.setObjectMapper(new ObjectMapper().setPropertyNamingStrategy(${SNAKE})); all.add(0, c); }`,
  "the mapper of Boot's converter": `public void extendMessageConverters(List<HttpMessageConverter<?>> all) { for (var each : all)
    if (each instanceof MappingJackson2HttpMessageConverter c) c.getObjectMapper().setPropertyNamingStrategy(${SNAKE}); }`,
};

const FILES: Record<string, Record<string, string | Uint8Array>> = {
  YAML: { "application.yml": `info.version: @project.version@\n${SNAKE_YAML}` },
  "YAML in UTF-16": { "application.yaml": Buffer.from(`\ufeff${SNAKE_YAML}`, "utf16le") },
  "relaxed names and a placeholder": {
    "application.properties": "spring.jackson.propertyNamingStrategy : ${NAMES:\\\n  SNAKE_CASE} \r\n",
  },
  "a strategy's class": {
    "config/application.properties":
      "spring.jackson.property-naming-strategy=com.fasterxml.jackson.databind.PropertyNamingStrategies$SnakeCaseStrategy",
  },
  "documents of other profiles": {
    "application.yml": `${SNAKE_YAML}---\nspring.config.activate.on-profile: prod\n${KEBAB.replace("=", ": ")}`,
    "application-prod.properties": KEBAB,
  },
  "the active profile": {
    "application.properties": `${KEBAB}spring.profiles.active=dev`,
    "application-dev.yml": SNAKE_YAML,
  },
  "an import": {
    "application.properties": `${KEBAB}spring.config.import=optional:classpath:json.yml`,
    "json.yml": SNAKE_YAML,
  },
};

const TILE = '@Data class Tile { @JsonProperty("tag") private String eTag; private int xOffset; }';
const lombok = (version: string): string =>
  `dependencies { compileOnly "org.projectlombok:lombok:$v" }\next { v = '${version}' }`;
const BOOT_4: Record<string, Record<string, string>> = {
  "a parent of the project's own": {
    "pom.xml": "<project><parent><artifactId>top</artifactId><relativePath>top</relativePath></parent></project>",
    "top/pom.xml": `<project><artifactId>top</artifactId><properties><boot>4.0.2</boot></properties><dependencyManagement><dependencies><dependency>
      <groupId>org.springframework.boot</groupId><artifactId>spring-boot-dependencies</artifactId><version>\${boot}</version>
      </dependency></dependencies></dependencyManagement></project>`,
  },
  Gradle: {
    "build.gradle":
      "plugins {\n // id 'org.springframework.boot' version '3.0.0'\n id 'org.springframework.boot' version '4.0.2'\n}",
  },
  "a version catalog": {
    "build.gradle.kts": "plugins { alias(libs.plugins.spring.boot) }",
    "gradle/libs.versions.toml":
      '[versions]\nboot = "4.1.0"\n[plugins]\nspring-boot = { id = "org.springframework.boot", version.ref = "boot" }',
  },
};

function resources(files: Record<string, string | Uint8Array>): Service["files"] {
  return {
    ...BOOT,
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`${RESOURCES}/${name}`, text])),
  };
}

checkServices([
  ...Object.entries(BEANS).map(([title, beans]): Service => ({
    title,
    java: `${USER} @Configuration class Config { ${beans} }`,
    files: resources({ "application.properties": KEBAB }),
    cases: IN_SNAKE_CASE,
  })),
  ...Object.entries(FILES).map(([title, files]): Service => ({
    title,
    java: USER,
    files: resources(files),
    cases: IN_SNAKE_CASE,
  })),
  ...Object.entries(BOOT_4).map(([title, files]): Service => ({
    title,
    java: USER,
    files,
    options: presets.jackson3,
    says: /Spring Boot.*Jackson 3/,
  })),
  {
    title: "Boot's mapper wins over others, and over beans of other profiles and converters that are never asked",
    java: `${USER} @SpringBootApplication class App { static final ObjectMapper M = new ObjectMapper().setPropertyNamingStrategy(${SNAKE});
      @Bean @Profile("test") ObjectMapper m() { return M; } @Bean @ConditionalOnProperty("snake") ObjectMapper n() { return M; }
      public void extendMessageConverters(List<HttpMessageConverter<?>> all) { all.add(new MappingJackson2HttpMessageConverter(M)); } }`,
    files: BOOT,
    cases: PLAIN,
    options: presets.springBoot,
    says: /^Followed Spring Boot's mapper of p\.App \(Jackson 2\)\. --mapper can choose another, such as p\.App#M\.$/,
  },
  {
    title: "a method that only Spring can have given its builder",
    java: `${USER} class Wiring { static void apply(Jackson2ObjectMapperBuilder b) { b.propertyNamingStrategy(${SNAKE}); } }`,
    files: BOOT,
    job: { mapper: "p.Wiring" },
    cases: IN_SNAKE_CASE,
  },
  {
    title: "a mapper bean from nothing has none of Boot's settings",
    java: "record Day(LocalDate someDay) {} @Configuration class Config { @Bean ObjectMapper m() { return new ObjectMapper().findAndRegisterModules(); } }",
    files: resources({ "application.yml": SNAKE_YAML }),
    cases: [["Day", '{"someDay":[2031,3,4]}']],
  },
  {
    title: "@EnableWebMvc",
    java: `${USER} @Configuration @EnableWebMvc class Web {}`,
    files: resources({ "application.yml": SNAKE_YAML }),
    cases: PLAIN,
    says: /Web turns/,
  },
  {
    title: "features, visibility and dates in properties",
    java: "class Row { private Date at; private String note; }",
    files: resources({
      "application.yml": `spring.jackson:\n  date-format: yyyy-MM-dd HH:mm\n  time-zone: GMT+8\n  default-property-inclusion: non-null\n  visibility.field: any
  mapper: { "[ACCEPT_CASE_INSENSITIVE_PROPERTIES]": on }`,
    }),
    cases: [["Row", '{"AT":0}', '{"at":"1970-01-01 08:00"}']],
  },
  {
    title: "module beans, values from properties, and nested components",
    java: `record Row(LocalDate on, Long id, Money sum) {} record Money(int cents) {}
      @JsonComponent class MoneyJson { static class Out extends JsonSerializer<Money> {} }
      @Configuration class Config { @org.springframework.beans.factory.annotation.Value("\${app.day:yyyy}") String day;
        @Bean Module ids() { return new SimpleModule().addSerializer(Long.class, new ToStringSerializer()); }
        @Bean Jackson2ObjectMapperBuilderCustomizer c() { return b -> b.serializers(new LocalDateSerializer(DateTimeFormatter.ofPattern(day))); } }`,
    files: resources({ "application.properties": "app.day=dd.MM.yyyy" }),
    cases: [["Row", '{"on":"04.03.2031","id":"7","sum":"5 EUR"}']],
    warns: /Out is a custom/,
  },
  {
    title: "Boot 4's customizer and mix-in",
    java: `package p; import com.fasterxml.jackson.annotation.*; ${USER} @JacksonMixin(type = User.class) interface Rules { @JsonIgnore String note(); }
      @Configuration class Config { @Bean JsonMapperBuilderCustomizer c() { return b -> b.propertyNamingStrategy(${SNAKE}); } }`,
    files: bootPom("4.0.2"),
    cases: [["User", '{"user_name":"a"}']],
  },
  {
    title: "a Lombok that copies annotations",
    java: TILE,
    files: { "build.gradle": lombok("1.18.30") },
    cases: [["Tile", '{"tag":"a"}', '{"xoffset":0,"tag":"a"}']],
  },
  {
    title: "a Lombok that does not",
    java: TILE,
    files: { "build.gradle": lombok("1.18.42") },
    cases: [["Tile", '{"tag":"a"}', '{"etag":"a","xoffset":0,"tag":"a"}']],
  },
]);
