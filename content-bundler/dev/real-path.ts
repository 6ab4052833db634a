import { realpathSync } from 'node:fs'

/** `undefined` for a path that leads nowhere. */
export function realPathOf(path: string): string | undefined {
  try {
    return realpathSync(path)
  } catch {
    return undefined
  }
}
