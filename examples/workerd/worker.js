// A Cloudflare Worker. workerd compiles no WebAssembly from bytes, so the core comes as a module of its own.
import { ObjectMapper, presets, t, useCoreModule } from "polymapper";
import core from "polymapper/core.wasm";

useCoreModule(core);

const mapper = new ObjectMapper(presets.strict);
const reader = mapper.readerFor(t.object({ id: t.bigint, cents: t.array(t.int) }));
const writer = mapper.writerFor(t.object({ id: t.bigint, total: t.long }));

export default {
  async fetch(request) {
    const result = reader.tryReadValue(await request.arrayBuffer());
    if (!result.ok) return Response.json({ issues: result.error.issues }, { status: 400 });
    const { id, cents } = result.value;
    const body = writer.writeValueAsBytes({ id, total: cents.reduce((sum, each) => sum + each, 0) });
    return new Response(body, { headers: { "content-type": "application/json" } });
  },
};
