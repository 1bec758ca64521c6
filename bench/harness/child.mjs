// node child.mjs <suite's URL> <case> <milliseconds>
// Runs one race and prints its result as JSON. A suite's `prepare` compares the results before anything is timed.
import { measure } from "./measure.mjs";

const [suite, name, milliseconds] = process.argv.slice(2);
const { prepare } = await import(suite);
console.log(JSON.stringify(await measure(await prepare(name), Number(milliseconds))));
