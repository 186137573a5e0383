const MAX_DEPTH = 32;
const BLANK = /(?:\s+|\/\/[^\r\n]*|\/\*[\s\S]*?\*\/)?/y;
const STRING = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"/y;
const SCALAR = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.])/y;

/**
 * Reads JSON that may have comments and trailing commas. `setup()` is synchronous and cannot wait for a library to
 * load, and `JSON.parse` would take a repeated key in silence and quote the text, secrets and all, in its errors.
 */
class Reader {
  private readonly text: string;
  private readonly expand: (text: string) => string;
  private at = 0;

  constructor(text: string, expand: (text: string) => string) {
    this.text = text;
    this.expand = expand;
  }

  document(): unknown {
    const value = this.value(0);
    if (this.peek() !== undefined) this.expected('nothing after the last bracket');
    return value;
  }

  private value(depth: number): unknown {
    if (depth > MAX_DEPTH) this.fail(`values are nested more than ${MAX_DEPTH} deep`);
    const next = this.peek();
    if (next === '[') return this.items(']', () => this.value(depth + 1));
    if (next === '{') {
      const seen = new Set<string>();
      return Object.fromEntries(this.items('}', () => [this.key(seen), this.value(depth + 1)]));
    }
    if (next === '"') return this.expand(this.string());
    return JSON.parse(this.match(SCALAR) ?? this.expected('a value; text needs "double quotes"'));
  }

  private items<T>(end: string, item: () => T): T[] {
    const items: T[] = [];
    this.at++;
    while (this.peek() !== end) {
      items.push(item());
      if (this.peek() === ',') this.at++;
      else if (this.peek() !== end) this.expected(`"," or "${end}"`);
    }
    this.at++;
    return items;
  }

  private key(seen: Set<string>): string {
    if (this.peek() !== '"') this.expected('a name in "double quotes"');
    const start = this.at;
    const key = this.string();
    if (seen.has(key)) this.fail(`${JSON.stringify(key.slice(0, 100))} appears twice; remove one`, start);
    seen.add(key);
    if (this.peek() !== ':') this.expected('":"');
    this.at++;
    return key;
  }

  private string(): string {
    const start = this.at;
    const quoted = this.match(STRING) ?? this.fail('the text has no closing quote on its line');
    try {
      // "C:\temp\new.log" is valid JSON, with a tab and a newline in it.
      if (!/^"[a-z]:\\[^\\/]/i.test(quoted)) return JSON.parse(quoted);
    } catch {
      // Reported below.
    }
    return this.fail('the text has a lone backslash or a control character; write \\\\ for a backslash', start);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private peek(): string | undefined {
    while (this.match(BLANK));
    return this.text[this.at];
  }

  private expected(what: string): never {
    const next = this.text[this.at];
    if (next === undefined) return this.fail(`the text ends early; expected ${what}`);
    if (this.text.startsWith('/*', this.at)) return this.fail('the comment has no closing */');
    if (/[“”„‘’]/.test(next)) return this.fail('found a typographic quote; use plain "double quotes"');
    if (next === '`') return this.fail('found a backtick; remove the Markdown fence around the JSON');
    if (/^-?(NaN|Infinity)/.test(this.text.slice(this.at, this.at + 9))) {
      return this.fail('JSON has no NaN or Infinity; write a number, or leave the option out');
    }
    return this.fail(next === '#' ? 'found "#"; a comment starts with //' : `expected ${what}`);
  }

  private fail(why: string, at = this.at): never {
    const lines = this.text.slice(0, at).split(/\r\n?|\n/);
    throw new SyntaxError(`logfold: line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}: ${why}`);
  }
}

/** The value of a JSON text with comments. `expand` sees each string value. An error names the line and column. */
export function parseJsonc(text: string, expand: (text: string) => string = (same) => same): unknown {
  return new Reader(text, expand).document();
}
