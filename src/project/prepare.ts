import { delimiter, join } from 'node:path';
import { CommandFailure } from '../diagnostics/failures.js';
import type { Project } from './project.js';

/** Runs the project's `prepare` command in its root. What it prints is shown only when it fails. */
export async function prepare({ options, root }: Project, env: NodeJS.ProcessEnv = {}): Promise<void> {
  if (!options.prepare) return;
  const { execa } = await import('execa');
  const { onExit } = await import('signal-exit');
  const PATH = `${join(root, 'node_modules', '.bin')}${delimiter}${env.PATH ?? process.env.PATH ?? ''}`;
  // In a process group of its own, so that an interrupt also ends whatever the shell has started.
  const detached = process.platform !== 'win32';
  // Before the shell starts, or a signal in between would leave it running.
  const cancel = onExit(() => {
    if (detached && shell.pid) endGroup(shell.pid);
  });
  const shell = execa(options.prepare, {
    shell: true,
    cwd: root,
    env: { ...env, PATH },
    stdin: 'ignore',
    all: true,
    reject: false,
    detached,
  });
  const result = await shell.finally(cancel);
  if (!result.failed) return;
  const ending = result.signal ? `was stopped by ${result.signal}` : `ended with status ${result.exitCode}`;
  throw new CommandFailure(`the prepare command '${options.prepare}' ${ending}\n${result.all}`.trimEnd());
}

export function endGroup(leader: number): void {
  try {
    process.kill(-leader, 'SIGTERM');
  } catch {
    // It has ended by itself.
  }
}
