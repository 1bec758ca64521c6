// npm run playground. PORT chooses the port; without it, any free one is taken.
import { spawn } from "node:child_process";
import { startPlayground } from "./server.mjs";

const OPENERS = { darwin: "open", win32: "explorer" };

const { url } = await startPlayground(Number(process.env.PORT ?? 0));
console.log(`The playground is at ${url} until you press Ctrl-C.`);
if (process.stdout.isTTY) {
  // Where there is no desktop, the printed address has to do.
  spawn(OPENERS[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}
