import type { BlobName } from '../../../src/bundle/format.ts'
import { languageNamed } from '../../../src/highlight/names.ts'
import { standIn } from '../../../src/plugin/stand-in.ts'
import { toText } from '../../../src/values/text.ts'
import { castOf, type RehearsalPlan } from '../../../src/worker/rehearsal.ts'
import type { Bundle } from '../../bundler.ts'
import type { Listing } from '../../pack/catalogue.ts'
import type { Edition } from '../../pack/edition.ts'
import { addressOf, onOwnHost } from '../../pack/public-address.ts'
import { LocalRenderer, readerInMemory } from '../../prerender/local-renderer.ts'
import type { Project } from '../../project/project.ts'
import { SILENT } from '../../project/silent-log.ts'

const MOST_KINDS = Number(process.env.K ?? 8)
const RUNS = Number(process.env.R ?? 3)
const MOST_LANGUAGES = Number(process.env.L ?? 8)
const SAMPLE_SIZE = 600
/** Of a large site, so many documents are looked at. */
const MOST_DOCUMENTS = 500

const CODE = /^ *(?:```+|~~~+) *([\w+#-]+).*\n([\s\S]*?)^ *(?:```|~~~)|\{%-? *highlight +([\w+#-]+).*\n([\s\S]*?)\{%/gm
const WIDE = /[^\0-\xff]/

function evenly<Item>(items: Item[], count: number): Item[] {
  const length = Math.min(count, items.length)
  return Array.from({ length }, (_, at) => items[Math.floor(((at + 0.5) * items.length) / length)] as Item)
}

const byCount = <Item>(groups: Map<unknown, Item[]>): Item[][] =>
  [...groups.values()].sort((left, right) => right.length - left.length)

/** A block in each of the languages that the site shows most. */
function codeSamples(texts: string[]): string[] {
  const blocks = texts.flatMap((text) =>
    Array.from(text.matchAll(CODE), ([, fenced, inFence, tagged, inTag]) => ({
      language: languageNamed((fenced ?? tagged ?? '').toLowerCase()),
      code: inFence ?? inTag ?? '',
    })).filter(({ language }) => language !== undefined),
  )
  return byCount(Map.groupBy(blocks, ({ language }) => language))
    .slice(0, MOST_LANGUAGES)
    .map((group) => {
      const parts = evenly(group, 3).map(({ code }) => code.slice(0, SAMPLE_SIZE / 3).replace(/[^\0-\xff]/g, '?'))
      return `~~~~~~~~ ${group[0]?.language}\n${parts.join('\n')}\n~~~~~~~~\n`
    })
}

function understudyFor({ plugins, registry }: Project): RehearsalPlan['understudy'] {
  const own = plugins.filter(({ module }) => typeof module === 'object')
  if (own.length === 0) return undefined
  const tags = own.flatMap((plugin) => registry.registrations.get(plugin)?.tags ?? [])
  return {
    replaces: own.map(({ name }) => name),
    tags: tags.map(({ name, isBlock, parse, render, children }) => ({ name, isBlock, parse, render, children })),
  }
}

/** Those that the Worker renders. */
function lazyPages({ outputs, manifest }: Edition, { blobs }: Bundle): Listing[] {
  const reader = readerInMemory(manifest, blobs)
  return [...outputs.values()]
    .flatMap((output) => ('listing' in output && output.copy === undefined ? [output.listing] : []))
    .filter(({ id }) => !reader.lookUp(manifest.ahead, String(id))?.output)
}

/** Chooses what a Worker renders as it starts: a page of each common kind. `reads` are the blobs that those need. */
export async function planRehearsal(bundle: Bundle): Promise<{ plan: RehearsalPlan; reads: BlobName[] }> {
  const {
    project,
    editions: [edition],
    blobs,
  } = bundle
  const { manifest } = edition
  const pages = lazyPages(edition, bundle)
  const kinds = byCount(Map.groupBy(pages, ({ document, format }) => `${format} ${toText(document.data.layout)}`))
  const chosen = kinds
    .slice(0, MOST_KINDS)
    .flatMap((kind, rank) => evenly(kind, rank === 0 ? RUNS : 1))
    .reverse()
  const texts = evenly(pages, MOST_DOCUMENTS).map(({ document }) => document.content)
  const understudy = understudyFor(project)

  const inWorker = project.plugins.flatMap((plugin) => {
    if (plugin.standIn) return { name: plugin.name, setup: standIn(plugin.standIn) }
    return plugin.module === undefined ? [] : plugin
  })
  const cast = castOf(inWorker, { understudy })
  const renderer = await LocalRenderer.open(manifest, blobs, cast, SILENT)
  const reads = new Set<BlobName>()
  for (const { id } of chosen) {
    const visit = renderer.visit()
    await visit.render(id).catch(() => {})
    for (const { name } of visit.reader.blobs.reads) reads.add(name)
  }
  const urls = chosen.map(({ outputPath = '' }) => onOwnHost(addressOf(outputPath, edition), edition).href)
  return {
    plan: { urls, samples: codeSamples(texts), hasWideText: texts.some((text) => WIDE.test(text)), understudy },
    reads: [...reads],
  }
}
