// The tool's errors, warnings and notes, taken apart.

interface Diagnostic {
  severity: string;
  message: string;
  /** With the line at fault and a caret below it. The column counts bytes. */
  place?: {file: string, line: number, column: number, excerpt: string};
}

function parseDiagnostics(errors: string): Diagnostic[] {
  const lines = errors.split('\n').slice(0, -1), all: Diagnostic[] = [];
  for (let at = 0; at < lines.length; ++at) {
    const placeless = /^espalier: (error|warning|note): /.exec(lines[at]);
    const placed = /^(.*?):(\d+):(\d+): (error|warning|note): /.exec(lines[at]);
    if (placeless) {
      all.push({severity: placeless[1], message: lines[at].slice('espalier: '.length)});
    } else if (placed) {
      const [, file, line, column, severity] = placed;
      const excerpt = lines.slice(at + 1, at + 3).join('\n');
      all.push({severity, message: lines[at], place: {file, line: Number(line), column: Number(column), excerpt}});
      at += 2;
    } else if (all.length && !lines[at].startsWith('Run \'espalier --help\'')) {
      all[all.length - 1].message += '\n' + lines[at];
    }
  }
  return all;
}
