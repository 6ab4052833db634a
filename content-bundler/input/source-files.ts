import { hash } from 'node:crypto'
import { closeSync, openSync, readdirSync, readFileSync, readSync, realpathSync, type Stats, statSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import type { Log } from '../../src/log.ts'
import { basename, dirname, joinPath } from '../../src/values/paths.ts'
import { compareStrings } from '../../src/values/strings.ts'
import { decodeText } from './decode.ts'
import { hasFrontMatter } from './front-matter.ts'

export interface Entry {
  name: string
  isFolder: boolean
}

const HEAD_BYTES = 256

export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep)
}

/**
 * A folder of a site or a theme: the only way in which the bundler reads one. Paths are relative to it and use `/`.
 * What was read is remembered until `forget`, so that `dev` reads only what changed.
 */
export class SourceFiles {
  readonly root: string
  readonly #log: Log
  readonly #listings = new Map<string, Map<string, Entry>>()
  readonly #results = new Map<string, Map<string, unknown>>()

  constructor(root: string, log: Log) {
    this.root = realpathSync(root)
    this.#log = log
  }

  absolute(path: string): string {
    return join(this.root, path)
  }

  /** Sorted by name. A folder that does not exist is empty. */
  list(folder: string): Entry[] {
    return [...this.#listing(folder).values()]
  }

  /** Every file below a folder, relative to it. `enters` may keep the walk out of a subfolder. */
  walk(folder: string, enters: (path: string) => boolean = () => true, below = ''): string[] {
    return this.list(joinPath(folder, below)).flatMap(({ name, isFolder }) => {
      const path = joinPath(below, name)
      if (!isFolder) return [path]
      return enters(path) ? this.walk(folder, enters, path) : []
    })
  }

  /** A path is looked up in listings, one name at a time, so none leads outside. */
  isFile(path: string): boolean {
    return this.#listing(dirname(path)).get(basename(path))?.isFolder === false
  }

  isFolder(path: string): boolean {
    return path === '' || this.#listing(dirname(path)).get(basename(path))?.isFolder === true
  }

  text(path: string): string {
    return decodeText(readFileSync(this.absolute(path)))
  }

  stat(path: string): Stats {
    return this.remember(path, 'stat', () => statSync(this.absolute(path)))
  }

  contentHash(path: string): string {
    return this.remember(path, 'hash', () => hash('sha256', readFileSync(this.absolute(path))))
  }

  startsWithFrontMatter(path: string): boolean {
    return this.remember(path, 'head', () => {
      const [head, descriptor] = [Buffer.alloc(HEAD_BYTES), openSync(this.absolute(path), 'r')]
      try {
        return hasFrontMatter(decodeText(head.subarray(0, readSync(descriptor, head))))
      } finally {
        closeSync(descriptor)
      }
    })
  }

  /** Keeps something worked out from a file for as long as the file stays the same. */
  remember<T>(path: string, what: string, work: () => T): T {
    let results = this.#results.get(what)
    if (!results) {
      results = new Map()
      this.#results.set(what, results)
    }
    if (!results.has(path)) results.set(path, work())
    return results.get(path) as T
  }

  /** Call it with each file or folder that was added, changed or removed. */
  forget(absolutePath: string): void {
    if (!isInside(this.root, absolutePath)) return
    const path = relative(this.root, absolutePath).split(sep).join('/')
    const wasFolder = this.#listings.has(path)
    for (const known of [this.#listings, ...this.#results.values()]) {
      known.delete(path)
      if (!wasFolder) continue
      for (const key of known.keys()) if (path === '' || key.startsWith(`${path}/`)) known.delete(key)
    }
    // The folders above may be new as well.
    for (let folder = path; folder !== ''; ) {
      folder = dirname(folder)
      this.#listings.delete(folder)
    }
  }

  #listing(folder: string): Map<string, Entry> {
    let listing = this.#listings.get(folder)
    if (!listing) {
      const entries = this.isFolder(folder) ? this.#readFolder(folder) : []
      listing = new Map(
        entries.sort((left, right) => compareStrings(left.name, right.name)).map((entry) => [entry.name, entry]),
      )
      this.#listings.set(folder, listing)
    }
    return listing
  }

  #readFolder(folder: string): Entry[] {
    return readdirSync(this.absolute(folder), { withFileTypes: true }).flatMap((entry) => {
      const target = entry.isSymbolicLink() ? this.#follow(joinPath(folder, entry.name)) : entry
      return target?.isFile() || target?.isDirectory() ? [{ name: entry.name, isFolder: target.isDirectory() }] : []
    })
  }

  #follow(link: string): Stats | undefined {
    const stats = statSync(this.absolute(link), { throwIfNoEntry: false })
    const target = stats && realpathSync(this.absolute(link))
    const above = link.split('/').map((_, depth, names) => realpathSync(this.absolute(names.slice(0, depth).join('/'))))
    if (target && isInside(this.root, target) && !above.some((folder) => isInside(target, folder))) return stats
    const message = 'This link is left out: it leads nowhere, outside the site, or back to a folder above it.'
    if (basename(link) !== 'node_modules')
      this.#log.warn({ file: link, message, remedy: 'Copy its target into the site.' })
    return undefined
  }
}
