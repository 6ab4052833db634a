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

export async function readCheckout(folder: string): Promise<Checkout> {
  const git = (...args: string[]): Promise<string | undefined> =>
    promisify(execFile)('git', args, { cwd: folder }).then(
      ({ stdout }) => stdout.trim() || undefined,
      () => undefined,
    )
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
