// The page's side of a worker.

class Cancelled extends Error {}

class Runner {
  private static readonly script = URL.createObjectURL(new Blob([payload.worker], {type: 'text/javascript'}));
  private worker?: Worker;
  private abandon?: (reason: Error) => void;

  /** It cancels the job before it, whose promise fails with Cancelled. */
  run(job: Job, showActivity: (activity: string) => void): Promise<Outcome> {
    this.cancel();
    if (!this.worker) {
      this.worker = new Worker(Runner.script);
      this.worker.postMessage({wasm: payload.wasm});
    }
    const worker = this.worker;
    return new Promise((resolve, reject) => {
      this.abandon = reject;
      worker.onerror = event => this.cancel(new Error(event.message || 'the worker did not start'));
      worker.onmessage = ({data}: MessageEvent<FromWorker>) => {
        if ('activity' in data) return showActivity(data.activity);
        this.abandon = undefined;
        resolve(data);
      };
      worker.postMessage(job);
    });
  }

  /** Running WebAssembly can only be stopped with its worker. */
  cancel(reason: Error = new Cancelled()): void {
    if (!this.abandon || !this.worker) return;
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.abandon(reason);
    this.worker = this.abandon = undefined;
  }
}
