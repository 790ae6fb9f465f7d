// An interrupt leaves the old outputs whole, and no temporary file. The main thread gets the signal while a worker runs
// the tool.

const fs = require('fs'), threads = require('worker_threads');

enum Phase {
  Running,
  Renaming,
  Interrupted
}

interface Interrupts {
  /** One Phase, which both threads see. */
  phase: Int32Array;
  /** Takes the names of temporary files. */
  temporaries: MessagePort;
}

/** In the main thread. */
function handleInterrupts(): Interrupts {
  const phase = new Int32Array(new SharedArrayBuffer(4)), {port1, port2} = new threads.MessageChannel();
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM'])
    process.on(signal, () => {
      // Renaming is the end of a run. To stop in it would leave a header that does not match its source.
      if (Atomics.compareExchange(phase, 0, Phase.Running, Phase.Interrupted) === Phase.Renaming) return;
      for (let named; (named = threads.receiveMessageOnPort(port1));) fs.rmSync(named.message, {force: true});
      process.removeAllListeners(signal);
      process.kill(process.pid, signal);
    });
  return {phase, temporaries: port2};
}

/** In the worker. After an interrupt it does not return. */
function beginRenaming({phase}: Interrupts): void {
  if (Atomics.compareExchange(phase, 0, Phase.Running, Phase.Renaming) === Phase.Interrupted)
    Atomics.wait(phase, 0, Phase.Interrupted);
}
