import { readFileSync } from 'node:fs'
import type { SourcePage } from '../../../src/api/types.ts'
import type { DocumentId, WorkDoneAhead } from '../../../src/bundle/format.ts'
import { SiteError } from '../../../src/errors.ts'
import { counted } from '../../../src/log.ts'
import type { BlobWriter } from '../../pack/blob-writer.ts'
import { type Edition, packEdition } from '../../pack/edition.ts'
import type { FileNaming, Output } from '../../pack/routes.ts'
import type { Ruby } from '../../project/ruby/index.ts'
import type { TextName } from '../../project/ruby/workshop.ts'
import { SILENT } from '../../project/silent-log.ts'
import { LocalRenderer } from '../local-renderer.ts'
import { storeOutput } from '../render.ts'
import { AHEAD_SHARD_SIZE } from '../work-ahead.ts'

/**
 * A bundle is written to no destination, so Ruby's last hooks get a stand-in for one. What they and Ruby's tags have
 * left there goes into the edition.
 */
export async function writeForRuby(edition: Edition, writer: BlobWriter, naming: FileNaming): Promise<Edition> {
  const ruby = (edition.site.project.ruby as Ruby).main
  const rendered = new RenderedSite(edition, writer)
  const isPage = (path: string): boolean => 'listing' in (edition.outputs.get(path.normalize()) ?? {})
  const { pages, hasNewFiles } = await ruby.writeToStandIn({
    textOf: (page, name) => rendered.textOf(page, name),
    files: () => rendered.files(),
    isPage,
  })
  if (pages.size === 0 && !hasNewFiles) return edition

  const ahead = await rendered.workDoneAhead()
  for (const [path, text] of pages) {
    const { listing } = edition.outputs.get(path.normalize()) as Extract<Output, { listing: unknown }>
    const work = ahead.get(listing.id)
    // Work that `dev` has put off would bring its own output.
    const texts = work?.deferred ? await rendered.textsOf(listing.document) : work?.texts
    ahead.set(listing.id, {
      texts,
      headStart: work?.headStart,
      output: { ...storeOutput(text, writer), isGiven: true },
    })
  }
  const entries = Array.from(ahead, ([id, work]): [string, WorkDoneAhead] => [String(id), work])
  const final = hasNewFiles ? packEdition(edition.site, writer, naming) : edition
  // The new files came after the pages were rendered, so `site.static_files` does not have them.
  final.manifest.values = edition.manifest.values
  final.manifest.ahead = writer.dictionary(entries, AHEAD_SHARD_SIZE)
  return final
}

/** An edition's pages, each rendered only if it is asked for and was not rendered ahead. */
class RenderedSite {
  readonly #edition: Edition
  readonly #writer: BlobWriter
  readonly #outputs = new Map<DocumentId, string>()
  #opening?: Promise<{ renderer: LocalRenderer; ahead: Map<DocumentId, WorkDoneAhead> }>

  constructor(edition: Edition, writer: BlobWriter) {
    this.#edition = edition
    this.#writer = writer
  }

  async workDoneAhead(): Promise<Map<DocumentId, WorkDoneAhead>> {
    return (await this.#open()).ahead
  }

  /** Nothing for a page that fails, which is reported where it is served. */
  async textOf(page: SourcePage, name: TextName): Promise<string | undefined> {
    const id = this.#edition.catalogue.idOf(page)
    if (id === undefined) return undefined
    const { renderer, ahead } = await this.#open()
    try {
      if (name !== 'output') return (await renderer.visit().render(id, name)).page.content
      const parts = ahead.get(id)?.output?.parts
      if (parts) return await renderer.visit().reader.blobs.textOfParts(parts)
      if (!this.#outputs.has(id)) this.#outputs.set(id, (await renderer.visit().render(id)).page.output)
      return this.#outputs.get(id)
    } catch (error) {
      if (error instanceof SiteError) return undefined
      throw error
    }
  }

  async textsOf(page: SourcePage): Promise<WorkDoneAhead['texts']> {
    return { content: await this.textOf(page, 'content'), excerpt: await this.textOf(page, 'excerpt') }
  }

  /** All that `build` would write. */
  async *files(): AsyncGenerator<[path: string, content: string | Buffer]> {
    const { outputs, catalogue, site } = this.#edition
    const pages = catalogue.all.filter(({ outputPath }) => outputPath !== undefined)
    site.project.log.info(`Rendering all ${counted(pages.length, 'page')}, because a Ruby plugin needs the whole site.`)
    for (const { document } of pages) await this.textOf(document, 'output')
    for (const output of outputs.values()) {
      const content =
        'static' in output ? readFileSync(output.static.source) : await this.textOf(output.listing.document, 'output')
      if (content !== undefined) yield [output.path, content]
    }
  }

  #open(): Promise<{ renderer: LocalRenderer; ahead: Map<DocumentId, WorkDoneAhead> }> {
    const { manifest, catalogue, site } = this.#edition
    const open = (ahead: typeof manifest.ahead): Promise<LocalRenderer> =>
      LocalRenderer.open({ ...manifest, ahead }, this.#writer.blobs, site.project.plugins, SILENT)
    this.#opening ??= open(manifest.ahead).then(async (stored) => {
      const { reader } = stored.visit()
      const ahead = new Map<DocumentId, WorkDoneAhead>()
      for (const { id } of catalogue.all) {
        const work = reader.lookUp(manifest.ahead, String(id))
        if (work) ahead.set(id, work)
      }
      const finished = [...ahead].filter(([, work]) => !work.deferred)
      return { ahead, renderer: await open({ entries: Object.fromEntries(finished) }) }
    })
    return this.#opening
  }
}
