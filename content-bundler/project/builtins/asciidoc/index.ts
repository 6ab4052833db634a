import type { Data, Plugin, SourceSite } from '../../../../src/api/index.ts'
import { removeFiles, sortPosts } from '../../../../src/builtins/support/site.ts'
import { hashOf, isSet, textOf } from '../../../../src/builtins/support/values.ts'
import { readHeader } from './header.ts'
import { type AsciidocDocument, convert } from './processor.ts'
import { extensionsOf, optionsFor } from './settings.ts'

type Converter = { convert(document: AsciidocDocument, part: string, options: Data): Promise<unknown> }

const SECTION_LEVELS = [1, 2, 3, 4, 5]

/** Of the site that was read last. Filters are not told it, and it must stay out of the bundle. */
let source = ''

/** jekyll-asciidoc. The bundler converts, and the Worker applies the layouts. `tocify_asciidoc` is in src/builtins. */
export default function asciidoc(plugin: Plugin): void {
  const extensions = extensionsOf(plugin.config)

  plugin.hook(
    'site',
    'post_read',
    (site) => {
      source = site.source
      if (!isSet(hashOf(site.config.asciidoc).require_front_matter_header)) addPlainFiles(site, extensions)
    },
    { priority: 'highest' },
  )

  plugin.generator(
    async (site) => {
      const isShown = ({ data }: { data: Data }): boolean =>
        !data.asciidoc || isSet(data.published ?? true) || isSet(site.config.unpublished)
      for (const page of [...site.pages, ...site.documents]) {
        if (page.sourceFormat === 'asciidoc') await readHeader(page, site)
      }
      site.pages = site.pages.filter(isShown)
      for (const collection of site.collections.values()) collection.docs = collection.docs.filter(isShown)
      sortPosts(site)
    },
    { priority: 'high' },
  )

  plugin.filter({ from: 'asciidoc', to: 'html', extensions, bundleTime: true }, async (text, { page, site }) => {
    const { standalone = false, doctype } = page.data
    const options = { ...optionsFor(site.config, source, page.file), standalone, doctype }
    const { html, document } = await convert(text, options, (message) => plugin.log.warn(`${page.file}: ${message}`))
    page.data.document = await summaryOf(document)
    return html
  })

  plugin.liquidFilter(
    'asciidocify',
    async function (text, doctype) {
      const options = { ...optionsFor(this.site.config, source), doctype }
      return (await convert(textOf(text), options, (message) => plugin.log.warn(message))).html
    },
    { bundleTime: true },
  )
}

/** AsciiDoc files need no front matter. */
function addPlainFiles(site: SourceSite, extensions: string[]): void {
  const files = site.staticFiles.filter(({ path }) =>
    extensions.some((name) => path.toLowerCase().endsWith(`.${name}`)),
  )
  for (const { path, file, collection } of files) {
    const content = site.readFile(file)
    if (content === undefined) continue
    if (collection === undefined) site.addPage({ path, file, content })
    else site.addDocument({ collection, path: path.slice(`_${collection}/`.length), file, content })
  }
  removeFiles(site, files)
}

/** What templates get as `page.document`. */
async function summaryOf(document: AsciidocDocument): Promise<Data> {
  const outline = async (toclevels: number): Promise<unknown> =>
    (await (document.getConverter() as Converter).convert(document, 'outline', { toclevels })) ?? null
  const outlines = new Set<unknown>()
  for (const level of SECTION_LEVELS) outlines.add(await outline(level))
  return { toclevels: Number(document.getAttribute('toclevels') ?? 2), outlines: [...outlines] }
}
