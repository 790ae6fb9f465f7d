// The parts of Node.js that the command uses. Debian's TypeScript comes without its types.

interface FileStatus {
  dev: bigint;
  ino: bigint;
  mode: bigint;
  size: bigint;
  atime: Date;
  mtime: Date;
  ctime: Date;
}

type NodeTransfer = (descriptor: number, bytes: Int8Array, offset: number, length: number, position: number|null) =>
    number;

interface NodeModules {
  'fs': {
    constants: Record<string, number>,
    readFileSync(path: string): Uint8Array,
    openSync(path: string, flags: number, mode: number): number,
    closeSync(descriptor: number): void,
    readSync: NodeTransfer,
    writeSync: NodeTransfer&((descriptor: number, text: string) => number),
    statSync(path: string, options: {bigint: true}): FileStatus,
    lstatSync(path: string, options: {bigint: true}): FileStatus,
    fstatSync(descriptor: number, options: {bigint: true}): FileStatus,
    readdirSync(path: string): string[],
    readlinkSync(path: string): string,
    mkdirSync(path: string, mode: number): void,
    chmodSync(path: string, mode: number): void,
    renameSync(from: string, to: string): void,
    unlinkSync(path: string): void,
    rmSync(path: string, options: {force: true}): void,
  };
  'tty': {isatty(descriptor: number): boolean};
  'worker_threads': {
    isMainThread: boolean,
    workerData: unknown,
    Worker: new(script: string, options: object) => {on<Value>(event: string, listener: (value: Value) => void): void},
    MessageChannel: typeof MessageChannel,
    receiveMessageOnPort(port: MessagePort): {message: string}|undefined,
  };
  './engine.js': CreateEngine;
}

declare function require<Name extends keyof NodeModules>(name: Name): NodeModules[Name];
declare const __filename: string, __dirname: string;
declare const process: {
  argv: string[],
  env: Record<string, string|undefined>,
  pid: number,
  exitCode: number,
  cwd(): string,
  umask(mask?: number): number,
  exit(status: number): never,
  kill(pid: number, signal: string): void,
  on(signal: string, listener: () => void): void,
  removeAllListeners(signal: string): void,
};
