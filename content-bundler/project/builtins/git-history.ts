import { execFile } from 'node:child_process'
import { promisify } from 'node:util'

export interface History {
  /** When each file was last committed, by its path from the folder. */
  times: Map<string, Date>
  isShallow: boolean
}

/** Starts each commit in the log. No path starts with a slash. */
const COMMIT_MARK = '/'

/** Gives a function that reads a folder's history in one pass, and again only after a new commit. */
export function historyReader(): (folder: string) => Promise<History> {
  let last: { state: string; history: History } | undefined
  return async (folder) => {
    const git = async (...args: string[]): Promise<string> =>
      (await promisify(execFile)('git', args, { cwd: folder, maxBuffer: Infinity })).stdout
    // It fails without git, outside a repository, and before the first commit.
    const state = await git('rev-parse', '--is-shallow-repository', '--show-prefix', 'HEAD').catch(() => undefined)
    if (state === undefined) return { times: new Map(), isShallow: false }
    if (last?.state !== state) {
      const [isShallow, prefix = ''] = state.split('\n')
      // With -c, a merge counts for the files that it changed itself.
      const flags = ['-z', '-c', '--name-only', '--no-relative', '--no-renames', '--no-show-signature', '--root']
      const log = await git('-c', 'log.follow=false', 'log', ...flags, `--format=${COMMIT_MARK}%ct`, '--', '.')
      last = { state, history: { times: timesIn(log, prefix), isShallow: isShallow === 'true' } }
    }
    return last.history
  }
}

/** `prefix` is the folder's path in the repository. */
function timesIn(log: string, prefix: string): Map<string, Date> {
  const times = new Map<string, Date>()
  let time = new Date(0)
  for (const field of log.split('\0')) {
    const text = field.replace(/^\n/, '')
    const path = text.slice(prefix.length).normalize()
    if (text.startsWith(COMMIT_MARK)) time = new Date(Number(text.slice(1)) * 1000)
    else if (!times.has(path)) times.set(path, time)
  }
  return times
}
