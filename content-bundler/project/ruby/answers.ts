import type { Data, SourcePage } from '../../../src/api/types.ts'
import { SiteError } from '../../../src/errors.ts'
import { Context, type LiquidHost } from '../../../src/liquid/context.ts'
import { LiquidEngine } from '../../../src/liquid/engine.ts'
import { renderToText } from '../../../src/liquid/template.ts'
import { createMarkdown, type Markdown } from '../../../src/markdown/index.ts'
import { settle } from '../../../src/suspension.ts'
import { slugify } from '../../../src/values/slugify.ts'
import { parseYaml } from '../../source/input/yaml.ts'
import type { Frame } from './frame.ts'
import { addressOf } from './items.ts'
import {
  applyRenderChanges,
  findVariable,
  type LiquidRequest,
  type RenderChanges,
  runLiquid,
} from './liquid-answers.ts'
import type { Pass } from './pass.ts'
import type { Description, TextName } from './workshop.ts'

/* What Ruby can ask, by the name that it gives to `Edgewick.ask`. `frame` is absent while no page renders. */

// biome-ignore lint/suspicious/noExplicitAny: each answer declares what it is asked with
export type Answers = Record<string, (details: any, frame: Frame | undefined) => unknown>

/** These always have a frame. While no page renders, that is one in a snapshot of the site. */
export const NEED_A_FRAME = ['liquid', 'variable', 'own_text', 'kind_of_tag']

export function siteAnswers(pass: Pass): Answers {
  return {
    part: ({ name }: { name: string }) => pass.mirror.part(name),
    sources: ({ id }: { id: number }) => pass.items.sources(id),
    layouts: () => (pass.mirror.site ? pass.workshop.layouts() : {}),
    defaults: ({ path, type }: { path: string; type: string }) => pass.workshop.defaults(path, type),
    complete: ({ data, ...description }: Description & { data: Data }) => pass.workshop.complete(description, data),
    address({ data, placeholders, ...description }: Description & { data: Data; placeholders?: Data }) {
      const page = pass.workshop.make(description)
      Object.assign(page, { data: pass.workshop.complete(description, data), placeholders })
      // Asking again gives the error.
      return addressOf(page) ?? page.url
    },
    async text({ item, name }: { item: SourcePage; name: TextName }, frame) {
      if (!frame) return (pass.texts ?? (await pass.snapshot())).textOf(item, name)
      // In a frame the item is a document of the bundle.
      return settle(() => (item as unknown as { get(key: string): unknown } | null)?.get(name))
    },
    own_text: ({ name }: { name: 'content' | 'output' }, frame) =>
      frame?.host.page[name] || (name === 'content' ? '' : null),
    kind_of_tag({ name }: { name: string }, frame) {
      const { liquid } = (frame as Frame).host.languages
      if (!liquid.hasTag(name)) return null
      return liquid.isBlock(name) ? 'block' : 'tag'
    },
    variable({ name, among, changes }: { name: string; among: string; changes: RenderChanges }, frame) {
      const { context } = frame as Frame
      applyRenderChanges(context, changes)
      return findVariable(context, name, among)
    },
    liquid(request: LiquidRequest & { changes?: RenderChanges }, frame) {
      const { context, file } = frame as Frame
      applyRenderChanges(context, request.changes)
      return runLiquid(context, request, file)
    },
  }
}

/** Those that need no site: our own filters, Markdown and YAML. `host` is for filters while no page renders. */
export function languageAnswers(host: LiquidHost): Answers {
  let plain: LiquidEngine | undefined
  // Plugins that replace a filter call the one that they replace.
  const engine = (): LiquidEngine => (plain ??= new LiquidEngine(host.config, () => {}))
  const converters = new Map<string, Markdown>()
  const contextFor = (frame: Frame | undefined, variables: Data = {}): Context =>
    new Context(frame?.host ?? host, new Map(Object.entries(variables)))

  return {
    slugify: ({ text, mode, cased }: { text: string; mode?: string; cased: boolean }) =>
      slugify(text, mode ?? undefined, { keepCase: cased }),
    yaml: ({ text }: { text: string }) => parseYaml(text, host.zone, {}),
    zone({ seconds }: { seconds: number }) {
      const time = host.zone.at(seconds * 1000)
      return { offset: time.offset, abbreviation: host.zone.abbreviation(time) }
    },
    markdown({ text, config }: { text: string; config?: Data }, frame) {
      if (!config) return (frame?.host ?? host).convertMarkdown(text)
      const key = JSON.stringify(config)
      if (!converters.has(key)) converters.set(key, createMarkdown(config))
      return converters.get(key)?.convert(text)
    },
    filter({ name, args: [input, ...args] }: { name: string; args: unknown[] }, frame) {
      const filter = (/^s[ac]ssify$/.test(name) && frame ? frame.host.languages.liquid : engine()).filter(name)
      if (!filter) throw new SiteError(`The filter "${name}" cannot be called from here.`)
      const context = contextFor(frame)
      return settle(() => filter.call(context, input, ...args))
    },
    async highlight({ markup, code }: { markup: string; code: string }, frame) {
      const template = engine().parse(`{% highlight ${markup} %}{{ code }}{% endhighlight %}`, {})
      const figure = await renderToText(template, contextFor(frame, { code }))
      return figure.slice(figure.indexOf('>', figure.indexOf('<code')) + 1, figure.lastIndexOf('</code>'))
    },
  }
}
