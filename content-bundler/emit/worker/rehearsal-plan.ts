import type { BlobName } from '../../../src/bundle/format.ts'
import { languageNamed } from '../../../src/highlight/names.ts'
import { standIn } from '../../../src/plugin/stand-in.ts'
import { castOf, type RehearsalPlan } from '../../../src/worker/rehearsal.ts'
import type { Bundle } from '../../bundler.ts'
import { addressOf, onOwnHost } from '../../pack/public-address.ts'
import { tryPage } from '../../prerender/cost.ts'
import { commonKinds } from '../../prerender/estimator.ts'
import { lazyPages } from '../../prerender/lazy-pages.ts'
import { LocalRenderer } from '../../prerender/local-renderer.ts'
import type { Project } from '../../project/project.ts'
import { SILENT } from '../../project/silent-log.ts'

/** Pages of the commonest kind. */
const RUNS = 3
const MOST_LANGUAGES = 8
/** Of estimated CPU. Code that is not yet compiled takes several times as long, and a start-up may take 1 s. */
const MOST_MILLISECONDS = 120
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

/** Chooses what a Worker renders as it starts: a page of each common kind. `reads` are the blobs that those need. */
export async function planRehearsal(bundle: Bundle): Promise<{ plan: RehearsalPlan; reads: BlobName[] }> {
  const {
    project,
    editions: [edition],
    blobs,
  } = bundle
  const { manifest } = edition
  const pages = lazyPages(edition, blobs)
  const chosen = commonKinds(pages)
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
  const urls: string[] = []
  let timeLeft = MOST_MILLISECONDS
  for (const { id, outputPath = '' } of chosen) {
    const trial = await tryPage(renderer, id, timeLeft, reads)
    if (trial.milliseconds > timeLeft) continue
    timeLeft -= trial.milliseconds
    // A trial leaves out the hooks, which may read too.
    const visit = renderer.visit()
    await visit.render(id).catch(() => {})
    for (const { name } of [...trial.blobs, ...visit.reader.blobs.reads]) reads.add(name)
    urls.push(onOwnHost(addressOf(outputPath, edition), edition).href)
  }
  return {
    plan: { urls, samples: codeSamples(texts), hasWideText: texts.some((text) => WIDE.test(text)), understudy },
    reads: [...reads],
  }
}
