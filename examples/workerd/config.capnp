# From the repository's root, after `npm run build`:
#   npx esbuild examples/workerd/worker.js --bundle --format=esm --external:polymapper/core.wasm --outdir=build/workerd
#   npx workerd serve examples/workerd/config.capnp
#   curl 127.0.0.1:8080 -d '{"id":9007199254740993,"cents":[250,1000]}'
using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  services = [(name = "main", worker = .worker)],
  sockets = [(name = "http", address = "127.0.0.1:8080", http = (), service = "main")],
);

const worker :Workerd.Worker = (
  modules = [
    (name = "worker.js", esModule = embed "../../build/workerd/worker.js"),
    (name = "polymapper/core.wasm", wasm = embed "../../dist/core.wasm"),
  ],
  compatibilityDate = "2026-01-01",
);
