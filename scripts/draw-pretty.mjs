// Draws docs/pretty.svg from what the built package really prints: node scripts/draw-pretty.mjs [output.svg]
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const [CELL, LINE, PADDING] = [8.4, 20, 20];
const BACKGROUND = '#171b22';
const COLORS = {
  text: '#dfe3ea',
  faint: '#8890a0',
  31: '#ff7b72',
  32: '#7ee787',
  33: '#f2cc60',
  34: '#79b8ff',
  35: '#d2a8ff',
  36: '#6fdde8',
};

// The sample runs as an application that has logfold installed, since that is how its stack looks to a user.
mkdirSync(`${ROOT}.scratch`, { recursive: true });
const app = mkdtempSync(`${ROOT}.scratch/picture-`);
process.on('exit', () => rmSync(app, { recursive: true }));
for (const part of ['dist', 'package.json'])
  cpSync(ROOT + part, `${app}/node_modules/logfold/${part}`, { recursive: true });
cpSync(`${ROOT}scripts/pretty-sample.mjs`, `${app}/shop.mjs`);
writeFileSync(`${app}/package.json`, '{}');

function section(title, options) {
  const argument = JSON.stringify({ color: true, timeZone: 'UTC', ...options });
  const output = execFileSync(process.execPath, ['shop.mjs', argument], { cwd: app, encoding: 'utf8' });
  return [`\x1b[2m// ${title}\x1b[0m`, ...output.trimEnd().split('\n')];
}

/** The runs of one style in a line, each with the column that it starts in. */
function runsOf(line) {
  let column = 0;
  return `0m${line}`.split('\x1b[').map((part) => {
    const end = part.indexOf('m');
    const run = { codes: part.slice(0, end).split(';'), text: part.slice(end + 1), column };
    column += run.text.length;
    return run;
  });
}

const toXml = (text) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Each word is put in its column, so that the picture does not depend on the viewer's font. */
function draw({ codes, text, column }, row) {
  const fill = codes.map((code) => COLORS[code]).find(Boolean) ?? (codes.includes('2') ? COLORS.faint : COLORS.text);
  const weight = codes.includes('1') ? ' font-weight="bold"' : '';
  return Array.from(text.matchAll(/\S+/g), ({ 0: word, index }) => {
    const x = (PADDING + (column + index) * CELL).toFixed(1);
    const top = PADDING + row * LINE;
    // A terminal stretches these to join the rows, and a font does not.
    const stroke = { '│': `v${LINE}`, '┌': `m0 ${LINE}v-${LINE / 2}h5`, '└': `v${LINE / 2}h5` }[word];
    if (stroke) return `<path d="M${Number(x) + 4} ${top}${stroke}" fill="none" stroke="${fill}"/>`;
    return `<text x="${x}" y="${top + 15}" fill="${fill}"${weight}>${toXml(word)}</text>`;
  }).join('');
}

const rows = [...section('stdout()', {}), '', ...section('stdout({ tree: true })', { tree: true })].map(runsOf);
const columns = Math.max(...rows.flat().map(({ column, text }) => column + text.length));
const [width, height] = [Math.ceil(columns * CELL) + 2 * PADDING, rows.length * LINE + 2 * PADDING];
writeFileSync(
  process.argv[2] ?? `${ROOT}docs/pretty.svg`,
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>The output of logfold's pretty format</title>
<rect width="${width}" height="${height}" rx="8" fill="${BACKGROUND}"/>
<g font-family="'DejaVu Sans Mono', Menlo, 'Liberation Mono', 'Courier New', monospace" font-size="14">
${rows.map((runs, row) => runs.map((run) => draw(run, row)).join('')).join('\n')}
</g>
</svg>
`,
);
