import { definePlugin, type SourceSite } from '../api/index.ts'
import { isMarkdown, writtenDocuments } from './support/site.ts'
import { optionsOf } from './support/values.ts'

const DEFAULTS = { enabled: true, strip_title: false, collections: false }

/** A heading of up to three `#`, or an underlined one, at the very start. */
const HEADING = /#{1,3}\s+(.*)|(.*)\r?\n[-=]+[ \t]*$/my
/** Markdown would leave these words as they are, and most headings are no more. */
const ONLY_WORDS = /^\p{L}[\p{L}\d ,:?!]*$/u
const FOOTNOTE_MARK = /\[\^[^[\]]*\]/g

export default definePlugin((plugin) => {
  const options = optionsOf(plugin.config.titles_from_headings, DEFAULTS)

  plugin.generator(
    async (site) => {
      if (options.enabled === false) return
      const untitled = site.pages.filter(({ data }) => (data.title ?? null) === null)
      // A document always has a title, if only from its file name. As with the gem, its heading goes first.
      const documents = options.collections === true ? writtenDocuments(site) : []
      for (const page of [...untitled, ...documents].filter(isMarkdown)) {
        const content = page.content.trimStart()
        HEADING.lastIndex = 0
        const [heading = '', hashed, underlined] = HEADING.exec(content) ?? []
        if (heading !== '') page.data.title = await plainText(hashed ?? underlined ?? '', site)
        const strips = 'strip_title' in page.data ? page.data.strip_title : options.strip_title
        if (strips === true) page.content = site.filters.strip(content.slice(heading.length))
      }
    },
    { priority: 'lowest' },
  )
})

async function plainText(markdown: string, site: SourceSite): Promise<string> {
  const { normalize_whitespace, strip_html } = site.filters
  if (ONLY_WORDS.test(markdown)) return normalize_whitespace(markdown)
  return normalize_whitespace(strip_html(await site.renderMarkdown(markdown))).replace(FOOTNOTE_MARK, '')
}
