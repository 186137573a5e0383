import { spawn } from 'node:child_process';

const START_TIMEOUT_MS = 120_000;
const STOP_TIMEOUT_MS = 15_000;
const KEPT_OUTPUT_CHARS = 64 * 1024;

export interface ServerProcess {
  /** Sends SIGTERM, then SIGKILL if that takes too long. Resolves once the process is gone; safe to repeat. */
  stop(): Promise<void>;
  /** Sends SIGKILL. Resolves once the process is gone; safe to repeat. */
  kill(): Promise<void>;
  /** The end of what the server has written to stdout and stderr. */
  output(): string;
}

export interface Launch {
  name: string;
  program: string;
  args: string[];
  /** What the server prints once it takes requests. */
  readyText: string;
}

/** Starts a server and waits until it is ready. If it never is, ends it and rejects with its output. */
export async function startServerProcess({ name, program, args, readyText }: Launch): Promise<ServerProcess> {
  // Both servers then exit when their stdin closes, so they do not outlive even a test process that is killed.
  const child = spawn(program, args, { env: { ...process.env, EXIT_WITH_STDIN: '1' } });
  const closed = new Promise<void>((resolve) => child.once('close', () => resolve()));
  let output = '';

  async function kill(): Promise<void> {
    child.kill('SIGKILL');
    await closed;
  }

  async function stop(): Promise<void> {
    child.kill('SIGTERM');
    const timer = setTimeout(kill, STOP_TIMEOUT_MS);
    await closed;
    clearTimeout(timer);
  }

  let startTimer: NodeJS.Timeout | undefined;
  const failure = await new Promise<string | undefined>((resolve) => {
    startTimer = setTimeout(resolve, START_TIMEOUT_MS, `was not ready after ${START_TIMEOUT_MS / 1000} s`);
    child.on('error', (error) => resolve(`could not be run (${error.message})`));
    child.once('close', (code, signal) => resolve(`exited with ${signal ?? `code ${code}`} before it was ready`));
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        output = output.slice(-KEPT_OUTPUT_CHARS) + text;
        if (output.includes(readyText)) resolve(undefined);
      });
    }
  });
  clearTimeout(startTimer);

  if (failure) {
    await kill();
    throw new Error(`${name} ${failure}:\n${output}`);
  }
  return { stop, kill, output: () => output };
}
