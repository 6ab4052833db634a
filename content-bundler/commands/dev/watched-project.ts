import type { Log } from '../../../src/log.ts'
import { type Bundle, type BundlePurpose, makeBundle } from '../../bundler.ts'
import type { OnDemand } from '../../prerender/on-demand.ts'
import { openProject, type Project } from '../../project/project.ts'
import type { SiteOptions } from '../../source/config/load.ts'
import { whereabouts } from '../../source/input/real-path.ts'
import { changesSettings, foldersOf, isIgnored, settingsOf } from './watched-paths.ts'
import { Watcher } from './watcher.ts'

interface Listeners {
  onChange(): void
  log: Log
  /** For what the project has to say, if that is not to go to `log`. */
  projectLog?: Log
}

/** A project that keeps up with its files on disk. */
export class WatchedProject {
  /** The last that opened. */
  latest?: Project
  readonly #options: SiteOptions
  readonly #log: Log
  readonly #watcher: Watcher
  #mustOpen = true
  #destination: string

  /** `destination` is as far as it is known before the project is opened. */
  constructor(options: SiteOptions, destination: string, { onChange, log, projectLog = log }: Listeners) {
    this.#options = options
    this.#destination = whereabouts(destination)
    this.#log = projectLog
    this.#watcher = new Watcher({
      ignores: (path) => isIgnored(path, this.#destination),
      isOwnWork: (path) => this.latest?.ruby?.hasWritten(path) === true,
      onChange,
      log,
    })
    this.#watcher.addTree(options.root)
    for (const path of options.configFiles ?? []) this.#watchFile(path)
  }

  /** Whether anything has changed since `project` was called, up to this moment. */
  hasChanges(): Promise<boolean> {
    return this.#watcher.hasChanges()
  }

  /** With every edit so far. It is another object if the settings have changed. */
  async project(): Promise<Project> {
    for (const path of this.#watcher.take()) this.#forget(path)
    return this.latest && !this.#mustOpen ? this.latest : this.#open()
  }

  async bundle(project: Project, purpose: BundlePurpose, onDemand?: OnDemand): Promise<Bundle> {
    const bundle = await makeBundle(project, purpose, onDemand)
    // A site may publish a folder that is passed over for its name, such as assets/node_modules.
    for (const folder of project.files.foldersRead()) this.#watcher.addFolder(folder)
    return bundle
  }

  close(): void {
    this.#watcher.close()
    this.latest?.ruby?.close()
  }

  #forget(path: string): void {
    const project = this.latest
    if (!project) return
    project.files.forget(path)
    project.theme?.files.forget(path)
    this.#mustOpen ||= changesSettings(path, project)
  }

  async #open(): Promise<Project> {
    const project = await openProject(this.#options, this.#log, this.latest)
    if (project.builderChoice !== this.latest?.builderChoice) this.#log.info(project.builderChoice)
    this.latest = project
    this.#mustOpen = false
    const earlier = this.#destination
    this.#destination = whereabouts(project.destination)
    if (earlier !== this.#destination) this.#watcher.revisit(earlier)
    for (const path of settingsOf(project)) this.#watchFile(path)
    for (const folder of foldersOf(project)) {
      if (!this.#watcher.addTree(whereabouts(folder))) continue
      // What was read before the watch began may be out of date.
      project.files.forget(folder)
      project.theme?.files.forget(folder)
    }
    return project
  }

  #watchFile(path: string): void {
    this.#watcher.addFile(path)
    this.#watcher.addFile(whereabouts(path))
  }
}

/** When a bundle goes out of date with no file changed, because a post's date has come. */
export function nextPublication({ project, editions: [{ site }] }: Bundle): number {
  const isFrozen = (project.config.time ?? null) !== null
  return isFrozen ? Infinity : [...site.pendingDates].reduce((first, date) => Math.min(first, date), Infinity)
}
