import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT, scratch, start } from '@testkit/child';
import { codeBlocks, PAGES, pageText } from '@testkit/manual';
import { startReceiver } from '@testkit/receiver';
import { afterAll, expect, it } from 'vitest';

// Inside examples/, a block can import logfold and whatever the examples depend on.
const EXAMPLES = join(ROOT, 'examples');
mkdirSync(join(EXAMPLES, '.scratch'), { recursive: true });
const folder = mkdtempSync(join(EXAMPLES, '.scratch', 'manual-'));
afterAll(() => rmSync(folder, { recursive: true }));

function save({ where, source }, extension) {
  const path = join(folder, `${where.replace(/\W/g, '-')}.${extension}`);
  writeFileSync(path, source);
  return path;
}

/** Answers as a Collector, Seq or Elasticsearch does when all is well. */
function standIn({ request, response, body }) {
  if (request.url.includes('_bulk')) {
    const items = Array.from({ length: body.toString().trim().split('\n').length / 2 }, () => ({
      create: { status: 201 },
    }));
    response.end(JSON.stringify({ errors: false, items }));
  } else if (!request.headers['content-type']?.includes('protobuf')) response.end('{}');
}

async function expectCleanRun(path) {
  const { code, stderr, stdout } = await start(process.execPath, [path], { cwd: scratch(), timeout: 60_000 }).done;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout;
}

it.each(PAGES.flatMap((page) => codeBlocks(page, 'js')))('runs the example at $where', async ({ where, source }) => {
  const { origin } = await startReceiver(standIn);
  await expectCleanRun(save({ where, source: source.replace(/http:\/\/localhost:(4318|5341|9200)/g, origin) }, 'mjs'));
});

it('type-checks the TypeScript examples against the built package', async () => {
  const files = PAGES.flatMap((page) => codeBlocks(page, 'ts')).map((block) => save(block, 'mts'));
  const options = '--noEmit --strict --skipLibCheck --module nodenext --target es2022 --lib esnext --types node'.split(
    ' ',
  );
  const { code, stdout } = await start(join(ROOT, 'node_modules/.bin/tsc'), [...options, ...files], { cwd: ROOT }).done;
  expect({ code, stdout }).toEqual({ code: 0, stdout: '' });
});

it.each(readdirSync(EXAMPLES).filter((name) => existsSync(join(EXAMPLES, name, 'main.mjs'))))(
  'runs examples/%s',
  async (name) => {
    expect(await expectCleanRun(join(EXAMPLES, name, 'main.mjs'))).not.toBe('');
  },
);

it('shows scopes, one value for a shadowed key and no password in the demo, here and over OTLP', async () => {
  const shown = await expectCleanRun(join(EXAMPLES, 'shop/main.mjs'));
  expect(shown).toContain('Signed in as ann with [REDACTED]');
  expect(shown).toContain('The OTLP receiver decoded 6 records');
  expect(shown).not.toContain('horse');

  const receiver = await startReceiver();
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: receiver.origin };
  await start(process.execPath, [join(EXAMPLES, 'shop/main.mjs')], { env }).done;
  const byUser = (user) => receiver.records().filter(({ attributes }) => attributes.user === user);
  expect(byUser('ann').map(({ attributes }) => attributes.step)).toEqual(['sign in', 'pay']);
  expect(byUser('bob')[1].attributes).toMatchObject({ item: 'notebook', 'exception.message': 'The card has expired' });
});

it.each(PAGES)('has no dead link in %s', (page) => {
  const anchors = (path) =>
    Array.from(pageText(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = Array.from(
    pageText(page)
      .replace(/^```[\s\S]*?^```$/gm, '')
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
  );
  const dead = links.filter(([, file, anchor]) => {
    const target = file === '' ? page : join(dirname(page), file);
    return !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchors(target).includes(anchor));
  });
  expect(dead.map(([link]) => link)).toEqual([]);
});
