/** Runs the module, one call after another. */
import type { FromWorker, ToWorker } from "./types";

type Module = Record<string, (...args: unknown[]) => unknown> & {
  FS: { writeFile(name: string, bytes: Uint8Array): void; unlink(name: string): void; mkdir(name: string): void; chdir(name: string): void };
};
type Instantiate = (imports: WebAssembly.Imports, take: (instance: WebAssembly.Instance) => void) => object;
declare function loadModule(options: { instantiateWasm: Instantiate }): Promise<Module>;

const post = (message: FromWorker): void => postMessage(message);
const crash = (cause: unknown): void => post({ crash: String(cause) });
let loaded: Promise<Module>;

async function load(compiled: WebAssembly.Module): Promise<Module> {
  const instantiateWasm: Instantiate = (imports, take) => WebAssembly.instantiate(compiled, imports).then(take, crash);
  const module = await loadModule({ instantiateWasm });
  module.FS.mkdir("/files");
  module.FS.chdir("/files");
  return module;
}

async function take(message: ToWorker): Promise<void> {
  if ("module" in message) loaded = load(message.module);
  const module = await loaded;
  if ("file" in message) {
    if (message.bytes) module.FS.writeFile(message.file, message.bytes);
    else module.FS.unlink(message.file);
  }
  if ("call" in message) {
    const progress = message.call === "run" ? [(share: number) => post({ share })] : [];
    post({ value: module[message.call](...message.args, ...progress) });
  }
}

onmessage = (event: MessageEvent<ToWorker>) => take(event.data).catch(crash);
