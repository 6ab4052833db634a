import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import { extname, join } from 'node:path'
import { type Problem, SiteError } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import type { Project } from '../../project/project.ts'

export interface Order {
  plugins: Project['plugins']
  /** The site's folder. */
  root: string
  /** Where the Worker finds its blobs. */
  blobPort: number
}

export type Message =
  | { started: { port: number; engine: string } }
  | { failed: Problem }
  /** What the Worker printed. */
  | { printed: string; level: string }

export interface RunningWorker {
  /** On 127.0.0.1. */
  port: number
  engine: string
  isAlive(): boolean
}

/**
 * Runs the Worker. Miniflare and esbuild have a process of their own, so they start while this one is busy bundling,
 * and workerd is stopped however this one ends.
 */
export class Runtime {
  readonly #blobPort: number
  readonly #log: Log
  #child: ChildProcess
  #isClosed = false
  #latest?: { project: Project; worker: Promise<RunningWorker> }
  /** Orders are answered in turn. */
  readonly #waiting: PromiseWithResolvers<RunningWorker>[] = []

  constructor(blobPort: number, log: Log) {
    this.#blobPort = blobPort
    this.#log = log
    this.#child = this.#fork()
  }

  /** For a project that was opened again, the running Worker stays if its script is the same. */
  workerFor(project: Project): Promise<RunningWorker> {
    if (this.#isClosed) throw new SiteError('The server has stopped.')
    if (!this.#child.connected) this.#child = this.#fork()
    else if (this.#latest?.project === project) return this.#latest.worker

    const answer = Promise.withResolvers<RunningWorker>()
    this.#waiting.push(answer)
    this.#latest = { project, worker: answer.promise }
    this.#child.send({ plugins: project.plugins, root: project.root, blobPort: this.#blobPort } satisfies Order)
    // What failed is tried again the next time.
    answer.promise.catch(() => {
      if (this.#latest?.worker === answer.promise) this.#latest = undefined
    })
    return answer.promise
  }

  async close(): Promise<void> {
    this.#isClosed = true
    if (!this.#child.connected) return
    const exited = once(this.#child, 'exit')
    this.#child.disconnect()
    await exited
  }

  #fork(): ChildProcess {
    const child = fork(join(import.meta.dirname, `runtime-process${extname(import.meta.filename)}`), {
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    })
    const fail = (): void => {
      const error = new SiteError('The process that runs workerd has ended.', { remedy: 'Reload to start it again.' })
      for (const { reject } of this.#waiting.splice(0)) reject(error)
    }
    child.on('error', fail).on('disconnect', fail)
    return child.on('message', (message: Message) => {
      if ('started' in message) this.#waiting.shift()?.resolve({ ...message.started, isAlive: () => child.connected })
      else if ('failed' in message) this.#waiting.shift()?.reject(new SiteError(message.failed.message, message.failed))
      else if (message.level === 'warn' || message.level === 'error') this.#log.warn({ message: message.printed })
      else this.#log.info(message.printed)
    })
  }
}
