import { readdirSync } from 'node:fs'
import { join, parse, sep } from 'node:path'

/** The lock and swap files of Word and Excel, LibreOffice, Emacs, and Vim. */
const EDITORS_FILE = /^(?:~\$|\.~lock\.|\.#|#.*#$|\..+\.sw[n-p]$)/

export function isEditorsFile(name: string): boolean {
  return EDITORS_FILE.test(name)
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
  } catch {
    return []
  }
}

/** macOS may store "é" as "e" and an accent, where a keyboard gives one character. `path` uses `/`, below `root`. */
export function asStored(root: string, path: string): string {
  const stored: string[] = []
  for (const name of path.split('/')) {
    const hasOneForm = name.normalize('NFC') === name.normalize('NFD')
    const names = hasOneForm ? [] : namesIn(join(root, ...stored))
    const twin = names.includes(name) ? name : names.find((other) => other.normalize() === name.normalize())
    stored.push(twin ?? name)
  }
  return stored.join('/')
}

export function absoluteAsStored(path: string): string {
  const { root } = parse(path)
  return join(root, asStored(root, path.slice(root.length).split(sep).join('/')))
}
