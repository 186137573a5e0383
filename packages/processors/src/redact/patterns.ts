export const REDACTED = '[REDACTED]';

/** Most text has none of these, and is passed by one test. */
const MAY_HOLD_SECRET = /:\/\/|bearer|authorization/i;
const SHORTEST_SECRET_TEXT = 7;

// The password runs to the last "@" of the authority, as URL parsers read it.
const URL_PASSWORD = /(:\/\/[^\s:/?#]*:)[^\s/?#]+@/g;
const AUTHORIZATION =
  /(authorization\\?["']?[ \t]*[:=][ \t]*\\?["']?(?:(?:basic|bearer|digest|negotiate|token) +)?)[^\r\n"'\\]+/gi;
const BEARER = /\b(bearer +)[\w.~+/-]+=*/gi;

/** The text with URL passwords and HTTP credentials masked. */
export function maskText(text: string): string {
  if (text.length < SHORTEST_SECRET_TEXT || !MAY_HOLD_SECRET.test(text)) return text;
  return text
    .replace(URL_PASSWORD, `$1${REDACTED}@`)
    .replace(AUTHORIZATION, `$1${REDACTED}`)
    .replace(BEARER, `$1${REDACTED}`);
}
