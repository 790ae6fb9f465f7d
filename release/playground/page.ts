// After each edit, runs `dump`, `build` and `analyze` in turn.

const PAUSE_MILLISECONDS = 300;
const editor = new Editor(schedule), options = new Options(schedule), results = new Results();
// A key can be tried while the chart is still being made.
const compiler = new Runner(), inquirer = new Runner();
let pause: number|undefined, clock: number|undefined;

/** A spec names its own sources. */
function inputWords(): string[] {
  editor.checkNames();
  const names = editor.files.map(({name}) => name.startsWith('-') ? './' + name : name);
  const specs = names.filter(name => /\.esp$/i.test(name));
  return specs.length ? specs : names;
}

function buildWords(): string[] {
  return ['build', ...inputWords(), ...options.outputWords(), ...options.tableWords()];
}

function showStatus(text: string, state: 'working'|'stopped'|'done'): void {
  byId('status').textContent = text;
  byId('progress').hidden = byId('cancel').hidden = state !== 'working';
  byId('run').hidden = state !== 'stopped';
}

function stopWork(): void {
  clearTimeout(pause);
  clearInterval(clock);
  compiler.cancel();
  inquirer.cancel();
}

async function compile(): Promise<void> {
  const start = performance.now(), seconds = () => (performance.now() - start) / 1000;
  let activity = '';
  const showWork = () => showStatus(`${activity} (${Math.floor(seconds())} s)`, 'working');
  const step = (title: string, words: string[]) => {
    activity = title;
    showWork();
    return compiler.run({words, files: editor.files}, detail => {
      activity = `${title}: ${detail}`;
      showWork();
    });
  };
  const passes = ({status, errors}: Outcome) => {
    editor.showDiagnostics(parseDiagnostics(errors));
    if (status) showStatus('Not compiled. The errors stand below the table.', 'done');
    return !status;
  };
  const ticking = clock = setInterval(showWork, 1000);
  try {
    const table = [...inputWords(), ...options.tableWords()], building = buildWords();
    const dumped = await step('Reading the rows', ['dump', ...table]);
    if (!passes(dumped)) return;
    results.showRows(dumped.output);
    const built = await step('Writing the code', building);
    if (!passes(built)) return;
    results.showFiles(built.output, built.written, options.needsRuntime());
    const analyzed =
        await step('Comparing the methods', ['analyze', ...table, '--all', '--html', 'espalier-report.html']);
    if (analyzed.status && !passes(analyzed)) return;
    analyzed.written.forEach(report => results.showCharts(report));
    showStatus(`Done in ${seconds().toFixed(1)} s.`, 'done');
  } catch (problem) {
    if (!(problem instanceof Cancelled))
      passes({status: 1, output: '', errors: `espalier: error: ${(problem as Error).message}\n`, written: []});
  } finally {
    clearInterval(ticking);
  }
}

function schedule(): void {
  stopWork();
  results.clear();
  try {
    byId('command').textContent = joinWords(['espalier', ...buildWords()]);
  } catch {
    // The run that follows says what is wrong.
    byId('command').textContent = '';
  }
  byId('copy').textContent = 'Copy';
  if (editor.files.every(file => !file.bytes.length)) {
    editor.showDiagnostics([]);
    return showStatus('Paste a table, drop a file, or pick an example.', 'done');
  }
  showStatus('Starting', 'working');
  pause = setTimeout(compile, PAUSE_MILLISECONDS);
}

function load(files: NamedFile[]): void {
  editor.load(files);
  options.nameAfter(files[0].name);
  schedule();
}

function loadExample(): void {
  const example: Example|undefined = payload.examples[byId<HTMLSelectElement>('example').selectedIndex];
  if (example)
    options.load(example);
  else
    options.reset();
  load(Object.entries(example?.files ?? {'table.txt': ''})
           .map(([name, text]) => ({name, bytes: new TextEncoder().encode(text)})));
}

async function loadFiles(chosen: File[]): Promise<void> {
  if (!chosen.length) return;
  try {
    const files = await Promise.all(
        chosen.map(async file => ({name: file.name, bytes: new Uint8Array(await file.arrayBuffer())})));
    // The options of an example are for its own table.
    if (byId<HTMLSelectElement>('example').selectedIndex < payload.examples.length) options.reset();
    byId<HTMLSelectElement>('example').selectedIndex = payload.examples.length;
    load(files);
  } catch (problem) {
    editor.showDiagnostics(
        [{severity: 'error', message: `error: cannot read that; choose files, not a folder (${problem})`}]);
  }
}

async function tryKey(): Promise<void> {
  const answer = byId('answer'), key = byId<HTMLInputElement>('key').value, inputs = inputWords();
  if (inputs.length > 1) {
    answer.textContent = 'A key can be tried in one input, or in a spec that names several.';
    return;
  }
  answer.textContent = 'Looking…';
  try {
    const {output, errors} = await inquirer.run(
        {words: ['query', ...inputs, ...options.tableWords(), '--', key], files: editor.files},
        activity => answer.textContent = `Looking: ${activity}`);
    const faults = parseDiagnostics(errors).filter(({severity}) => severity === 'error').map(({message}) => message);
    answer.textContent = faults.join('\n') || `${key} → ${output.slice(key.length + 1).trimEnd()}`;
  } catch (problem) {
    if (!(problem instanceof Cancelled)) answer.textContent = String(problem);
  }
}

async function copyCommand(): Promise<void> {
  try {
    await navigator.clipboard.writeText(byId('command').textContent ?? '');
    byId('copy').textContent = 'Copied';
  } catch {
    // A page without HTTPS has no clipboard.
    getSelection()?.selectAllChildren(byId('command'));
    byId('copy').textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
  }
}

function acceptDrops(): void {
  document.ondragover = document.ondragleave = document.ondrop = event => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') loadFiles(Array.from(event.dataTransfer.files));
  };
}

byId('version').textContent = `Espalier ${payload.version}`;
byId('example').append(...payload.examples.map(({title}) => new Option(title)), new Option('Your own table'));
byId('example').onchange = loadExample;
byId('open').onchange = () => {
  const chooser = byId<HTMLInputElement>('open');
  loadFiles(Array.from(chooser.files ?? []));
  // So that the same file can be opened again.
  chooser.value = '';
};
byId('run').onclick = schedule;
byId('cancel').onclick = () => {
  stopWork();
  showStatus('Cancelled.', 'stopped');
};
byId('copy').onclick = copyCommand;
byId('try').onsubmit = event => {
  event.preventDefault();
  tryKey();
};
acceptDrops();
loadExample();
