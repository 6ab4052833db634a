import type { FirstPass, SourcePage } from '../../src/api/types.ts'
import { SiteError } from '../../src/errors.ts'
import { counted } from '../../src/log.ts'
import { BlobWriter, type PackMemory } from '../pack/blob-writer.ts'
import type { Catalogue } from '../pack/catalogue.ts'
import { packEdition } from '../pack/edition.ts'
import { SILENT } from '../project/silent-log.ts'
import type { Site } from '../site/model/site.ts'
import { readRelativeIncludes } from '../site/read/templates.ts'
import { LocalRenderer } from './local-renderer.ts'

/** The site as it now stands, ready to render. */
export async function snapshot(
  site: Site,
  memory?: PackMemory,
): Promise<{ catalogue: Catalogue; renderer: LocalRenderer }> {
  const writer = new BlobWriter(memory)
  readRelativeIncludes(site)
  const { catalogue, manifest } = packEdition(site, writer, 'stat')
  return { catalogue, renderer: await LocalRenderer.open(manifest, writer.blobs, site.project.plugins, SILENT) }
}

/** Renders the whole site in Node, for the `site:post_render` hooks. */
export async function renderFirstPass(site: Site): Promise<FirstPass> {
  const { catalogue, renderer } = await snapshot(site)
  const published = catalogue.all.filter(({ outputPath }) => outputPath !== undefined)
  site.project.log.info(
    `Rendering all ${counted(published.length, 'page')} once, because a plugin asks for site:post_render.`,
  )

  const outputs = new Map<SourcePage, string>()
  for (const { id, document } of published) {
    site.project.log.progress?.('Rendering', outputs.size, published.length)
    try {
      outputs.set(document, (await renderer.visit().render(id)).page.output)
    } catch (error) {
      // The hook may mend it. If not, the second pass reports it.
      if (!(error instanceof SiteError)) throw error
    }
  }

  let shared: ReturnType<typeof snapshot> | undefined
  const render = async (page: SourcePage): Promise<string> => {
    shared ??= Promise.resolve().then(() => {
      shared = undefined
      return snapshot(site)
    })
    const now = await shared
    const id = now.catalogue.idOf(page)
    if (id === undefined) throw new SiteError(`${page.path} is not in the site.`, { remedy: 'Add it with addPage.' })
    return (await now.renderer.visit().render(id)).page.output
  }
  return { outputs, render }
}
