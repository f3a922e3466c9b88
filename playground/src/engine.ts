// The WebAssembly module, with a file system in memory.

import { ConsoleStdout, Directory, File, type Inode, OpenFile, PreopenDirectory, WASI, wasi as codes } from "@bjorn3/browser_wasi_shim";
import type { Request } from "./messages";

/** All that scripts write to files counts, also what they overwrite. */
const MOST_WRITTEN = 128 << 20;

/** Gives false if no more output is wanted. */
export type Show = (text: string, isWarning: boolean) => boolean;

export class Engine {
  private readonly root = new PreopenDirectory("/", new Map());
  private readonly answer: Uint8Array[] = [];
  private readonly wasi = new WASI(
    [],
    [],
    [new OpenFile(new File([])), new ConsoleStdout((bytes) => this.answer.push(bytes.slice())), new ConsoleStdout(() => {}), this.root],
    { debug: false },
  );
  private exports!: { memory: WebAssembly.Memory; answer(): void };

  static async start(module: WebAssembly.Module, show: Show): Promise<Engine> {
    const engine = new Engine();
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    const page = {
      show: (at: number, length: number, isWarning: number): boolean => {
        const text = decoder.decode(new Uint8Array(engine.exports.memory.buffer, at >>> 0, length));
        // eslint-disable-next-line no-control-regex -- Console moves a terminal's cursor by these.
        return show(text.replace(/\x1b\[[0-?]*[@-~]|\x07/g, ""), isWarning !== 0);
      },
    };
    // The shim does not know links, and this is how a system says that a path is none.
    const path_readlink = (): number => codes.ERRNO_INVAL;
    const wasi_snapshot_preview1 = { ...engine.wasi.wasiImport, path_readlink, fd_write: engine.boundedWrite() };
    const instance = await WebAssembly.instantiate(module, { wasi_snapshot_preview1, page });
    engine.exports = instance.exports as Engine["exports"];
    engine.wasi.initialize({ exports: engine.exports });
    return engine;
  }

  private boundedWrite(): (file: number, pieces: number, count: number, written: number) => unknown {
    let total = 0;
    return (file, pieces, count, written) => {
      const memory = new DataView(this.exports.memory.buffer);
      for (let piece = 0; piece < count && file > 2; piece++) total += memory.getUint32((pieces >>> 0) + 8 * piece + 4, true);
      return file > 2 && total > MOST_WRITTEN ? codes.ERRNO_NOSPC : this.wasi.wasiImport.fd_write(file, pieces, count, written);
    };
  }

  put(path: string, content: Uint8Array): void {
    const names = path.split("/");
    let folder = this.root.dir;
    for (const name of names.slice(0, -1)) {
      if (!folder.contents.has(name)) folder.contents.set(name, new Directory(new Map()));
      folder = folder.contents.get(name) as Directory;
    }
    folder.contents.set(names[names.length - 1], new File(content));
  }

  /** Each file with its path. */
  *files(): Generator<[string, Uint8Array]> {
    const waiting: [string, Inode][] = [...this.root.dir.contents];
    for (const [path, entry] of waiting) {
      if (entry instanceof File) yield [path, entry.data];
      if (entry instanceof Directory) entry.contents.forEach((inner, name) => waiting.push([`${path}/${name}`, inner]));
    }
  }

  /** It throws if the module crashes, which is then of no more use. */
  ask<Answer>(request: Request): Answer {
    this.wasi.fds[0] = new OpenFile(new File(new TextEncoder().encode(JSON.stringify(request))));
    this.exports.answer();
    const decoder = new TextDecoder();
    return JSON.parse(this.answer.splice(0).map((bytes) => decoder.decode(bytes, { stream: true })).join("")) as Answer;
  }
}
