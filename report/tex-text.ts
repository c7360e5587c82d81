/** Text as TeX that prints it, with no package and in any font encoding. */
import type { Warnings } from '../engine/progress.js';
import { codePoint, printable } from './words.js';

const ACCENTS: Record<string, string> = {
  '\u0300': '`',
  '\u0301': "'",
  '\u0302': '^',
  '\u0303': '~',
  '\u0304': '=',
  '\u0306': 'u',
  '\u0307': '.',
  '\u0308': '"',
  '\u030a': 'r',
  '\u030b': 'H',
  '\u030c': 'v',
  '\u0327': 'c',
};

const GREEK =
  'αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma ' +
  'τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega';

const commands = (list: string, around: string): [string, string][] =>
  list.split(' ').map((entry) => [entry[0], `{${around}\\${entry.slice(1)}${around}}`]);

const SYMBOLS = new Map([
  ...commands(`${GREEK} →to ≈approx ×times ≤le ≥ge`, '$'),
  ...commands('ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi …dots –textendash —textemdash ’textquoteright', ''),
]);

/** ASCII that a roman font prints as itself. */
const PLAIN = /[A-Za-z0-9 .,:()/+=*[\]@-]/;

function accented(character: string): string | undefined {
  const [letter, mark, ...more] = character.normalize('NFD');
  if (!/[A-Za-z]/.test(letter) || !ACCENTS[mark] || more.length > 0) return undefined;
  return `\\${ACCENTS[mark]}{${letter === 'i' ? '\\i' : letter}}`;
}

/** `onMissing` is told of a character that has no TeX form, and is written as its code point. */
export function texText(text: string, onMissing: (character: string) => void): string {
  const characters = [...text.normalize('NFC')];
  // The typewriter font is the one that has all of ASCII, so a name that needs it is set in it throughout.
  const isCode =
    /^[ -~]*$/.test(text) && characters.some((character) => !PLAIN.test(character) && character !== "'");
  const written = characters.map((character, at) => {
    if (character === ' ')
      return at === 0 || at === characters.length - 1 || characters[at - 1] === ' ' ? '\\ ' : ' ';
    // Braces break a ligature, and keep a bracket from being read as an option.
    if (/[-,[\]]/.test(character)) return `{${character}}`;
    if (PLAIN.test(character) || character === "'") return character === "'" ? "{'}" : character;
    const code = `{\\char${character.charCodeAt(0)}}`;
    if (character <= '~') return isCode ? code : `\\texttt${code}`;
    const symbol = SYMBOLS.get(character) ?? accented(character);
    if (symbol === undefined) onMissing(character);
    return symbol ?? `{${codePoint(character)}}`;
  });
  return isCode ? `\\texttt{${written.join('')}}` : written.join('');
}

/** Lends `write` a function that sets running text, and warns once of the characters that TeX has no form for. */
export function texProse({ onWarning }: Warnings, write: (tex: (text: string) => string) => string): string {
  const missing = new Set<string>();
  // Word by word, so that one odd character does not set a whole sentence in the typewriter font.
  const set = (word: string): string => {
    if (/^“[a-z]+”[.,]?$/.test(word)) return word.replace('“', '``').replace('”', "''");
    if (/^[A-Za-z0-9]+(-[A-Za-z0-9]+)*[.,:;]?$/.test(word)) return word;
    return texText(word, (character) => missing.add(character));
  };
  const written = write((text) => printable(text).replace(/[^ ]+/g, set));
  if (missing.size > 0)
    onWarning?.(`LaTeX has no form for ${[...missing].join(' ')}, so code points stand in.`);
  return written;
}
