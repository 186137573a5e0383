/** Keys that end in these words hold secrets. */
export const DEFAULT_KEYS: readonly string[] = [
  'password',
  'passwords',
  'passwd',
  'passphrase',
  'pwd',
  'password hash',
  'password confirmation',
  'secret',
  'secrets',
  'token',
  'jwt',
  'api key',
  'api keys',
  'access key',
  'secret key',
  'private key',
  'signing key',
  'encryption key',
  'authorization',
  'cookie',
  'cookies',
  'credential',
  'credentials',
  'card number',
  'cvv',
  'cvc',
];

/** No ordinary word ends in these, so they also match where a key has no separators: `PGPASSWORD`. */
const UNMISTAKABLE = /(password|passwd|secret|apikey|(access|auth|refresh|session|api|id|csrf)token)$/;

const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{N}+|\p{L}+/gu;

/** A key's words in lower case, whatever separates them: `x-APIKey` is x, api, key. */
export function wordsOf(name: string): string[] {
  return (name.match(WORD) ?? []).map((word) => word.toLowerCase());
}

/** A test of whether a key's last words are one of `names`. A number at the end, as in `password2`, is passed over. */
export function lastWordsMatcher(names: readonly string[]): (key: string) => boolean {
  const wanted = new Set(names.map((name) => wordsOf(name).join('')));
  const endsWell = (words: string[]): boolean => {
    let suffix = '';
    for (let i = words.length - 1; i >= 0; i--) {
      suffix = words[i] + suffix;
      if (wanted.has(suffix)) return true;
    }
    const fused = UNMISTAKABLE.exec(suffix);
    return fused !== null && wanted.has(fused[2] === undefined ? fused[1] : 'token');
  };
  return (key) => {
    const words = wordsOf(key);
    return endsWell(words) || (/^\d+$/.test(words.at(-1) ?? '') && endsWell(words.slice(0, -1)));
  };
}
