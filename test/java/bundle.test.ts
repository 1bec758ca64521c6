import { build } from "esbuild";
import { expect, test } from "vitest";

async function bundled(contents: string): Promise<string> {
  const stdin = { contents, resolveDir: import.meta.dirname };
  const { outputFiles } = await build({ stdin, bundle: true, write: false, format: "esm" });
  return outputFiles[0].text;
}

test("a bundle has only the Java types that it uses", async () => {
  const code = await bundled('import * as java from "polymapper/java"; export const type = java.uuid;');
  expect(code).toContain("a UUID such as");
  expect(code).not.toMatch(/a duration such as|a valid date|DateTimeFormat|a UTF-16 unit/);
});

test("the main entry brings neither the Java types nor validation", async () => {
  const code = await bundled('export * from "polymapper";');
  expect(code).toContain("ObjectMapper");
  expect(code).not.toMatch(/a UUID such as|must not be blank/);
});
