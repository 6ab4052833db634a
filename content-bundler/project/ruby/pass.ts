import type { SourcePage, SourceSite } from '../../../src/api/types.ts'
import { messageOf } from '../../../src/errors.ts'
import { settle } from '../../../src/suspension.ts'
import { isCopyOf } from '../../../src/values/merge.ts'
import type { Zone } from '../../../src/values/time.ts'
import type { Hash } from '../../../src/values/types.ts'
import { type Answers, NEED_A_FRAME, siteAnswers } from './answers.ts'
import type { Channel, Message } from './channel.ts'
import { RubyError } from './failures.ts'
import { Frame } from './frame.ts'
import { Items } from './items.ts'
import { applyRenderChanges, type RenderChanges } from './liquid-answers.ts'
import { Mirror } from './mirror.ts'
import { Positions } from './positions.ts'
import { decode, encode } from './wire.ts'
import type { Snapshot, Workshop } from './workshop.ts'

export interface PassSetting {
  channel: Channel
  config: Hash
  zone: Zone
  answers: Answers
  onWritten(paths: string[]): void
}

/** One Ruby's life: from loading the plugins, through one reading of the site, to the last page rendered from that. */
export class Pass {
  readonly items: Items
  readonly mirror: Mirror
  /** The pages' finished texts, for the hooks that follow the rendering. */
  texts?: Pick<Snapshot, 'textOf'>
  readonly #setting: PassSetting
  readonly #answers: Answers
  readonly #renders = new WeakMap<object, number>()
  readonly #released: number[] = []
  readonly #finishedRenders = new FinalizationRegistry((id: number) => this.#released.push(id))
  #renderCount = 0
  #workshop?: Workshop
  #positions?: Positions
  #snapshot?: Promise<Snapshot>

  constructor(setting: PassSetting) {
    this.#setting = setting
    this.items = new Items(setting.zone)
    this.mirror = new Mirror(setting.config, this.items)
    this.#answers = { ...setting.answers, ...siteAnswers(this) }
  }

  attach(site: SourceSite, workshop: Workshop): void {
    this.mirror.site = site
    this.#workshop = workshop
  }

  get workshop(): Workshop {
    if (this.#workshop) return this.#workshop
    throw new Error('The site is not read yet.')
  }

  get positions(): Positions {
    this.#positions ??= new Positions(this.mirror.site as SourceSite)
    return this.#positions
  }

  snapshot(): Promise<Snapshot> {
    this.#snapshot ??= this.workshop.snapshot()
    return this.#snapshot
  }

  /** Runs a stage of lib/edgewick/site_calls.rb, which may change the site. */
  async runStage(stage: string, details: Hash = {}): Promise<void> {
    const site = this.mirror.site as SourceSite
    this.#siteChanged()
    const changes = await this.#call('SiteCalls.run', { stage, changes: this.mirror.takeChanges(site), ...details })
    this.#takeIn(changes)
  }

  async call(name: string, details: Hash): Promise<unknown> {
    return decode(await this.#call(name, details), this.items)
  }

  /** Runs a method of lib/edgewick/render_calls.rb. `texts` are those of the page that it is sure to want. */
  async render(name: string, details: Hash, frame: Frame, texts: Hash = {}): Promise<unknown> {
    const render = { ...(await settle(() => this.#renderOf(frame))), texts }
    const result = await this.#call(`RenderCalls.${name}`, { render, ...details }, frame)
    const { value, changes } = await settle(() => decode(result, frame) as { value: unknown; changes: RenderChanges })
    applyRenderChanges(frame.context, changes)
    return value
  }

  #takeIn(changes: unknown): void {
    this.mirror.apply(changes, this.mirror.site as SourceSite, this.workshop)
    this.#siteChanged()
  }

  #siteChanged(): void {
    this.#positions = undefined
    this.#snapshot = undefined
  }

  #renderOf({ host }: Frame): Hash {
    host.scope.viewpoint.reads.noteDependenceOnPage()
    const known = this.#renders.get(host)
    if (known !== undefined) return { id: known }
    const item = this.positions.pageAt(host.scope.viewpoint.id, host.scope) as SourcePage
    const stored = host.scope.decodeAll(host.scope.reader.record(host.scope.viewpoint.id).data)
    const data = Object.entries(host.page.data).filter(([key, value]) => !isCopyOf(value, stored[key]))
    const id = ++this.#renderCount
    this.#renders.set(host, id)
    this.#finishedRenders.register(host, id)
    return { id, start: { item, data: Object.fromEntries(data) } }
  }

  /** Gives the result as it came over the pipe. */
  async #call(call: string, details: Hash, frame?: Frame): Promise<unknown> {
    const thrown: unknown[] = []
    const encoded = await settle(() => encode(details, frame ?? this.items))
    const { result, error } = await this.#setting.channel.call(
      { call, details: encoded },
      {
        serialize: (message) =>
          JSON.stringify({ ...message, items: this.items.takeRecords(), released: this.#released.splice(0) }),
        hear: ({ written }) => written && this.#setting.onWritten(written),
        answer: (question) =>
          this.#answer(question, frame).catch((reason) => ({
            error: { message: messageOf(reason), id: thrown.push(reason) - 1 },
          })),
      },
    )
    if (error) throw new RubyError(error, thrown)
    return result
  }

  async #answer({ ask = '', details }: Message, given: Frame | undefined): Promise<Message> {
    if (ask === 'take_changes') {
      this.#takeIn((details as Hash).changes)
      return { result: null }
    }
    const needsFrame =
      NEED_A_FRAME.includes(ask) || (ask === 'filter' && JSON.stringify(details).includes('"$":"item"'))
    const frame = given ?? (needsFrame ? await this.#frameInSnapshot(details as Hash) : undefined)
    const references = frame ?? this.items
    const answer = this.#answers[ask]
    if (!answer) throw new Error(`Ruby asks for "${ask}", which has no answer.`)
    const result = await answer(await settle(() => decode(details, references)), frame)
    return { result: await settle(() => encode(result, references)) }
  }

  async #frameInSnapshot({ page }: Hash): Promise<Frame> {
    const asker = decode(page, this.items) as SourcePage | undefined
    return Frame.on(await (await this.snapshot()).open(asker), this)
  }
}
