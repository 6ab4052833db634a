import type { PluginSetup } from '../api/types.ts'
import { type AssetsBinding, AssetsStore, type Carried } from '../bundle/assets-store.ts'
import { Blobs } from '../bundle/blobs.ts'
import type { Release } from '../bundle/format.ts'
import { BundleReader, editionAt } from '../bundle/reader.ts'
import type { PluginModule } from '../plugin/module.ts'
import type { StandIn } from '../plugin/stand-in.ts'
import { viewOfRequest } from '../render/request-view.ts'
import type { Isolate } from './isolate.ts'
import type { Origin } from './origin.ts'
import { LIQUID, MARKDOWN } from './samples.ts'

/*
 * JavaScript and regular expressions are compiled when they first run. A Worker's start-up has a second for that, and a
 * request on the free plan has 10 ms. So the Worker asks itself for some pages as it starts, and drops the answers.
 */

/** The bundler chooses what is rehearsed, and sees that the script carries all that it reads. */
export interface RehearsalPlan {
  /** Absolute. One that is here twice is rendered twice. */
  urls: string[]
  /** Markdown with the kinds of code that the site shows. */
  samples: string[]
  /** Some of the site's text is not Latin-1. V8 compiles each regular expression again for such text. */
  hasWideText: boolean
  /** Present if the site's own plugins have code in the Worker. */
  understudy?: { replaces: string[]; tags: StandIn['tags'] }
}

/**
 * At start-up the clock reads 1970 and `fetch` throws, and a site's own plugin might remember either. So those plugins
 * sit the rehearsal out, and their tags print nothing.
 */
export function castOf(plugins: PluginModule[], { understudy }: Pick<RehearsalPlan, 'understudy'>): PluginModule[] {
  if (!understudy) return plugins
  const setup: PluginSetup = (plugin) => {
    for (const { name, isBlock, ...options } of understudy.tags)
      plugin[isBlock ? 'block' : 'tag'](name, () => '', options)
  }
  return [...plugins.filter(({ name }) => !understudy.replaces.includes(name)), { name: 'understudy', setup }]
}

/** The bundle that was deployed with the Worker. */
export interface Deployed {
  release: Release
  carried?: Carried
  rehearsal?: RehearsalPlan
}

const OUT_OF_REACH: AssetsBinding = { fetch: () => Promise.reject(new Error('A Worker cannot read as it starts.')) }

/** What fails here fails again for its reader, and is logged then. */
export async function rehearse(
  { release, carried, rehearsal: plan }: Deployed,
  isolate: Isolate,
  ask: (request: Request, origin: Origin) => Response | Promise<Response>,
): Promise<void> {
  if (!plan) return
  const origin: Origin = {
    isolate: plan.understudy ? isolate.withPlugins(castOf(isolate.plugins, plan)) : isolate,
    store: new AssetsStore(OUT_OF_REACH, release, carried),
    manifest: editionAt(release, 0),
    hasEarlierRelease: false,
    isRehearsal: true,
  }
  await renderSamples(plan, origin).catch(() => {})
  for (const url of plan.urls) await ask(new Request(url), origin)
}

async function renderSamples(
  { samples, hasWideText }: RehearsalPlan,
  { isolate, store, manifest }: Origin,
): Promise<void> {
  const reader = await BundleReader.open(new Blobs(store, isolate.blobCache), manifest)
  const site = await isolate.site(manifest, reader.manifest)
  const { renderLiquid, renderMarkdown } = (await viewOfRequest(site, reader, '/')).pluginContext
  const narrow = [MARKDOWN, ...samples].join('\n')
  // A regular expression becomes machine code on its second use.
  for (const text of hasWideText ? [narrow, narrow, `${narrow}\n’`, `${narrow}\n’`] : [narrow, narrow]) {
    await renderMarkdown(text)
  }
  await renderLiquid(LIQUID)
}
