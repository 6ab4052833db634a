import { realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'

/** `undefined` for a path that leads nowhere. */
export function realPathOf(path: string): string | undefined {
  try {
    return realpathSync(path)
  } catch {
    return undefined
  }
}

/** Where a path leads, even if its last folders are still to be made. */
export function whereabouts(path: string): string {
  return realPathOf(path) ?? (path === dirname(path) ? path : join(whereabouts(dirname(path)), basename(path)))
}
