// The input files, one of which is in the text box, and the diagnostics at their lines.

class Editor {
  /** A text box with more than this is too slow to type in. */
  private static readonly MOST_BYTES = 1 << 19;
  private readonly text = byId<HTMLTextAreaElement>('text');
  private readonly name = byId<HTMLInputElement>('file-name');
  private diagnostics: Diagnostic[] = [];
  private shown: NamedFile = {name: 'table.txt', bytes: new Uint8Array()};
  /** One that has not been edited keeps its bytes, whatever its encoding. */
  files = [this.shown];

  constructor(onEdit: () => void) {
    this.text.oninput = () => {
      this.shown.bytes = new TextEncoder().encode(this.text.value);
      this.showGutter();
      onEdit();
    };
    this.name.oninput = () => {
      this.shown.name = this.name.value;
      this.showTabs();
      onEdit();
    };
    this.text.onscroll = () => this.showGutter();
  }

  load(files: NamedFile[]): void {
    this.files = files;
    this.showDiagnostics([]);
    this.show(files[0]);
  }

  /** Throws if the tool's folder could not hold them. */
  checkNames(): void {
    const names = this.files.map(file => file.name);
    if (names.some(name => /^\.{0,2}$|\//.test(name)) || new Set(names).size < names.length)
      throw new Error('give each file a name of its own, without a folder; its ending tells the format');
  }

  showDiagnostics(diagnostics: Diagnostic[]): void {
    this.diagnostics = diagnostics;
    byId('diagnostics')
        .replaceChildren(...diagnostics.map(
            ({severity, message, place}) => make(
                'li', {className: severity}, make('button', {onclick: () => this.goTo(place)}, message),
                make('pre', {}, place?.excerpt ?? ''))));
    this.showGutter();
  }

  private show(file: NamedFile): void {
    this.shown = file;
    this.name.value = file.name;
    const mark = file.bytes[0] << 8 | file.bytes[1];
    const encoding = mark === 0xFFFE ? 'utf-16le' : mark === 0xFEFF ? 'utf-16be' : 'utf-8';
    this.text.value = new TextDecoder(encoding).decode(file.bytes.subarray(0, Editor.MOST_BYTES));
    this.text.readOnly = file.bytes.length > Editor.MOST_BYTES;
    this.text.scrollTop = 0;
    byId('text-note').textContent =
        this.text.readOnly ? `This is the start of ${grouped(file.bytes.length)} bytes. All of them are compiled.` : '';
    this.showTabs();
    this.showGutter();
  }

  private showTabs(): void {
    const tabOf = (file: NamedFile) =>
        make('button', {ariaPressed: String(file === this.shown), onclick: () => this.show(file)}, file.name);
    byId('file-tabs').replaceChildren(...this.files.length > 1 ? this.files.map(tabOf) : []);
  }

  private lineHeight(): number {
    return parseFloat(getComputedStyle(this.text).lineHeight);
  }

  /** Only the lines in view have a number. */
  private showGutter(): void {
    const height = this.lineHeight(), above = Math.floor(this.text.scrollTop / height);
    const last = Math.min(above + this.text.clientHeight / height + 2, this.text.value.split('\n').length);
    const numbers = [];
    for (let line = above + 1; line <= last; ++line) {
      const here = this.diagnostics.filter(({place}) => place?.file === this.shown.name && place.line === line);
      const className = ['error', 'warning'].find(worst => here.some(({severity}) => severity === worst)) ?? '';
      numbers.push(make('div', {className, title: here.map(({message}) => message).join('\n')}, String(line)));
    }
    byId('gutter').replaceChildren(...numbers);
    byId('gutter').style.marginTop = `${above * height - this.text.scrollTop}px`;
  }

  private goTo(place: Diagnostic['place']): void {
    const file = this.files.find(({name}) => name === place?.file);
    if (!place || !file) return;
    if (file !== this.shown) this.show(file);
    const lines = this.text.value.split('\n', place.line);
    if (lines.length < place.line) return;
    const end = lines.join('\n').length, line = lines[place.line - 1];
    const before = new TextDecoder().decode(new TextEncoder().encode(line).subarray(0, place.column - 1));
    this.text.focus();
    this.text.setSelectionRange(end - line.length + before.length, end);
    this.text.scrollTop = (place.line - 3) * this.lineHeight();
  }
}
