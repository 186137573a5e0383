import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';

type Command = [program: string, ...args: string[]];

export interface Recipe {
  name: string;
  sourceDir: string;
  /** The files in `sourceDir` that the result depends on. */
  sources: string[];
  /** Run in `sourceDir`, in order, to fill the folder `out`. */
  commands(out: string): Command[];
  env?: Record<string, string>;
}

/** Returns the cache folder that holds the recipe's result, building it first if no checkout has yet. */
export async function cachedBuild(recipe: Recipe): Promise<string> {
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'logfold');
  const built = join(cache, `${recipe.name}-${await fingerprint(recipe)}`);
  if (existsSync(built)) return built;

  // Built aside and renamed, so that neither an interrupted build nor a parallel one exposes half a result.
  await mkdir(cache, { recursive: true });
  const draft = await mkdtemp(`${built}.draft-`);
  try {
    for (const command of recipe.commands(draft)) await run(command, recipe);
    await rename(draft, built);
  } catch (error) {
    if (!existsSync(built)) throw error;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return built;
}

async function fingerprint({ sourceDir, sources, commands, env }: Recipe): Promise<string> {
  const texts = await Promise.all(sources.map((file) => readFile(join(sourceDir, file), 'utf8')));
  const inputs = JSON.stringify([process.platform, process.arch, commands('out'), env, texts]);
  return createHash('sha256').update(inputs).digest('hex').slice(0, 16);
}

function run([program, ...args]: Command, { name, sourceDir, env }: Recipe): Promise<void> {
  return new Promise((resolve, reject) => {
    const options = { cwd: sourceDir, env: { ...process.env, ...env }, maxBuffer: Infinity };
    execFile(program, args, options, (error, stdout) => {
      if (!error) return resolve();
      // The message already holds stderr, but Maven reports on stdout.
      const reason = error.code === 'ENOENT' ? `${program} is not on PATH; install it` : `${error.message}\n${stdout}`;
      reject(new Error(`could not build ${name}: ${reason}`));
    });
  });
}
