import { existsSync, readFileSync, statSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import type { SourceSite } from '../../../src/api/types.ts'
import type { Place } from '../../../src/errors.ts'
import type { Context } from '../../../src/liquid/context.ts'
import type { TagHost } from '../../../src/plugin/tag-host.ts'
import type { Hash } from '../../../src/values/types.ts'
import { StandInDestination } from './destination.ts'
import type { Callback } from './failures.ts'
import { Frame } from './frame.ts'
import { Interpreter, type Loaded } from './interpreter.ts'
import { collectsWhileRendering, isWritingHook } from './offers.ts'
import type { Pass } from './pass.ts'
import { RubyEnded } from './process.ts'
import type { RubySetting } from './setting.ts'
import type { Snapshot, Workshop } from './workshop.ts'

/** Where a call comes from: a place in a template, or else a page. */
export type Caller = { texts?: Hash } & ({ context: Context; file?: string } | { host: TagHost })

/** A site that is rendered, as far as a plugin asks for it. */
export interface RenderedSite extends Pick<Snapshot, 'textOf'> {
  files(): AsyncIterable<[path: string, content: string | Buffer]>
  isPage(path: string): boolean
}

/** After this many, a callback that ends Ruby is not called again until the site is read again. */
const MOST_CRASHES = 2
const LONGEST_WAIT_FOR_READING = 10_000

/** Runs a project's Ruby plugins. */
export class RubyHost {
  readonly #openWorkshop: (site: SourceSite) => Workshop | undefined
  readonly #interpreter: Interpreter
  readonly #setting: RubySetting
  readonly #destination = new StandInDestination()
  /** How each file in the source stood after Ruby wrote it. */
  readonly #written = new Map<string, string>()
  /** What tags have written to the destination in `dev`, after the bundle was made. */
  readonly #lateFiles = new Map<string, Buffer>()
  /** Those of the call under way, which Ruby may not have closed yet. */
  readonly #mayBeOpen: string[] = []
  readonly #crashes = new Map<string, { count: number; error: unknown }>()
  readonly #finished = new WeakSet<SourceSite>()
  #site?: SourceSite
  #reading?: PromiseWithResolvers<void>
  #rendered?: RenderedSite
  #isFilled = false

  constructor(setting: RubySetting, openWorkshop: (site: SourceSite) => Workshop | undefined) {
    this.#openWorkshop = openWorkshop
    this.#setting = setting
    this.#interpreter = new Interpreter(setting, {
      standIn: this.#destination.folder,
      onWritten: (paths) => this.#noteWritten(paths),
      fillDestination: () => this.#fillDestination(),
    })
  }

  async load(): Promise<Loaded> {
    await this.#interpreter.pass()
    return this.#interpreter.offers
  }

  async begin(site: SourceSite): Promise<void> {
    this.#reading ??= Promise.withResolvers()
    this.#crashes.clear()
    if (this.#site) await this.#interpreter.renew()
    this.#destination.empty()
    this.#site = site
    this.#rendered = undefined
    await this.#pass()
  }

  finishReading(): void {
    for (const [path, content] of this.#destination.takeChanges()) this.#setFile(path, content)
    this.#reading?.resolve()
    this.#reading = undefined
  }

  runStage(callback: Callback, stage: string, details?: Hash): Promise<void> {
    const time = this.#site?.time
    return this.#run({ ...callback, isSiteWide: true }, (pass) => pass.runStage(stage, { time, ...details }))
  }

  async render(callback: Callback, name: string, details: Hash, caller: Caller): Promise<unknown> {
    // In `dev`, a page of the last bundle may still be under way when the next is begun.
    if (this.#reading && !this.#interpreter.isAnswering) {
      await Promise.race([this.#reading.promise, setTimeout(LONGEST_WAIT_FOR_READING, undefined, { ref: false })])
    }
    return this.#run(callback, (pass) => {
      const frame = 'host' in caller ? Frame.on(caller.host, pass) : new Frame(caller.context, pass, caller.file)
      return pass.render(name, details, frame, caller.texts)
    })
  }

  async spareFiles(files: string[], place: Place): Promise<void> {
    const callback = { what: 'an on_obsolete hook', place, isSiteWide: true }
    const going = (await this.#run(callback, (pass) => pass.call('SiteCalls.obsolete', { files }))) as string[]
    files.splice(0, files.length, ...going)
  }

  /** After `build` has written the site. */
  async writeToDestination(site: SourceSite): Promise<void> {
    if (this.#finished.has(site)) return
    const { destination } = this.#setting
    this.#destination.handOver(destination)
    await this.#write(destination)
    this.#destination.handOver(destination)
  }

  /** The same for a bundle. New files are added to the site; changed pages are given by their paths. */
  async writeToStandIn(rendered: RenderedSite): Promise<{ pages: Map<string, string>; hasNewFiles: boolean }> {
    this.#finished.add(this.#site as SourceSite)
    this.#rendered = rendered
    this.#isFilled = false
    if (collectsWhileRendering(this.#interpreter.offers)) await this.#fillDestination()
    await this.#write()
    const changes = new Map([...this.#lateFiles, ...this.#destination.takeChanges()])
    this.#destination.empty()
    const pages = new Map<string, string>()
    for (const [path, content] of changes) {
      if (!rendered.isPage(path)) this.#setFile(path, content)
      else if (content) pages.set(path, content.toString())
      else this.#setting.log.warn({ message: `A Ruby plugin deletes the page ${path}, which is served all the same.` })
    }
    return { pages, hasNewFiles: changes.size > pages.size }
  }

  /** Whether pages that `dev` has rendered since have written files that its bundle lacks. */
  hasLateFiles(): boolean {
    const count = this.#lateFiles.size
    if (this.#reading) return false
    for (const [path, content] of this.#destination.takeChanges()) if (content) this.#lateFiles.set(path, content)
    return this.#lateFiles.size > count
  }

  hasWritten(path: string): boolean {
    return this.#written.has(path) && this.#written.get(path) === stateOf(path)
  }

  close(): void {
    this.#interpreter.close()
    this.#destination.remove()
  }

  async #write(destination?: string): Promise<void> {
    const hook = this.#interpreter.offers.hooks.find(isWritingHook)
    if (!hook) return
    await this.#run({ what: `a ${hook.event} hook`, place: hook.place, isSiteWide: true }, (pass) => {
      pass.texts = this.#rendered ?? textsIn(destination ?? '', pass)
      return pass.call('SiteCalls.write', { destination })
    })
  }

  async #fillDestination(): Promise<void> {
    const rendered = this.#rendered
    if (!rendered || this.#isFilled) return
    this.#isFilled = true
    for await (const [path, content] of rendered.files()) this.#destination.put(path, content)
  }

  #setFile(path: string, content: Buffer | undefined): void {
    const site = this.#site as SourceSite
    const known = site.staticFiles.find((file) => file.url === path)
    if (known) site.remove(known)
    if (content) site.addFile({ path, content, data: known?.data })
  }

  #noteWritten(paths: string[]): void {
    for (const path of paths) this.#written.set(path, stateOf(path))
    this.#mayBeOpen.push(...paths)
    if (this.#site) this.#openWorkshop(this.#site)?.reread(paths)
  }

  async #pass(): Promise<Pass> {
    const pass = await this.#interpreter.pass()
    if (this.#site && !pass.mirror.site) pass.attach(this.#site, this.#openWorkshop(this.#site) as Workshop)
    return pass
  }

  async #run<Result>(callback: Callback, work: (pass: Pass) => Promise<Result>): Promise<Result> {
    const crashes = this.#crashes.get(callback.what) ?? { count: 0, error: undefined }
    try {
      if (crashes.count >= MOST_CRASHES) throw crashes.error
      return await work(await this.#pass())
    } catch (error) {
      if (error instanceof RubyEnded) this.#crashes.set(callback.what, { count: crashes.count + 1, error })
      throw this.#setting.failures.explain(error, callback)
    } finally {
      if (this.#mayBeOpen.length > 0) this.#noteWritten(this.#mayBeOpen.splice(0))
      this.#mayBeOpen.length = 0
    }
  }
}

/** `build` has written the outputs. */
function textsIn(destination: string, pass: Pass): Pick<Snapshot, 'textOf'> {
  return {
    async textOf(page, name) {
      if (name !== 'output') return (await pass.snapshot()).textOf(page, name)
      const path = destination + page.outputPath
      return existsSync(path) ? readFileSync(path, 'utf8') : undefined
    },
  }
}

function stateOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false })
  return `${stats?.ctimeMs} ${stats?.size}`
}
