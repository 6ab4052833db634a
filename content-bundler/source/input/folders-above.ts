import { dirname } from 'node:path'

/** The nearest first, up to the root. */
export function foldersAbove(path: string): string[] {
  return path === dirname(path) ? [] : [dirname(path), ...foldersAbove(dirname(path))]
}
