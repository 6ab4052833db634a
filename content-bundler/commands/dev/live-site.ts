import { describeProblem, toProblem } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { makeBundle } from '../../bundler.ts'
import { openProject, type Project } from '../../project/project.ts'
import type { SiteOptions } from '../../source/config/load.ts'
import { whereabouts } from '../../source/input/real-path.ts'
import { ProblemLog, type Report } from './problem-log.ts'
import type { Runtime } from './runtime.ts'
import { brokenSnapshot, type Snapshot, workingSnapshot } from './snapshot.ts'
import { changesSettings, foldersOf, isIgnored, settingsOf } from './watched-paths.ts'
import { Watcher } from './watcher.ts'

/** Lets the few writes of one save arrive together. A request does not wait for it. */
const DEBOUNCE_MILLISECONDS = 10
/** A bundle whose files changed under it is made again; but a file that never rests must not hold up every request. */
const MOST_ATTEMPTS = 3

interface Setting {
  project: Project
  /** What opening it had to say. */
  reports: Report[]
}

export type DevLog = Log & { forgetProblems?(): void }

/** Follows a site on disk, and keeps a snapshot of it. */
export class LiveSite {
  onSnapshot?: (snapshot: Snapshot) => void
  readonly #options: SiteOptions
  readonly #runtime: Runtime
  readonly #log: DevLog
  readonly #problems: ProblemLog
  readonly #watcher: Watcher
  /** The last that opened. */
  #project?: Project
  /** Absent while the project has to be opened again. */
  #setting?: Setting
  #destination: string
  #snapshot?: Snapshot
  #printed = new Set<string>()
  /** Updates run one at a time, and all who ask during one share the next. */
  #running: Promise<unknown> = Promise.resolve()
  #next?: Promise<Snapshot>
  #timer?: NodeJS.Timeout

  /** `destination` is as far as it is known before the project is opened. */
  constructor(options: SiteOptions, destination: string, runtime: Runtime, log: DevLog) {
    this.#options = options
    this.#destination = destination
    this.#runtime = runtime
    this.#log = log
    this.#problems = new ProblemLog(log)
    const onChange = (): void => {
      clearTimeout(this.#timer)
      this.#timer = setTimeout(() => this.current(), DEBOUNCE_MILLISECONDS)
    }
    this.#watcher = new Watcher({ ignores: (path) => isIgnored(path, this.#destination), onChange, log })
    this.#watcher.addTree(options.root)
    for (const path of options.configFiles ?? []) this.#watchFile(path)
  }

  /** The site with every edit made before this call. It never rejects: a failure is a snapshot too. */
  current(): Promise<Snapshot> {
    this.#next ??= this.#running.then(() => {
      this.#next = undefined
      return this.#update()
    })
    this.#running = this.#next
    return this.#next
  }

  close(): void {
    clearTimeout(this.#timer)
    this.#watcher.close()
  }

  async #update(): Promise<Snapshot> {
    const hasChanges = await this.#watcher.hasChanges()
    if (this.#snapshot && !hasChanges && this.#snapshot.isValid()) return this.#snapshot

    const start = performance.now()
    let [snapshot, attempts] = [await this.#makeSnapshot(), 1]
    while (attempts++ < MOST_ATTEMPTS && (await this.#watcher.hasChanges())) snapshot = await this.#makeSnapshot()
    if (snapshot.version !== this.#snapshot?.version) {
      this.#log.debug(`Bundled in ${Math.round(performance.now() - start)} ms.`)
      this.#print(snapshot.reports)
    }
    this.#snapshot = snapshot
    this.onSnapshot?.(snapshot)
    return snapshot
  }

  async #makeSnapshot(): Promise<Snapshot> {
    for (const path of this.#watcher.take()) this.#forget(path)
    try {
      this.#setting ??= await this.#open()
      const { project, reports } = this.#setting
      // The script is built, and workerd started, while this process makes the bundle.
      const worker = this.#runtime.workerFor(project)
      const bundle = await makeBundle(project, 'dev')
      // A site may publish a folder that is passed over for its name, such as assets/node_modules.
      for (const folder of project.files.foldersRead()) this.#watcher.addFolder(folder)
      return workingSnapshot(bundle, await worker, [...reports, ...this.#problems.take()])
    } catch (error) {
      const { root, configFiles = [] } = this.#options
      return brokenSnapshot(toProblem(error), this.#problems.take(), [
        this.#project?.files.root ?? root,
        root,
        ...configFiles,
      ])
    }
  }

  #forget(path: string): void {
    const project = this.#project
    if (!project) return
    project.files.forget(path)
    project.theme?.files.forget(path)
    if (this.#setting && changesSettings(path, project)) this.#setting = undefined
  }

  async #open(): Promise<Setting> {
    const project = await openProject(this.#options, this.#problems, this.#project)
    this.#project = project
    const earlier = this.#destination
    this.#destination = project.destination
    if (earlier !== project.destination) this.#watcher.revisit(earlier)
    for (const path of settingsOf(project)) this.#watchFile(path)
    for (const folder of foldersOf(project)) {
      if (!this.#watcher.addTree(whereabouts(folder))) continue
      // What was read before the watch began may be out of date.
      project.files.forget(folder)
      project.theme?.files.forget(folder)
    }
    return { project, reports: this.#problems.take() }
  }

  #watchFile(path: string): void {
    this.#watcher.addFile(path)
    this.#watcher.addFile(whereabouts(path))
  }

  /** Each problem is printed when it appears, and not again with every edit. */
  #print(reports: Report[]): void {
    this.#log.forgetProblems?.()
    for (const { level, problem } of reports)
      if (!this.#printed.has(describeProblem(problem))) this.#log[level](problem)
    this.#printed = new Set(reports.map(({ problem }) => describeProblem(problem)))
  }
}
