// This runs on the Node that is too old for the rest, so it is plain JavaScript and imports no package.
import { spawn, spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { constants } from 'node:os'
import { delimiter, dirname, join } from 'node:path'

const NEWER_NODE = 'node@24'
const DESCRIBE_ITSELF = ['-p', 'process.version+process.execPath']

/** wrangler needs 22.19. Node 23 lacks some of what that has. */
export function isRecentNode(version) {
  const [major, minor] = version.slice(1).split('.').map(Number)
  return major >= 24 || (major === 22 && minor >= 19)
}

/** The path of the Node that a command starts, if it is recent enough. */
function recentNodeOf(command, args, options) {
  const { stdout } = spawnSync(command, [...args, ...DESCRIBE_ITSELF], { encoding: 'utf8', ...options })
  const [, version, path] = /^(v\d+\.\d+\.\d+)(.+)$/m.exec(stdout ?? '') ?? []
  return version && isRecentNode(version) ? path : undefined
}

/** The `node` package of the checkout, or the one that `edgewick init` gave the site. */
function installedNode() {
  try {
    const manifest = createRequire(import.meta.url).resolve('node/package.json')
    return recentNodeOf(join(dirname(manifest), 'bin', 'node'), [])
  } catch {
    return undefined
  }
}

function nodeFromNpm() {
  const args = ['--yes', '--prefer-offline', '--loglevel=error', `--package=${NEWER_NODE}`, '--', 'node']
  return recentNodeOf('npx', args, { stdio: ['ignore', 'pipe', 'inherit'], shell: process.platform === 'win32' })
}

export function continueOnNewerNode() {
  console.error(
    `Node ${process.versions.node} is too old for wrangler, so Edgewick continues on ${NEWER_NODE} from npm.`,
  )
  const node = installedNode() ?? nodeFromNpm()
  if (!node) {
    console.error(`error: npm could not provide ${NEWER_NODE}.\n  Install Node 24, and run the command again.`)
    process.exit(1)
  }
  const env = { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH }
  const child = spawn(node, process.argv.slice(1), { stdio: 'inherit', env })
  for (const signal of ['SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal))
  // A terminal sends Ctrl-C to both processes by itself.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill('SIGINT'))
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]))
}
