// The form of options, and the words of a command that it stands for.

class Options {
  private readonly kind = byId<HTMLSelectElement>('kind');
  private readonly goal = byId<HTMLSelectElement>('goal');
  private readonly language = byId<HTMLSelectElement>('language');
  private readonly stem = byId<HTMLInputElement>('stem');
  private readonly singleHeader = byId<HTMLInputElement>('single-header');
  private readonly more = byId<HTMLInputElement>('more');

  constructor(onEdit: () => void) {
    const {kinds, goals, languages} = payload.choices;
    this.kind.append(new Option('default', ''), ...Object.keys(kinds).map(name => new Option(name)));
    this.goal.append(...goals.map(name => new Option(name)));
    this.language.append(...languages.map(name => new Option(name.toUpperCase(), name)));
    byId('help').textContent = payload.help;
    for (const type of ['input', 'change'])
      byId('options').addEventListener(type, ({target}) => {
        // A text box reports a change again when it loses the focus.
        if (type === 'change' && !(target instanceof HTMLSelectElement)) return;
        if (target === this.kind) this.offerOperations(this.operations());
        onEdit();
      });
  }

  load({kind, operations, goal, language, more}: Settings): void {
    this.kind.value = kind;
    this.goal.value = goal;
    this.language.value = language;
    this.more.value = more;
    this.offerOperations(operations);
  }

  /** For new files of the user's own. The goal and the language stay. */
  reset(): void {
    this.load({kind: '', operations: [], goal: this.goal.value, language: this.language.value, more: ''});
  }

  nameAfter(file: string): void {
    const stem = file.replace(/\.[^.]*$/, '').replace(/\W+/g, '_').replace(/^(?![a-z])/i, 'table_');
    this.stem.value = /\.(h|c|cpp)$/.test(file) ? stem + '_table' : stem;
  }

  /** Those that every command takes. Throws if they cannot be read. */
  tableWords(): string[] {
    const flag = (name: string, value: string) => value ? [name, value] : [];
    return [
      ...flag('--kind', this.kind.value), ...flag('--ops', this.operations().join()),
      ...flag('--optimize', this.goal.value), ...splitWords(this.more.value)
    ];
  }

  outputWords(): string[] {
    if (this.stem.value.includes('/')) throw new Error('give an output name without a folder');
    return [
      '-o', this.stem.value, '--language', this.language.value, ...this.singleHeader.checked ? ['--single-header'] : []
    ];
  }

  needsRuntime(): boolean {
    return this.language.value !== 'c' && !this.singleHeader.checked;
  }

  private operations(): string[] {
    return Array.from(byId('operations').querySelectorAll<HTMLInputElement>(':checked'), box => box.value);
  }

  private offerOperations(chosen: string[]): void {
    const {kinds, operations} = payload.choices;
    byId('operations')
        .replaceChildren(...kinds[this.kind.value || 'set'].map(
            name => make(
                'label', {className: 'check', title: operations[name]},
                make('input', {type: 'checkbox', value: name, checked: chosen.includes(name)}), ' ' + name)));
  }
}
