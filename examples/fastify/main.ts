// After `npm run build`:
//   npx esbuild examples/fastify/main.ts --bundle --packages=external --format=esm | node --input-type=module
//   curl localhost:3000/commands -H 'content-type: application/json' -d '{"type":"deposit","account":"a","cents":5}'
import { createServer } from "./server.js";

console.log(`Listening on ${await createServer().listen({ host: "127.0.0.1", port: 3000 })}`);
