import { execFile } from 'node:child_process'
import { promisify } from 'node:util'

/** What git knows of a folder. Outside a repository, or without git, that is nothing. */
export interface Checkout {
  origin?: string
  revision?: string
  branch?: string
  /** The folder's path in the repository: `/` or `/docs`. */
  path: string
}

function askGit(folder: string, args: string[]): Promise<string | undefined> {
  return promisify(execFile)('git', args, { cwd: folder }).then(
    ({ stdout }) => stdout.trim(),
    () => undefined,
  )
}

/** The files and whole folders at `path` that git does not track. Outside a repository, `undefined`. */
export async function untrackedIn(folder: string, path: string): Promise<string[] | undefined> {
  const listing = await askGit(folder, ['ls-files', '-z', '--others', '--directory', '--', path])
  return listing?.split('\0').filter((entry) => entry !== '')
}

export async function readCheckout(folder: string): Promise<Checkout> {
  const git = async (...args: string[]): Promise<string | undefined> => (await askGit(folder, args)) || undefined
  const [origin, revision, branch, defaultBranch, prefix = ''] = await Promise.all([
    git('config', '--get', 'remote.origin.url'),
    git('rev-parse', '--verify', 'HEAD'),
    git('symbolic-ref', '--short', 'HEAD'),
    git('symbolic-ref', '--short', 'refs/remotes/origin/HEAD'),
    git('rev-parse', '--show-prefix'),
  ])
  return {
    origin,
    revision,
    branch: branch ?? defaultBranch?.replace(/^origin\//, ''),
    path: `/${prefix.replace(/\/$/, '')}`,
  }
}
