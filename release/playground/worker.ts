// Runs the page's commands, each in a folder in memory.

declare const createEspalier: CreateEngine;

const CLEAR_LINE = '\r\x1b[K';
const PROGRESS_LINE = /^espalier: \d+ s, (.+)$/;
let compiled: Promise<WebAssembly.Module>;

function reply(message: FromWorker): void {
  postMessage(message);
}

function capture(stream: Stream, receive: (text: string) => void): void {
  const decoder = new TextDecoder('utf-8', {ignoreBOM: true});
  stream.stream_ops = {
    ...stream.stream_ops,
    write(_, heap, offset, length) {
      receive(decoder.decode(heap.subarray(offset, offset + length), {stream: true}));
      return length;
    },
  };
}

async function runJob({words, files}: Job): Promise<Outcome> {
  let output = '', errors = '', lastLine = '';
  let written = (): NamedFile[] => [];
  const {status, failure} = await runEngine(createEspalier, await compiled, ['espalier', ...words], {}, ({FS}) => {
    FS.mkdir('/table');
    FS.chdir('/table');
    for (const {name, bytes} of files) FS.writeFile(name, bytes);
    const before = FS.readdir('.');
    written = () =>
        FS.readdir('.').filter(name => !before.includes(name)).map(name => ({name, bytes: FS.readFile(name)}));
    capture(FS.streams[1]!, text => output += text);
    // The tool takes this for a terminal, and shows its progress on a line that it clears again.
    capture(FS.streams[2]!, text => {
      const all = text === CLEAR_LINE ? '' : lastLine + text, end = all.lastIndexOf('\n') + 1;
      errors += all.slice(0, end);
      lastLine = all.slice(end);
      const activity = PROGRESS_LINE.exec(lastLine)?.[1];
      if (activity) reply({activity});
    });
  });
  return {status, output, errors: errors + failure, written: status ? [] : written()};
}

onmessage = ({data}: MessageEvent<ToWorker>) => {
  if ('wasm' in data) {
    const text = atob(data.wasm), bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; ++at) bytes[at] = text.charCodeAt(at);
    compiled = WebAssembly.compile(bytes);
    return;
  }
  runJob(data).then(reply, problem => reply({
                             status: 1,
                             output: '',
                             errors: `espalier: error: this browser could not run the tool: ${problem}\n`,
                             written: []
                           }));
};
