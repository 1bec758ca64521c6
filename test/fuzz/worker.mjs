// Runs cases in a process of its own, which main.mjs ends if it hangs or swells.
import { runCase } from "./case.mjs";

process.on("message", async ({ seed, number }) => {
  const tally = {};
  const finding = await runCase(seed, number, tally);
  process.send({ finding, tally, residentBytes: process.memoryUsage.rss() });
});
process.on("disconnect", () => process.exit());
process.send("ready");
