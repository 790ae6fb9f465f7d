// The parts of emscripten's module that the npm command and the playground use.

interface Stream {
  fd: number;
  path: string;
  name?: string;
  position: number;
  flags: number;
  tty: boolean;
  node?: {id: number};
  stream_ops?: {write: Transfer};
}

type Transfer = (stream: Stream, heap: Int8Array, offset: number, length: number, position?: number) => number;

interface Engine {
  callMain(words: string[]): number;
  _umask(mask: number): void;
  ENV: Record<string, string|undefined>;
  ERRNO_CODES: Record<string, number|undefined>;
  PATH: {normalize(path: string): string};
  FS: {
    streams: (Stream|null)[]; ErrnoError: new(errno: number) => Error; chdir(path: string): void;
    mkdir(path: string): void;
    readdir(path: string): string[];
    readFile(path: string): Uint8Array;
    writeFile(path: string, bytes: Uint8Array): void;
  };
}

type CreateEngine = (settings: {
  thisProgram: string,
  preRun: (engine: Engine) => void,
  stdin: () => null,
  quit: (status: number, reason: unknown) => void,
  instantiateWasm: (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) => void,
}) => Promise<Engine>;
