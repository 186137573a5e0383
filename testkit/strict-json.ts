const TOKEN = /"(?:[^"\\]|\\.)*"(\s*:)?|[{}]/g;

/** Each object's keys as written, in the order in which the objects close. `JSON.parse` would hide a repeated one. */
export function keysOfObjects(text) {
  const open = [];
  const closed = [];
  for (const [token, colon] of text.matchAll(TOKEN)) {
    if (token === '{') open.push([]);
    else if (token === '}') closed.push(open.pop());
    else if (colon) open.at(-1).push(JSON.parse(token.slice(0, -colon.length)));
  }
  return closed;
}

/** `JSON.parse` that throws if any object has a key twice. */
export function parseStrict(text) {
  const value = JSON.parse(text);
  for (const keys of keysOfObjects(text)) {
    if (new Set(keys).size < keys.length) throw new Error(`duplicate key in ${text.slice(0, 500)}`);
  }
  return value;
}

export const parseLines = (text) => text.split('\n').filter(Boolean).map(parseStrict);
