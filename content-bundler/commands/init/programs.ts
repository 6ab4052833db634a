import { spawnSync } from 'node:child_process'

/** What git prints, or `undefined` if it fails, as it does outside a repository. */
export function askGit(folder: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync('git', args, { cwd: folder, encoding: 'utf8' })
  return status === 0 ? stdout.trim() : undefined
}

/** Runs one of our own fixed commands, and shows its output only if it fails. */
export function runIn(folder: string, command: string): 'done' | 'failed' | 'missing' {
  // On Windows, package managers are scripts that only a shell can start.
  const { status, stdout, stderr } = spawnSync(command, { cwd: folder, shell: true, maxBuffer: Infinity })
  if (status === 0) return 'done'
  // A shell's status for a program that it does not find.
  if (status === 127) return 'missing'
  process.stderr.write(`${stdout}${stderr}`)
  return 'failed'
}
