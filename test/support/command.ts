import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, symlinkSync } from 'node:fs'
import { delimiter, join, relative } from 'node:path'
import { text } from 'node:stream/consumers'
import { stripVTControlCharacters } from 'node:util'
import { CHECKOUT, temporaryFolder } from './site.ts'
import { eventually } from './worker.ts'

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

/** git in a folder, whatever the user's settings are. It gives what git prints. */
export function gitIn(cwd) {
  const settings = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false']
  return (...args) => execFileSync('git', [...settings, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' })
}

/** Starts a server with all its children, until the test ends. `output()` is what it has printed. */
function startServer(test, program, args, options) {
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

/** The environment of a user's shell: the machine's own Node, however old, and nothing of this test run's npm. */
export function asUser(env) {
  const kept = Object.entries(env).filter(
    ([name]) => !/^(?:npm_(?!config_)|npm_config_local_prefix|NODE$|INIT_CWD)/.test(name),
  )
  const PATH = env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'))
  const quick = {
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_update_notifier: 'false',
  }
  return { ...Object.fromEntries(kept), ...quick, PATH: PATH.join(delimiter) }
}

/** A checkout to edit and build in, without its tests' fixtures and what is installed or built. */
export function copyOfCheckout() {
  const copy = temporaryFolder()
  const isLeftOut = (path) =>
    /^(?:\.git|node_modules|dist|\.edgewick|\.wrangler|test.fixtures)$/.test(relative(CHECKOUT, path))
  cpSync(CHECKOUT, copy, { recursive: true, filter: (path) => !isLeftOut(path) })
  return copy
}

export function linkPackages(folder) {
  symlinkSync(join(CHECKOUT, 'node_modules'), join(folder, 'node_modules'))
}

/** Starts `npx <args>`, waits for the address that it prints, and gives a function that fetches a path's text there. */
export async function startWithNpx(test, args, options) {
  const { output } = startServer(test, 'npx', ['--no-install', ...args, '--port', '0'], options)
  const address = /(?:Ready on|Serving .* at) (http:\/\/[\w.]+:\d+)/
  const origin = await within(() => address.exec(stripVTControlCharacters(output()))?.[1], output)
  const text = async (path) => (await fetch(origin + path)).text()
  return { output, shows: (path, expected) => within(async () => expected.test(await text(path)), output), text }
}

/** wrangler bundles twice before it answers, which on a loaded machine can outlast one `eventually`. */
async function within(check, output, tries = 4) {
  try {
    return await eventually(check)
  } catch (cause) {
    if (tries > 1) return within(check, output, tries - 1)
    throw new Error(`The server printed:\n${output()}`, { cause })
  }
}
