import { rm } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cachedBuild } from './build-cache.ts';
import { freePort } from './port.ts';
import { startServerProcess } from './server-process.ts';
import { tempDir } from './temp-dir.ts';

const SOURCE_DIR = fileURLToPath(new URL('../opensearch', import.meta.url));

export interface OpenSearch {
  /** The node's base URL, with no trailing slash. */
  url: string;
  /** Ends the node and deletes its data. Safe to repeat. */
  stop(): Promise<void>;
}

/** Returns the class path of the launcher and OpenSearch. Needs Maven and a JDK, 17 or later, unless it is cached. */
export async function buildOpenSearch(): Promise<string> {
  const built = await cachedBuild({
    name: 'opensearch',
    sourceDir: SOURCE_DIR,
    sources: ['pom.xml', 'Launcher.java'],
    commands: (out) => [
      ['mvn', '--batch-mode', '--quiet', 'dependency:copy-dependencies', `-DoutputDirectory=${join(out, 'lib')}`],
      ['javac', '--release', '17', '-proc:none', '-cp', join(out, 'lib', '*'), '-d', out, 'Launcher.java'],
    ],
  });
  return [built, join(built, 'lib', '*')].join(delimiter);
}

/** Starts one empty OpenSearch node on loopback, on a free port unless one is given. */
export async function startOpenSearch(options: { port?: number } = {}): Promise<OpenSearch> {
  const classPath = await buildOpenSearch();
  const dir = await tempDir('opensearch');
  const port = options.port ?? (await freePort());
  const server = await startServerProcess({
    name: 'OpenSearch',
    program: 'java',
    args: [
      '-Xms512m',
      '-Xmx512m',
      // A short-lived node never earns back the CPU time of the optimising compiler.
      '-XX:TieredStopAtLevel=1',
      `-Djava.io.tmpdir=${dir}`,
      `-Dlog4j2.configurationFile=${join(SOURCE_DIR, 'log4j2.properties')}`,
      ...['-cp', classPath, 'Launcher', String(port), dir],
    ],
    readyText: 'OpenSearch is ready',
  });
  return {
    url: `http://127.0.0.1:${port}`,
    async stop() {
      await server.kill();
      await rm(dir, { recursive: true, force: true });
    },
  };
}
