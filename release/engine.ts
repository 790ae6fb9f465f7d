// Runs the tool once in a fresh instance of its WebAssembly.

/** `connect` gives it its files. It returns the exit status, and a message if the engine itself gave up. */
async function runEngine(
    create: CreateEngine, code: WebAssembly.Module, [program, ...words]: string[], environment: Engine['ENV'],
    connect: (engine: Engine) => void): Promise<{status: number, failure: string}> {
  let status: number|undefined, reason: unknown;
  const engine = await create({
    thisProgram: program,
    preRun: ({ENV}) => Object.assign(ENV, environment),
    stdin: () => null,
    quit(given, why) {
      if ((why as Error).name === 'ExitStatus') status = given;
      reason = why;
    },
    instantiateWasm: (imports, receive) => void WebAssembly.instantiate(code, imports).then(receive),
  });
  connect(engine);
  engine.callMain(words);
  if (status !== undefined) return {status, failure: ''};
  const cause = reason instanceof RangeError ? 'it ran out of stack' : String(reason);
  return {
    status: 1,
    failure: `espalier: error: the WebAssembly stopped, as ${cause}; use a native release for this table\n`
  };
}
