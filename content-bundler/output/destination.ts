import { existsSync, realpathSync } from 'node:fs'
import { SiteError } from '../../src/errors.ts'
import { isInside } from '../input/source-files.ts'
import type { Project } from '../project.ts'
import { prune } from './files.ts'

export function assertSafeDestination({ destination, files }: Project): void {
  if (!existsSync(destination) || !isInside(realpathSync(destination), files.root)) return
  throw new SiteError(`The destination ${destination} holds the source.`, {
    remedy: 'Choose a folder of its own, such as _site.',
  })
}

/** Removes from the destination all that is neither in `wanted` nor under `keep_files`. */
export async function removeObsolete({ destination, config }: Project, wanted: Set<string>): Promise<void> {
  const kept = (config.keep_files as string[]).map((path) => `/${path.replace(/^\//, '')}`)
  prune(
    destination,
    (path, isFolder) => (!isFolder && wanted.has(path)) || kept.some((prefix) => path.startsWith(prefix)),
  )
}
