// What the commands gave: rows, files and the chart.

class Results {
  private static readonly MOST_ROWS = 200;
  private static readonly MOST_CHARACTERS = 100_000;
  private downloads: string[] = [];

  clear(): void {
    for (const id of ['rows-section', 'files-section', 'chart-section']) byId(id).hidden = true;
    byId('summary').textContent = byId('answer').textContent = '';
    this.downloads.splice(0).forEach(URL.revokeObjectURL);
  }

  showRows(dump: string): void {
    const rows = dump.replace(/\n$/, '').split('\n', dump ? undefined : 0);
    const cellsOf = (row: string) => row.slice(0, Results.MOST_CHARACTERS / Results.MOST_ROWS).split('\t');
    byId('rows').replaceChildren(...rows.slice(0, Results.MOST_ROWS)
                                     .map(row => make('tr', {}, ...cellsOf(row).map(cell => make('td', {}, cell)))));
    const shown = rows.length > Results.MOST_ROWS ? `The first ${Results.MOST_ROWS} of ` : '';
    byId('rows-note').textContent = `${shown}${grouped(rows.length)} ${
        rows.length === 1 ? 'row' : 'rows'}, decoded from the compiled table in its own order.`;
    byId('rows-section').hidden = false;
  }

  showFiles(summary: string, files: NamedFile[], needsRuntime: boolean): void {
    byId('summary').textContent = summary;
    byId('files').replaceChildren(...files.map(file => {
      const rest = file.bytes.length > Results.MOST_CHARACTERS ? '\n… Download the file for the rest.' : '';
      return make(
          'details', {},
          make(
              'summary', {}, make('code', {}, file.name), ` ${grouped(file.bytes.length)} bytes of source`,
              this.link(file, 'Download')),
          make('pre', {}, new TextDecoder().decode(file.bytes.subarray(0, Results.MOST_CHARACTERS)) + rest));
    }));
    byId('runtime-note').hidden = !needsRuntime;
    byId('files-section').hidden = false;
  }

  /** The charts of the tool's own report, one for each part of the table. */
  showCharts(report: NamedFile): void {
    // The policy of this page forbids the report's styles, which only its bars need.
    const markup = new TextDecoder().decode(report.bytes).replace(/<style>.*?<\/style>|<div class=bar [^>]*>/gs, '');
    const page = new DOMParser().parseFromString(markup, 'text/html');
    const titles = page.querySelectorAll('h2'), charts = Array.from(page.querySelectorAll('svg'));
    byId('chart').replaceChildren(...charts.flatMap((chart, index) => {
      const figures = this.figuresOf(chart.nextElementSibling);
      const part = make('div', {className: 'part'}, make('div', {className: 'picture'}, chart), figures);
      return charts.length > 1 ? [make('h3', {}, titles[index].textContent ?? ''), part] : [part];
    }));
    byId('report').replaceChildren(this.link(report, 'Download the whole report.'));
    byId('chart-section').hidden = false;
  }

  /** Of the methods that can store the table: the name, the bytes of data and of the decoder, and the time. */
  private figuresOf(table: Element|null): HTMLElement {
    const rows = Array.from(table?.querySelectorAll('tr') ?? []).filter(row => !row.querySelector('[colspan]'));
    const cellsOf = (row: HTMLTableRowElement) => Array.from(row.cells, cell => make('td', {}, cell.textContent ?? ''));
    const copies = rows.map(row => make('tr', {className: row.className}, ...cellsOf(row).slice(0, 4)));
    return make('div', {className: 'scroll'}, make('table', {}, ...copies));
  }

  private link({name, bytes}: NamedFile, text: string): HTMLAnchorElement {
    const href = URL.createObjectURL(new Blob([bytes], {type: 'application/octet-stream'}));
    this.downloads.push(href);
    return make('a', {href, download: name}, text);
  }
}
