// `npm run example:orders` in a clone. To use this folder elsewhere:
//   npm install polymapper vite
//   npx polymapper generate java --out model --non-null
//   npx vite
// polymapper needs no setting here. The plugin only stands in for the Java service.
import { text } from "node:stream/consumers";

const events = [
  '{"kind":"placed","article":"Teapot","count":1}',
  '{"kind":"paid","amount":24.90}',
  '{"kind":"shipped","arrival":"2031-03-04"}',
];

async function service(request, response) {
  const index = Number(request.url.slice(1));
  if (request.method === "PUT" && index in events) events[index] = await text(request);
  response.setHeader("content-type", "application/json").end(`[${events.join()}]`);
}

export default {
  server: { host: "127.0.0.1" },
  plugins: [{ name: "service", configureServer: ({ middlewares }) => void middlewares.use("/api/events", service) }],
};
