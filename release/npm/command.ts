// The `espalier` command. The tool runs in a worker, which can be given a stack as large as a native program's.

interface Call {
  program: string;
  words: string[];
  umask: number;
  interrupts: Interrupts;
}

function startWorker(): void {
  const [, program, ...words] = process.argv, umask = process.umask(0);
  process.umask(umask);
  const call: Call = {program, words, umask, interrupts: handleInterrupts()};
  // With streams of its own, the worker leaves the real ones as they are.
  const worker = new threads.Worker(__filename, {
    workerData: call,
    transferList: [call.interrupts.temporaries],
    resourceLimits: {stackSizeMb: 64},
    stdout: true,
    stderr: true
  });
  worker.on(
      'error',
      (problem: Error) => fs.writeSync(2, `espalier: error: Node.js could not run the tool: ${problem.message}\n`));
  worker.on('exit', (status: number) => process.exitCode = status);
}

async function runTool({program, words, umask, interrupts}: Call): Promise<void> {
  const code = new WebAssembly.Module(fs.readFileSync(`${__dirname}/espalier.wasm`));
  const {status, failure} =
      await runEngine(require('./engine.js'), code, [program, ...words], {TERM: process.env['TERM']}, engine => {
        engine._umask(umask);
        connectFiles(engine, interrupts);
      });
  if (failure) fs.writeSync(2, failure);
  process.exit(status);
}

if (threads.isMainThread)
  startWorker();
else
  runTool(threads.workerData as Call);
