import { hash } from 'node:crypto'
import {
  type Dirent,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  realpathSync,
  type Stats,
  statSync,
} from 'node:fs'
import { join, relative, sep } from 'node:path'
import { SiteError, toProblem } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { basename, dirname, joinPath } from '../../../src/values/paths.ts'
import { compareStrings } from '../../../src/values/strings.ts'
import { decodeText } from './decode.ts'
import { hasFrontMatter } from './front-matter.ts'
import { noteMissedFrontMatter } from './missed-front-matter.ts'
import { asStored, isEditorsFile } from './names.ts'
import { accessing, namesAsStored, readBytes, readHead } from './read-bytes.ts'
import type { Warn } from './warn.ts'

export interface Entry {
  name: string
  isFolder: boolean
}

const HEAD_BYTES = 256
const CLIMBS = /(?:^|[\\/])\.\.(?:[\\/]|$)/

export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep)
}

/**
 * A folder of a site or a theme: the only way in which the bundler reads one. Paths are relative to it and use `/`.
 * What was read is remembered until `forget`, so that `dev` reads only what changed.
 */
export class SourceFiles {
  readonly root: string
  readonly warn: Warn
  readonly #log: Log
  readonly #encoding?: string
  readonly #listings = new Map<string, Map<string, Entry>>()
  /** All that were ever listed: a folder's listing may be forgotten before those below it are. */
  readonly #folders = new Set<string>()
  readonly #storedOrders = new WeakMap<object, string[]>()
  readonly #results = new Map<string, Map<string, unknown>>()
  /** A page is read right after the look at its start, which has then already brought its bytes. */
  #justSeen?: { path: string; bytes: Buffer }

  /** `encoding` is the site's setting. */
  constructor(root: string, log: Log, encoding?: unknown) {
    this.root = realpathSync(root)
    this.warn = (problem) => log.warn(problem)
    this.#log = log
    this.#encoding = typeof encoding === 'string' ? encoding : undefined
  }

  absolute(path: string): string {
    const absolute = join(this.root, path)
    if (!CLIMBS.test(path) || isInside(this.root, absolute)) return absolute
    throw new SiteError(`"${path}" is outside the site.`, { remedy: 'Copy the file into the site.' })
  }

  /** A path that was typed, with its accents as the file system spells them. */
  asStored(path: string): string {
    return asStored(this.root, path)
  }

  /** Sorted by name. A folder that does not exist is empty. */
  list(folder: string): Entry[] {
    return [...this.#listing(folder).values()]
  }

  /** The subfolders in the order in which the file system holds them, which Jekyll's pages of one name keep. */
  foldersAsStored(folder: string): string[] {
    const listing = this.#listing(folder)
    const sorted = [...listing.values()].filter(({ isFolder }) => isFolder).map(({ name }) => name)
    if (sorted.length < 2) return sorted
    const stored = this.#storedOrders.get(listing) ?? namesAsStored(this.absolute(folder), folder)
    this.#storedOrders.set(listing, stored)
    return [...new Set([...stored.filter((name) => listing.get(name)?.isFolder), ...sorted])]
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

  text(path: string, encoding = this.#encoding): string {
    const bytes = this.#justSeen?.path === path ? this.#justSeen.bytes : readBytes(this.#listed(path), path)
    this.#justSeen = undefined
    return decodeText(bytes, { file: path, encoding, warn: this.warn })
  }

  stat(path: string): Stats {
    return this.remember(path, 'stat', () => accessing(path, () => statSync(this.absolute(path))))
  }

  contentHash(path: string): string {
    return this.remember(path, 'hash', () =>
      hash(
        'sha256',
        accessing(path, () => readFileSync(this.#listed(path))),
      ),
    )
  }

  startsWithFrontMatter(path: string): boolean {
    return this.remember(path, 'head', () => {
      const { bytes, isWhole } = readHead(this.#listed(path), path)
      const head = decodeText(bytes.subarray(0, HEAD_BYTES))
      const found = hasFrontMatter(head)
      if (!found) noteMissedFrontMatter(head, path, this.warn)
      else if (isWhole) this.#justSeen = { path, bytes: Buffer.from(bytes) }
      return found
    })
  }

  /** Keeps something worked out from a file for as long as the file stays the same. */
  remember<T>(path: string, what: string, work: () => T): T {
    let results = this.#results.get(what)
    if (!results) {
      results = new Map()
      this.#results.set(what, results)
    }
    const known = results.get(path)
    if (known !== undefined || results.has(path)) return known as T
    const result = work()
    results.set(path, result)
    return result
  }

  /** Forgets these kinds of result, for all files. */
  forgetResults(kinds: string[]): void {
    for (const what of kinds) this.#results.delete(what)
  }

  /** The absolute path of each folder that has been read. */
  foldersRead(): string[] {
    return [...this.#listings].flatMap(([folder, { size }]) =>
      size > 0 || this.isFolder(folder) ? [this.absolute(folder)] : [],
    )
  }

  /** Call it with each file or folder that was added, changed or removed. */
  forget(absolutePath: string): void {
    if (!isInside(this.root, absolutePath)) return
    this.#justSeen = undefined
    const path = relative(this.root, absolutePath).split(sep).join('/')
    const wasFolder = this.#folders.has(path)
    for (const known of [this.#listings, ...this.#results.values()]) {
      known.delete(path)
      if (!wasFolder) continue
      for (const key of known.keys()) if (path === '' || key.startsWith(`${path}/`)) known.delete(key)
    }
    const wasFile = this.#listings.get(dirname(path))?.get(basename(path))?.isFolder === false
    // A file that was only saved leaves its folder as it was, which may be long to list.
    if (wasFile && existsSync(absolutePath) && lstatSync(absolutePath, { throwIfNoEntry: false })?.isFile()) return
    // The folders above may be new as well.
    for (let folder = path; folder !== ''; ) {
      folder = dirname(folder)
      this.#listings.delete(folder)
    }
  }

  /** Only what a listing shows is opened, so no link leads outside. */
  #listed(path: string): string {
    if (this.isFile(path)) return this.absolute(path)
    throw new SiteError(`The site has no file "${path}".`, { remedy: "Give a path from the site's source folder." })
  }

  #listing(folder: string): Map<string, Entry> {
    let listing = this.#listings.get(folder)
    if (!listing) {
      const entries = this.isFolder(folder) ? this.#readFolder(folder) : []
      listing = new Map(
        entries.sort((left, right) => compareStrings(left.name, right.name)).map((entry) => [entry.name, entry]),
      )
      this.#listings.set(folder, listing)
      this.#folders.add(folder)
    }
    return listing
  }

  #readFolder(folder: string): Entry[] {
    try {
      const entries = accessing(folder || '.', () => readdirSync(this.absolute(folder), { withFileTypes: true }))
      return entries.flatMap((entry) => {
        const target = this.#targetOf(entry, folder)
        return target?.isFile() || target?.isDirectory() ? [{ name: entry.name, isFolder: target.isDirectory() }] : []
      })
    } catch (error) {
      if (!(error instanceof SiteError)) throw error
      this.#log.error(toProblem(error))
      return []
    }
  }

  #targetOf(entry: Dirent, folder: string): Dirent | Stats | undefined {
    if (isEditorsFile(entry.name)) return undefined
    const file = joinPath(folder, entry.name)
    if (entry.isSymbolicLink()) return this.#follow(file)
    if (!entry.name.includes('\ufffd') || existsSync(this.absolute(file))) return entry
    this.warn({ file, message: 'This is left out: its name is not in UTF-8.', remedy: 'Rename it.' })
    return undefined
  }

  #follow(link: string): Stats | undefined {
    const target = existsSync(this.absolute(link)) && realpathSync(this.absolute(link))
    const above = link.split('/').map((_, depth, names) => realpathSync(this.absolute(names.slice(0, depth).join('/'))))
    if (target && isInside(this.root, target) && !above.some((folder) => isInside(target, folder)))
      return statSync(target)
    const message = 'This link is left out: it leads nowhere, outside the site, or back to a folder above it.'
    if (basename(link) !== 'node_modules') this.warn({ file: link, message, remedy: 'Copy its target into the site.' })
    return undefined
  }
}
