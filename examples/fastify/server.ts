// A server that reads a union of requests from the raw body. See main.ts for how to run it.
import Fastify, { type FastifyInstance } from "fastify";
import { InvalidDefinitionError, JsonProcessingError, ObjectMapper, t, type Infer } from "polymapper";

const Command = t.union({
  property: "type",
  subtypes: {
    deposit: t.object({ account: t.string, cents: t.long }),
    transfer: t.object({ from: t.string, to: t.array(t.object({ account: t.string, cents: t.long })) }),
    balance: t.object({ account: t.string }),
  },
});
type Command = Infer<typeof Command>;

export function createServer(): FastifyInstance {
  const reader = new ObjectMapper().readerFor(Command);
  const balances = new Map<string, number>();
  const add = (account: string, cents: number): number => {
    const balance = (balances.get(account) ?? 0) + cents;
    balances.set(account, balance);
    return balance;
  };

  function execute(command: Command): { balance: number } {
    switch (command.type) {
      case "deposit":
        return { balance: add(command.account, command.cents) };
      case "transfer":
        for (const { account, cents } of command.to) {
          add(command.from, -cents);
          add(account, cents);
        }
        return { balance: add(command.from, 0) };
      case "balance":
        return { balance: balances.get(command.account) ?? 0 };
      default:
        // A new subtype stops the build here until it has a case.
        return command satisfies never;
    }
  }

  const server = Fastify();
  // The bytes go to polymapper as they came; Fastify's own JSON.parse never runs.
  server.removeAllContentTypeParsers();
  server.addContentTypeParser("application/json", { parseAs: "buffer" }, (_request, body, done) => done(null, body));
  server.post<{ Body: Buffer | undefined }>("/commands", (request) => execute(reader.readValue(request.body ?? "")));
  server.setErrorHandler((error, _request, reply) => {
    // A wrong model is the server's fault, not the client's.
    if (!(error instanceof JsonProcessingError) || error instanceof InvalidDefinitionError) throw error;
    return reply.code(400).send({ error: error.name, ...error.issues[0] });
  });
  return server;
}
