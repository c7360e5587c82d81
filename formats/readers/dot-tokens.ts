/** The words of a DOT file, without its comments. */

export interface Token {
  /** `id` for a name or a value, else the keyword in lower case or the mark itself. */
  kind: string;
  text: string;
  offset: number;
}

const WORD =
  /(\/\/.*|#.*|\/\*[\s\S]*?(?:\*\/|$))|(-?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?![\w.])|[\w\u0080-\uffff]+)|--|->|\S/gi;
const KEYWORD = /^(?:strict|graph|digraph|subgraph|node|edge)$/i;

/** The offset after the string or the HTML text that opens at `start`, or -1 if it is never closed. */
function endOf(text: string, start: number): number {
  const isHtml = text[start] === '<';
  for (let at = start + 1, depth = 1; at < text.length; at++) {
    const char = text[at];
    if (isHtml) depth += char === '<' ? 1 : char === '>' ? -1 : 0;
    else if (char === '\\') at++;
    else if (char === '"') depth = 0;
    if (depth === 0) return at + 1;
  }
  return -1;
}

/** `\"` is a quote, and a backslash at the end of a line joins it to the next. Any other backslash is part of the id. */
function unescaped(inner: string): string {
  return inner.replace(/\\(["\\\n])/g, (pair: string, char: string) => (char === '\\' ? pair : char.trim()));
}

export function* tokensOf(text: string): Generator<Token> {
  const word = new RegExp(WORD);
  const plus = /\s*\+\s*(?=")/y;
  for (let match = word.exec(text); match; match = word.exec(text)) {
    const { 0: written, 1: comment, 2: bare, index: offset } = match;
    if (comment) continue;
    if (written !== '"' && written !== '<') {
      yield { kind: bare && !KEYWORD.test(bare) ? 'id' : written.toLowerCase(), text: written, offset };
      continue;
    }
    let joined = '';
    for (let start = offset; start >= 0; start = plus.test(text) ? plus.lastIndex : -1) {
      const end = endOf(text, start);
      if (end < 0) return yield { kind: 'unclosed', text: '?', offset };
      const inner = text.slice(start + 1, end - 1);
      joined += text[start] === '"' ? unescaped(inner) : inner;
      word.lastIndex = plus.lastIndex = end;
    }
    yield { kind: 'id', text: joined, offset };
  }
}
