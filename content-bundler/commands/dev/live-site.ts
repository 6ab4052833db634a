import { describeProblem, toProblem } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { OnDemand } from '../../prerender/on-demand.ts'
import type { Project } from '../../project/project.ts'
import type { SiteOptions } from '../../source/config/load.ts'
import { ProblemLog, type Report } from './problem-log.ts'
import type { Runtime } from './runtime.ts'
import { brokenSnapshot, type Snapshot, workingSnapshot } from './snapshot.ts'
import { WatchedProject } from './watched-project.ts'

/** Lets the few writes of one save arrive together. A request does not wait for it. */
const DEBOUNCE_MILLISECONDS = 10
/** A bundle whose files changed under it is made again; but a file that never rests must not hold up every request. */
const MOST_ATTEMPTS = 3

interface Setting {
  project: Project
  /** What opening it had to say. */
  reports: Report[]
}

export type DevLog = Log & { forgetProblems?(): void; flush?(): void }

/** Follows a site on disk, and keeps a snapshot of it. */
export class LiveSite {
  onSnapshot?: (snapshot: Snapshot) => void
  readonly #options: SiteOptions
  readonly #runtime: Runtime
  readonly #log: DevLog
  readonly #problems: ProblemLog
  readonly #watched: WatchedProject
  #setting?: Setting
  #snapshot?: Snapshot
  #printed = new Set<string>()
  /** Updates run one at a time, and all who ask during one share the next. */
  #running: Promise<unknown> = Promise.resolve()
  #next?: Promise<Snapshot>
  #timer?: NodeJS.Timeout

  /** `destination` is as far as it is known before the project is opened. */
  constructor(options: SiteOptions, destination: string, runtime: Runtime, log: DevLog) {
    this.#options = options
    this.#runtime = runtime
    this.#log = log
    this.#problems = new ProblemLog(log)
    const onChange = (): void => {
      clearTimeout(this.#timer)
      this.#timer = setTimeout(() => this.current(), DEBOUNCE_MILLISECONDS)
    }
    this.#watched = new WatchedProject(options, destination, { onChange, log, projectLog: this.#problems })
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
    this.#watched.close()
  }

  async #update(): Promise<Snapshot> {
    const hasChanges = await this.#watched.hasChanges()
    if (this.#snapshot && !hasChanges && this.#snapshot.isValid()) return this.#snapshot

    const start = performance.now()
    let [snapshot, attempts] = [await this.#makeSnapshot(), 1]
    while (attempts++ < MOST_ATTEMPTS && (await this.#watched.hasChanges())) snapshot = await this.#makeSnapshot()
    if (snapshot.version !== this.#snapshot?.version) {
      this.#log.debug(`Bundled in ${Math.round(performance.now() - start)} ms.`)
      this.#print(snapshot.reports)
    }
    this.#log.flush?.()
    this.#snapshot = snapshot
    this.onSnapshot?.(snapshot)
    return snapshot
  }

  async #makeSnapshot(): Promise<Snapshot> {
    try {
      const project = await this.#watched.project()
      if (this.#setting?.project !== project) this.#setting = { project, reports: this.#problems.take() }
      const { reports } = this.#setting
      // The script is built, and workerd started, while this process makes the bundle.
      const worker = this.#runtime.workerFor(project)
      const bundle = await this.#watched.bundle(project, 'dev', new OnDemand(this.#log))
      return workingSnapshot(bundle, await worker, [...reports, ...this.#problems.take()])
    } catch (error) {
      const { root, configFiles = [] } = this.#options
      return brokenSnapshot(toProblem(error), this.#problems.take(), [
        this.#watched.latest?.files.root ?? root,
        root,
        ...configFiles,
      ])
    }
  }

  /** Each problem is printed when it appears, and not again with every edit. */
  #print(reports: Report[]): void {
    this.#log.forgetProblems?.()
    for (const { level, problem } of reports)
      if (!this.#printed.has(describeProblem(problem))) this.#log[level](problem)
    this.#printed = new Set(reports.map(({ problem }) => describeProblem(problem)))
  }
}
