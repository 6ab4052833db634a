import { type Dirent, type FSWatcher, lstatSync, readdirSync, watch } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { messageOf } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { realPathOf } from '../../source/input/real-path.ts'
import { isInside } from '../../source/input/source-files.ts'

/** Elsewhere Node imitates it, with a watch on every file. */
const WATCHES_RECURSIVELY = process.platform === 'darwin' || process.platform === 'win32'
/** Linux drops events once 16,384 are waiting, and Node does not say so. After this many at once, all counts as changed. */
const FLOOD = 8_000

interface WatcherOptions {
  ignores(path: string): boolean
  /** Whether the last change to a file was the bundler's own. */
  isOwnWork?(path: string): boolean
  onChange(): void
  log: Log
}

/**
 * Collects the paths that change. It stands on `fs.watch` itself, because watching libraries first stat every file and
 * then hold events back: they can neither start at once nor say that all edits so far are known.
 */
export class Watcher {
  readonly #options: WatcherOptions
  readonly #trees = new Set<string>()
  readonly #files = new Set<string>()
  readonly #folders = new Map<string, FSWatcher>()
  /** Those that hold a watched file or tree. */
  readonly #parents = new Map<string, FSWatcher | undefined>()
  /** Those inside an ignored folder that are watched all the same, each without its subfolders. */
  readonly #exceptions = new Map<string, FSWatcher | undefined>()
  /** Each symbolic link in a tree, with where it leads. */
  readonly #links = new Map<string, string | undefined>()
  #changed = new Set<string>()
  #eventsAtOnce = 0

  constructor(options: WatcherOptions) {
    this.#options = options
  }

  /** Watches a folder and all below it, from this moment on. Says whether that is new. */
  addTree(root: string): boolean {
    if (this.#trees.has(root) || this.#treeOf(root) !== undefined) return false
    this.#trees.add(root)
    this.addFile(root)
    this.#enter(root)
    return true
  }

  /** It is watched through its folder, since editors replace a file to save it. */
  addFile(path: string): void {
    const parent = dirname(path)
    this.#files.add(path)
    if (this.#treeOf(parent) !== undefined) return
    // An earlier watch may be on a folder that has been replaced.
    const earlier = this.#parents.get(parent)
    this.#parents.set(parent, this.#watch(parent))
    earlier?.close()
  }

  /** Makes sure that a folder's entries are watched. If they were not, the folder counts as changed. */
  addFolder(folder: string): void {
    if (this.#exceptions.has(folder) || this.#treeOf(folder) !== undefined) return
    this.#exceptions.set(folder, this.#watch(folder))
    this.#changed.add(folder)
  }

  /** For a folder that is no longer ignored. */
  revisit(folder: string): void {
    this.#notice(folder, true)
  }

  /** Whether anything has changed since `take`, up to the moment of this call. */
  async hasChanges(): Promise<boolean> {
    // Between two immediates the event loop reads all events that the system has queued.
    await setImmediate()
    await setImmediate()
    for (const path of this.#changed) if (this.#options.isOwnWork?.(path)) this.#changed.delete(path)
    return this.#changed.size > 0
  }

  /** What was added, changed or removed, under each name that it has. A folder comes before its contents. */
  take(): string[] {
    const paths = [...this.#changed]
    this.#changed = new Set()
    const aliases = [...this.#links].flatMap(([link, known]) => {
      const target = realPathOf(link)
      this.#links.set(link, target)
      if (target === undefined) return known === undefined ? [] : [link]
      if (target !== known || paths.some((path) => isInside(path, target))) return [link]
      return paths.filter((path) => isInside(target, path)).map((path) => join(link, relative(target, path)))
    })
    return [...paths, ...aliases].sort()
  }

  close(): void {
    for (const watcher of [...this.#folders.values(), ...this.#parents.values(), ...this.#exceptions.values()])
      watcher?.close()
  }

  #treeOf(path: string): string | undefined {
    for (let above = path; ; above = dirname(above)) {
      if (this.#trees.has(above)) return above
      if (above === dirname(above) || this.#options.ignores(above)) return undefined
    }
  }

  #notice(path: string, mayBeNew: boolean): void {
    if (this.#eventsAtOnce++ === 0) void setImmediate().then(() => this.#endBurst())
    if (this.#eventsAtOnce > FLOOD) return
    const isInTree = this.#treeOf(path) !== undefined
    const isException = this.#exceptions.has(path) || this.#exceptions.has(dirname(path))
    if (!isInTree && !isException && !this.#files.has(path)) return
    if (mayBeNew) this.#dropExceptionsIn(path)
    if (isInTree && mayBeNew) this.#renew(path)
    this.#changed.add(path)
    this.#options.onChange()
  }

  #endBurst(): void {
    const wasFlood = this.#eventsAtOnce > FLOOD
    this.#eventsAtOnce = 0
    if (wasFlood) for (const path of this.#files) this.#notice(path, true)
  }

  /** The folders there may have been replaced. Those that are still read are added again. */
  #dropExceptionsIn(path: string): void {
    for (const [folder, watcher] of this.#exceptions) {
      if (!isInside(path, folder)) continue
      watcher?.close()
      this.#exceptions.delete(folder)
    }
  }

  /** A folder of the same name may be another one now. */
  #renew(path: string): void {
    this.#links.delete(path)
    if (this.#folders.has(path)) {
      for (const link of this.#links.keys()) if (link.startsWith(path + sep)) this.#links.delete(link)
      for (const [folder, watcher] of this.#folders) {
        if (!isInside(path, folder)) continue
        watcher.close()
        this.#folders.delete(folder)
      }
    }
    const stats = this.#attempt(path, () => lstatSync(path))
    if (stats) this.#visit(path, stats)
  }

  #visit(path: string, kind: Pick<Dirent, 'isDirectory' | 'isSymbolicLink'>): void {
    if (kind.isSymbolicLink()) this.#links.set(path, realPathOf(path))
    else if (kind.isDirectory() && (this.#trees.has(path) || !this.#options.ignores(path))) this.#enter(path)
  }

  /** The watch comes before the listing, so that nothing falls between them. */
  #enter(folder: string): void {
    if (!this.#folders.has(folder) && (!WATCHES_RECURSIVELY || this.#trees.has(folder))) {
      const watcher = this.#watch(folder, WATCHES_RECURSIVELY)
      if (watcher) this.#folders.set(folder, watcher)
    }
    for (const entry of this.#attempt(folder, () => readdirSync(folder, { withFileTypes: true })) ?? []) {
      if (!entry.isFile()) this.#visit(join(folder, entry.name), entry)
    }
  }

  #watch(folder: string, recursive = false): FSWatcher | undefined {
    const listener = (event: string, name: string | null): void =>
      this.#notice(join(folder, name ?? ''), event === 'rename')
    return this.#attempt(folder, () =>
      watch(folder, { recursive }, listener).on('error', () => listener('rename', null)),
    )
  }

  #attempt<T>(path: string, work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException
      if (code === 'ENOENT' || code === 'ENOTDIR') return undefined
      this.#options.log.warn(
        code === 'ENOSPC' || code === 'EMFILE'
          ? {
              message: 'The system lets no more folders be watched, so some edits will not show.',
              remedy: 'Raise fs.inotify.max_user_watches and max_user_instances, or close other programs that watch.',
            }
          : { message: `Edits in ${basename(path)} will not show: ${messageOf(error)}` },
      )
      return undefined
    }
  }
}
