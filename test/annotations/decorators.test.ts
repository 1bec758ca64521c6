import { MapperPool } from "polymapper/pool";
import { expect, test } from "vitest";
import { inBothTiers } from "../support.js";

const INPUT = '{"@id":8,"link":9,"children":[{"@id":9}],"tags":["old"]}';
const WRITTEN =
  '{"@id":1,"children":[{"@id":2,"children":[],"tags":["new"],"meta":{}}],"link":2,"tags":["new","old"],"meta":{}}';

// The query makes a second module of the file, with the name that selects legacy decorators.
for (const path of ["./decorated.ts", "./decorated.ts?as.legacy.ts"]) {
  const { Folder } = await import(path);

  inBothTiers(`the annotations as decorators of ${path}`, (newMapper) => {
    const mapper = newMapper({ inject: { owner: "ada" } });

    function check(folder: any): void {
      expect([folder.link === folder.children[0], folder.link.parent === folder, folder.owner]).toEqual([
        true,
        true,
        "ada",
      ]);
      expect(mapper.writeValueAsString(folder)).toBe(WRITTEN);
    }

    test("read and write", () => {
      const folder = mapper.readValue(INPUT, Folder);
      check(folder);
      const json = mapper.writeValueAsString(folder, Folder, { view: class Public {} });
      expect(json).toBe('{"@id":1,"children":[{"@id":2,"children":[]}],"link":2}');
    });

    test("read in a pool", async () => {
      const pool = new MapperPool(mapper, { threads: 1 });
      try {
        const folders = [await pool.readValue(INPUT, Folder)];
        for await (const batch of pool.readBatches([`${INPUT}\n${INPUT}\n`], Folder)) folders.push(...batch);
        expect(folders).toHaveLength(3);
        folders.forEach(check);

        const options = { view: class Public {} };
        const viewed = [await pool.readValue(INPUT, Folder, options)];
        for await (const batch of pool.readBatches([INPUT], Folder, options)) viewed.push(...batch);
        for await (const folder of mapper.readValues([INPUT], Folder, options)) viewed.push(folder);
        expect(viewed.map(({ tags }: any) => tags)).toEqual([["new"], ["new"], ["new"]]);
        expect(() => pool.map([], "task.mjs", options)).toThrow("map takes no view");
      } finally {
        await pool.close();
      }
    });
  });
}
