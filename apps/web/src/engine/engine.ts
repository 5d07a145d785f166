/** The page's side of the worker. Work is stopped by ending the worker; the next call starts another. */
import { element } from "../dom";
import type { Answer, Flags, FromWorker, ToWorker } from "./types";

export class Stopped extends Error {}

export async function compile(): Promise<WebAssembly.Module> {
  const packed = atob(element("module").textContent);
  const bytes = new Uint8Array(packed.length).map((_, i) => packed.charCodeAt(i));
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

export class Engine {
  onProgress?: (share: number) => void;
  private worker?: Worker;
  private readonly script = URL.createObjectURL(new Blob([element("worker").textContent], { type: "text/javascript" }));
  private readonly files = new Map<string, Uint8Array>();
  private waiting: { resolve(value: never): void; reject(cause: Error): void }[] = [];

  constructor(private readonly module: WebAssembly.Module) {}

  call<Value>(call: string, ...args: unknown[]): Promise<Value> {
    this.post({ call, args });
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  run<Values = unknown>(command: string, flags: Flags): Promise<Answer<Values>> {
    return this.call("run", command, flags);
  }

  putFile(file: string, bytes: Uint8Array): void {
    this.post({ file, bytes });
    this.files.set(file, bytes);
  }

  clearFiles(): void {
    for (const file of this.files.keys()) this.post({ file });
    this.files.clear();
  }

  stop(cause: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.splice(0)) reject(cause);
  }

  private post(message: ToWorker): void {
    if (!this.worker) {
      const worker = (this.worker = new Worker(this.script));
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => worker === this.worker && this.take(data);
      worker.onerror = (event) => this.stop(new Error(event.message));
      this.post({ module: this.module });
      this.files.forEach((bytes, file) => this.post({ file, bytes }));
    }
    this.worker.postMessage(message);
  }

  private take(message: FromWorker): void {
    if ("share" in message) this.onProgress?.(message.share);
    else if ("crash" in message) this.stop(new Error(message.crash));
    else this.waiting.shift()?.resolve(message.value as never);
  }
}
