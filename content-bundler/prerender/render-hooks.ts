import type { SitePayload } from '../../src/api/types.ts'
import { SiteError } from '../../src/errors.ts'
import type { PackMemory } from '../pack/blob-writer.ts'
import type { Document } from '../site/model/document.ts'
import { readRelativeIncludes } from '../site/read/templates.ts'
import type { PluginSite } from '../site/source-site.ts'
import { settleDigests } from './digests.ts'
import { renderFirstPass } from './first-pass.ts'
import { settleLaterData } from './later-data.ts'

/** The hooks that want every page in place, and the last chance to change the site before it is packed. */
export async function runRenderHooks(site: PluginSite, memory: PackMemory): Promise<void> {
  const { hooks } = site.project.registry
  const [hasBefore, hasAfter] = [hooks.has('pre_render', ['site']), hooks.has('post_render', ['site'])]
  await site.announceNewPages()
  if (hasBefore) await beforeRendering(site)
  await settleLaterData(site, memory)
  if (hasAfter) await afterRendering(site, memory)
  if (hasBefore || hasAfter) readRelativeIncludes(site)
}

async function beforeRendering(site: PluginSite): Promise<void> {
  const { config, data, time, pages, posts } = site
  const given: SitePayload['site'] = { ...config, data, time, pages, posts: posts.toReversed() }
  const payload: SitePayload = { site: { ...given } }
  await site.trigger('pre_render', payload)

  const { site: settings, ...variables } = payload
  for (const [key, value] of Object.entries(settings)) if (!Object.is(value, given[key])) config[key] = value
  if (Object.keys(variables).length > 0) site.variables = variables
}

async function afterRendering(site: PluginSite, memory: PackMemory): Promise<void> {
  // An output that a hook sets is published with the links that it has.
  await settleDigests(site, memory)
  const pass = await renderFirstPass(site)
  const rendered = new Map(pass.outputs)
  for (const [page, output] of rendered) page.output = output
  await site.trigger('post_render', pass)

  const setOutputOf = (page: Document): unknown =>
    [page.output, pass.outputs.get(page)].find((output) => output !== undefined && output !== rendered.get(page))
  for (const page of [...site.documents, ...site.pages]) {
    const output = setOutputOf(page)
    if (output === undefined) continue
    if (typeof output !== 'string') {
      const message = `A site:post_render hook set this page's output to ${typeof output}, not a string.`
      throw new SiteError(message, { file: page.file, remedy: 'Await it, if it is a promise.' })
    }
    site.givenOutputs.set(page, output)
  }
}
