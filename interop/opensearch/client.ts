/** The few calls that the tests make to a node. */
export function clientFor(url) {
  async function call(method, path, body) {
    const response = await fetch(`${url}/${path}`, {
      method,
      headers: { 'content-type': 'application/json' },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${await response.text()}`);
    return response.json();
  }
  return {
    call,
    /** Sends lines of JSON as they are, and returns the result of each. */
    async bulk(index, lines) {
      const { items } = await call(
        'POST',
        `${index}/_bulk`,
        lines.map((line) => `{"create":{}}\n${line.trim()}\n`).join(''),
      );
      return items.map(({ create }) => create);
    },
    /** What the node has made searchable so far, which it does once a second. */
    count: async (index) => (await call('GET', `${index}/_count?ignore_unavailable=true`).catch(() => ({}))).count,
    async search(index, query = { match_all: {} }) {
      await call('POST', `${index}/_refresh?ignore_unavailable=true`);
      const { hits } = await call('POST', `${index}/_search?ignore_unavailable=true`, { size: 10_000, query });
      return hits.hits.map((hit) => hit._source);
    },
  };
}
