// The types of Spring, the JDK and Joda-Time that the generator knows, and interfaces that only a proxy implements.
import { ObjectMapper, t, type TypeLike } from "polymapper";
import { beforeAll, describe, expect, test } from "vitest";
import { roundTrip } from "./rules.js";
import { javaFile, Workspace, type Exports } from "./workspace.js";

const IMPORTS = `import org.springframework.data.domain.*; import org.springframework.http.*;
  import org.springframework.hateoas.RepresentationModel; import org.springframework.hateoas.EntityModel;
  import org.springframework.hateoas.CollectionModel; import com.fasterxml.jackson.datatype.jsr310.deser.*;
  import com.fasterxml.jackson.databind.ser.std.*;`;

const JAVA = `
  record Hit(long id) {}
  record Link(int own) {}
  record Search(Page<Hit> hits, Slice<Hit> more) {}
  @org.springframework.web.bind.annotation.RestController
  class Api { public org.springframework.data.web.PagedModel<Hit> list() { return null; } }
  class RestPage<T> extends PageImpl<T> {
    @JsonCreator RestPage(@JsonProperty("content") List<T> rows, @JsonProperty("number") int number,
        @JsonProperty("size") int size, @JsonProperty("totalElements") long total) {
      super(rows, PageRequest.of(number, size), total); } }
  class OutOfCredit extends ProblemDetail { public int balance; }
  class Account extends RepresentationModel<Account> { public String owner; }
  record Hal(EntityModel<Hit> one, CollectionModel<EntityModel<Hit>> all) {}
  class Refused extends IllegalArgumentException { private final int code;
    public Refused(String message, int code) { super(message); this.code = code; } public int getCode() { return code; } }
  class Unused extends RuntimeException {}
  record Failure(HttpStatus status, Refused refused, Exception other) {}
  record Guarded(int n) { Guarded { if (n < 0) throw new Refused("negative", n); } }
  record Sql(java.sql.Date day, java.sql.Time time, @JsonFormat(pattern = "dd.MM.yyyy") java.sql.Date shown) {}
  record Entries(Map.Entry<String, Hit> first, List<AbstractMap.SimpleEntry<Integer, String>> rest) {}
  record Joda(org.joda.time.DateTime at, org.joda.time.LocalDate day, org.joda.time.LocalTime time,
    org.joda.time.LocalDateTime local, org.joda.time.Duration took, @JsonFormat(pattern = "YYYY ZZ") org.joda.time.DateTime text) {}
  class Stay { @JsonDeserialize(using = LocalDateDeserializer.class) public LocalDate from; }

  interface Named { String getName(); }
  interface Person<T> extends Named { @JsonProperty("years") int getAge(); T getExtra(); @JsonIgnore String getSecret();
    default String getGreeting() { return "Hi " + getName(); } }
  record People(List<Person<Hit>> people, Named first) {}
  interface HitDao { List<Hit> getAll(); void save(Hit hit); }
  class OnCloud implements org.springframework.context.annotation.Condition { public String getName() { return "x"; } }

  class Row { @JsonSerialize(using = ToStringSerializer.class) public Long id;
    @JsonFormat(shape = JsonFormat.Shape.STRING) public List<Long> ids; @JsonFormat(shape = JsonFormat.Shape.STRING) public long last = 5;
    public long count; public boolean isSaved() { return last > 9007199254740992L; } }`;

const SORT = '"sort":{"empty":true,"sorted":false,"unsorted":true}';
const THROWN = '"cause":null,"stackTrace":[],"message":"m","suppressed":[],"localizedMessage":"m"';
const FRAME = `{"classLoaderName":null,"moduleName":null,"moduleVersion":null,"methodName":"f","fileName":"A.java","lineNumber":1,"nativeMethod":false,"className":"A"}`;
const TIMESTAMPS = { writeDatesAsTimestamps: true, writeDurationsAsTimestamps: true };

let model: Exports;
let warnings: string;

beforeAll(async () => {
  const workspace = new Workspace({ "java/All.java": javaFile(IMPORTS + JAVA) });
  warnings = workspace.generate({ sources: ["java"], out: "src" });
  workspace.write({
    "src/use.ts": `import type { Account, Search } from "./index.js";
      export const id = (search: Search): number | undefined => search.hits?.content?.[0]?.id;
      export const links = (account: Account) => [account._links?.get("self") ?? []].flat().map(({ href }) => href);`,
  });
  workspace.compile();
  model = await workspace.load("index.js");
});

const read = (json: string, type: TypeLike): any => new ObjectMapper().readValue(json, type);

test("none of them needs a warning", () => {
  expect(warnings).toBe("");
});

describe.each([true, false])("with codegen %s", (codegen) => {
  test.each<[string, string, object?]>([
    [
      "Search",
      `{"hits":{"content":[{"id":7}],"number":0,"size":20,"numberOfElements":1,"first":true,"last":true,"empty":false,"pageable":{"pageNumber":0,${SORT}},${SORT},"totalElements":1,"totalPages":1},"more":{"content":[],"pageable":"INSTANCE","sort":[],"newer":1}}`,
    ],
    ["Search", '{"hits":{"content":[],"page":{"size":20,"number":0,"totalElements":0,"totalPages":0}},"more":null}'],
    ["PagedModel", '{"content":[1],"page":{"size":20,"number":0,"totalElements":1,"totalPages":1}}'],
    ["RestPage", '{"content":["a"],"number":0,"size":20,"totalElements":1,"last":true}'],
    ["OutOfCredit", '{"type":"about:blank","title":"Forbidden","status":403,"balance":30,"accounts":["a"]}'],
    ["Account", '{"owner":"kit","_links":{"self":{"href":"/a"},"items":[{"href":"/i{?n}","templated":true}]}}'],
    ["Account", '{"owner":"kit","links":[{"rel":"self","href":"/a"}]}'],
    ["Hal", '{"one":{"id":1,"_links":{"self":{"href":"/1"}}},"all":{"_embedded":{"hits":[{"id":2}]}}}'],
    [
      "Failure",
      `{"status":"NOT_FOUND","refused":{${THROWN},"code":3},"other":{"cause":{${THROWN},"more":1},"stackTrace":[${FRAME}],"message":null,"suppressed":[],"localizedMessage":null}}`,
    ],
    ["Sql", '{"day":"1971-02-05","time":"01:02:03","shown":"05.02.1971"}'],
    ["Sql", '{"day":34556400000,"time":null,"shown":null}', TIMESTAMPS],
    ["Entries", '{"first":{"a":{"id":1}},"rest":[{"1":"x"}]}'],
    [
      "Joda",
      '{"at":"2031-03-04T05:06:07.000Z","day":"2031-03-04","time":"15:00:00.000","local":"2031-03-04T15:00:00.120","took":"PT-0.050S","text":"2031 +01:00"}',
      { writeDurationsAsTimestamps: false },
    ],
    [
      "Joda",
      '{"at":1930367167000,"day":[2031,3,4],"time":[15,0,0,0],"local":[2031,3,4,15,0,0,120],"took":90500,"text":null}',
      TIMESTAMPS,
    ],
    [
      "People",
      '{"people":[{"name":"Kit","years":3,"extra":{"id":1},"greeting":"Hi Kit"}],"first":{"name":"Ada","years":4}}',
    ],
    ["Row", '{"id":"1912345678901234567","ids":["9007199254740993"],"last":"9007199254740993","count":1,"saved":true}'],
  ])("%s keeps %s", (type, json, options) => {
    expect(JSON.parse(roundTrip(model[type], json, { codegen, ...options }))).toEqual(JSON.parse(json));
  });
});

test("what they hold has its type", () => {
  expect(read('{"content":[{"id":7}]}', t.generic(model.Page as never, model.Hit)).content[0]).toBeInstanceOf(
    model.Hit,
  );
  expect(read('{"one":{"id":1}}', model.Hal).one.content).toBeInstanceOf(model.Hit);
  expect(read('{"first":{"a":{"id":1}}}', model.Entries).first.get("a")).toBeInstanceOf(model.Hit);
  expect(read('{"local":[2031,3,4,15,0,0,120],"took":90500}', model.Joda)).toMatchObject({
    local: "2031-03-04T15:00:00.120",
    took: "PT90.500S",
  });
  expect(read('{"from":[2031,3,4]}', model.Stay).from).toBe("2031-03-04");
  expect(read('{"id":"7","count":7}', model.Row)).toMatchObject({ id: 7n, last: 5n, count: 7 });
  const [person] = read('{"people":[{"extra":{"id":1},"secret":"s"}]}', model.People).people;
  expect(person).toBeInstanceOf(model.Person);
  expect(person.extra).toBeInstanceOf(model.Hit);
});

test("bad values are refused", () => {
  expect(roundTrip(model.Joda, '{"time":[15,0,0,1000]}')).toBe("InvalidFormatError");
  expect(roundTrip(model.Joda, '{"took":"PT1H"}')).toBe("InvalidFormatError");
  expect(roundTrip(model.Row, '{"id":"9223372036854775808"}')).toBe("InputCoercionError");
  expect(roundTrip(model.Guarded, '{"n":-1}')).toBe("ValueInstantiationError");
});

test("a type of the sources keeps its name, and the parts of the service are left out", () => {
  expect(roundTrip(model.Link, '{"own":1}')).toBe('{"own":1}');
  expect(Object.keys(model).filter((name) => /^(Api|Unused|HitDao|OnCloud)/.test(name))).toEqual([]);
});
