import { expect, test } from "vitest";
import { javaFile, Workspace } from "./workspace.js";

test("JSON.stringify follows a generated model and its service's mapper, before any mapper exists", async () => {
  const workspace = new Workspace({
    "java/User.java": javaFile(`
      @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind") class Account { public String note; }
      @JsonTypeName("user") class User extends Account {
        @JsonProperty("e_mail") public String email = "a@b.c";
        @JsonProperty(access = WRITE_ONLY) public String password = "hunter2";
      }`),
    "java/Json.java": javaFile(`
      import com.fasterxml.jackson.databind.ObjectMapper;
      class Json {
        static final ObjectMapper MAPPER = new ObjectMapper().setSerializationInclusion(JsonInclude.Include.NON_NULL);
      }`),
    "src/use.ts": `
      import { User } from "./model/index.js";
      export const keys: Record<keyof User, 1> = { kind: 1, note: 1, email: 1, password: 1 };
      export const text = JSON.stringify([new User()]);`,
  });
  workspace.generate({ sources: ["java"], out: "src/model" });
  workspace.compile();
  expect((await workspace.load<{ text: string }>("use.js")).text).toBe('[{"kind":"user","e_mail":"a@b.c"}]');
});
