import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { CHECKOUT } from './site.ts'

export const LAUNCHER = join(CHECKOUT, 'bin/edgewick.js')

/** Runs a program to its end, without blocking the mocks in this process. */
export async function run(program, args, options) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options })
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')])
  return { status, stdout, stderr, output: stdout + stderr }
}

/** As `run`, for a program that must succeed. */
export async function succeed(program, args, options) {
  const result = await run(program, args, options)
  if (result.status !== 0) throw new Error(`${args.join(' ')} exited with ${result.status}:\n${result.output}`)
  return result
}

/** The `edgewick` command in a site's folder. `edgewick(...)` must succeed; `edgewick.attempt(...)` need not. */
export function commandIn(cwd, env) {
  const using =
    (runner) =>
    (...args) =>
      runner(process.execPath, [LAUNCHER, ...args], { cwd, env })
  return Object.assign(using(succeed), { attempt: using(run) })
}

/** Starts a server with all its children, until the test ends. `output()` is what it has printed. */
export function startServer(test, program, args, options) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], detached: true, ...options })
  let printed = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (printed += chunk))
  const closed = once(child, 'close')
  test.after(async () => {
    if (child.exitCode === null) process.kill(-child.pid, 'SIGTERM')
    await closed
  })
  return { output: () => printed }
}
