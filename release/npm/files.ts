// Gives the tool this machine's files. Emscripten's NODERAWFS cannot read a named pipe, and takes every standard stream
// for a terminal.

/** As emscripten numbers them. */
const OPEN_FLAGS = {
  O_WRONLY: 1,
  O_RDWR: 2,
  O_CREAT: 0o100,
  O_EXCL: 0o200,
  O_TRUNC: 0o1000,
  O_APPEND: 0o2000,
  O_DIRECTORY: 0o200000
};
const STATUS_OF_BROKEN_PIPE = 141;

function codeOf(problem: unknown): string {
  return (problem as {code?: string}).code ?? '';
}

/** Another process may have made a shared pipe or terminal non-blocking. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (problem) {
      if (codeOf(problem) === 'EPIPE') process.exit(STATUS_OF_BROKEN_PIPE);
      if (codeOf(problem) !== 'EAGAIN') throw problem;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function connectFiles({FS, PATH, ERRNO_CODES}: Engine, interrupts: Interrupts): void {
  // Emscripten asks for the status of an open file by its path, so that path is its descriptor, which no name can be.
  const OPEN = '\0';
  const openStream = (fd: number, flags: number, name = '') =>
      FS.streams[fd] = {fd, flags, name, path: OPEN + fd, position: 0, tty: require('tty').isatty(fd), node: {id: 1}};
  const descriptorOf = (path: string) => Number(path.slice(OPEN.length));
  // The tool tells files apart by these, and real ones have more bits than it gets.
  const identities = new Map<string, number>();
  const converted = ({dev, ino, mode, size, atime, mtime, ctime}: FileStatus) => {
    const key = `${dev}:${ino}`;
    identities.set(key, identities.get(key) ?? identities.size + 1);
    return {dev: 1, ino: identities.get(key), mode: Number(mode), nlink: 1, size: Number(size), atime, mtime, ctime};
  };
  const stat = (path: string) => converted(
      path.startsWith(OPEN) ? fs.fstatSync(descriptorOf(path), {bigint: true}) : fs.statSync(path, {bigint: true}));
  const transfer = (move: NodeTransfer): Transfer => (stream, heap, offset, length, position) =>
      length && patiently(() => move(stream.fd, heap, offset, length, position ?? null));

  const calls = {
    open(path: string, flags: number, mode: number) {
      const native =
          Object.entries(OPEN_FLAGS).reduce((all, [name, bit]) => flags & bit ? all | fs.constants[name] : all, 0);
      const stream = openStream(fs.openSync(path, native, mode), flags, path);
      if (flags & OPEN_FLAGS.O_EXCL) interrupts.temporaries.postMessage(path);
      return stream;
    },
    close({fd}: Stream) {
      FS.streams[fd] = null;
      fs.closeSync(fd);
    },
    read: transfer(fs.readSync),
    write: transfer(fs.writeSync),
    // Only a folder's listing is ever sought in, and emscripten keeps its place there.
    llseek: (stream: Stream, offset: number, whence: number) => stream.position =
        offset + (whence ? stream.position : 0),
    // LLVM then reads the file.
    mmap() {
      throw {code: 'ENODEV'};
    },
    stat,
    lstat: (path: string) => converted(fs.lstatSync(path, {bigint: true})),
    lookupPath: (path: string) => ({node: stat(path)}),
    // An entry of a listing. The tool asks for its status itself.
    lookupNode: () => ({id: 1, mode: 0}),
    readdir: (path: string) => fs.readdirSync(FS.streams[descriptorOf(path)]?.name ?? ''),
    cwd: () => process.cwd(),
    readlink: (path: string) => fs.readlinkSync(path),
    mkdir: (path: string, mode: number) => fs.mkdirSync(path, mode),
    chmod: (path: string, mode: number) => fs.chmodSync(path, mode),
    unlink: (path: string) => fs.unlinkSync(path),
    rename(from: string, to: string) {
      beginRenaming(interrupts);
      fs.renameSync(from, to);
    },
  };
  const withErrno = (call: (...given: never[]) => unknown) => (...given: never[]) => {
    try {
      return call(...given);
    } catch (problem) {
      const errno = ERRNO_CODES[codeOf(problem)];
      throw errno ? new FS.ErrnoError(errno) : problem;
    }
  };
  Object.assign(FS, Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, withErrno(call)])));
  // After a link, `..` cannot be dropped from a path.
  PATH.normalize = path => path;
  [0, 1, 2].forEach(fd => openStream(fd, fd && OPEN_FLAGS.O_WRONLY));
}
