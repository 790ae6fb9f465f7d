// Words as a POSIX shell has them, without its expansions.

function splitWords(line: string): string[] {
  const part = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|([^\s'"\\]+)|(\s+)/sy;
  const words: string[] = [];
  for (let isInWord = false; part.lastIndex < line.length;) {
    const found = part.exec(line);
    if (!found) throw new Error('a quote under "More options" is never closed; close it');
    const [, single, double, escaped, bare, blank] = found;
    if (!blank)
      words.push((isInWord ? words.pop() : '') + (single ?? double?.replace(/\\([$`"\\])/g, '$1') ?? escaped ?? bare));
    isInWord = !blank;
  }
  return words;
}

function joinWords(words: string[]): string {
  return words.map(word => /^[\w@%+,./:-][\w@%+=,./:-]*$/.test(word) ? word : `'${word.replaceAll('\'', `'\\''`)}'`)
      .join(' ');
}
