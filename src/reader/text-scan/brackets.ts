/** A word, a string or a mark. A whole pair of brackets counts as its opening one. */
export interface Token {
  readonly text: string;
  readonly start: number;
}

const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|`[^`\\]*(?:\\[^][^`\\]*)*`|[\w$]+|\S/g;
const REGEXP = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
const BEFORE_REGEXP = /^(?:[(,=:[!&|?{;]|return)$/;

/**
 * The tokens directly inside the bracket at a position, without comments. A slash is told from a regular
 * expression only roughly: a wrong guess garbles the list, and the name is then looked for the slow way.
 */
export function tokensInside(text: string, open: number): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  let previous = "";
  TOKEN.lastIndex = open + 1;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [token] = match;
    if (token.startsWith("//") || token.startsWith("/*")) continue;
    if (token === "/" && BEFORE_REGEXP.test(previous)) {
      REGEXP.lastIndex = match.index;
      if (REGEXP.test(text)) TOKEN.lastIndex = REGEXP.lastIndex;
    }
    previous = token;
    if (token === ")" || token === "]" || token === "}") {
      if (--depth < 0) return tokens;
      continue;
    }
    if (depth === 0) tokens.push({ text: token, start: match.index });
    if (token === "(" || token === "[" || token === "{") depth++;
  }
  return [];
}

/** A sticky pattern's match at a position. */
export function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | undefined {
  pattern.lastIndex = position;
  return pattern.exec(text) ?? undefined;
}

export function endOf(match: RegExpExecArray): number {
  return match.index + match[0].length;
}
