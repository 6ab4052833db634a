import { type Data, definePlugin, SiteError, type SourceSite } from '../../api/index.ts'
import { sortPosts } from '../support/site.ts'
import { entriesOf, hashOf, isData, listOf } from '../support/values.ts'
import { writeHeaders } from './headers.ts'
import { linkLocalizer, STATIC_HREF } from './links.ts'
import { languagesOf, settingsFor, unlocalizedPaths, usesCurrentGem } from './settings.ts'
import { Chooser } from './translations.ts'

export default definePlugin((plugin) => {
  plugin.hook('site', 'after_init', ({ config }) => {
    const { all, main } = languagesOf(config)
    Object.assign(config, { languages: all, default_lang: main }, settingsFor(main, config))
  })

  plugin.hook('site', 'post_read', (site) => {
    const { main, active } = languagesOf(site.config)
    if (active === main) addCopies(site)
    else leaveOutUnlocalized(site)
    keepOneLanguage(site)
  })

  // The Worker answers these with a 301, so no link on the page can keep the reader in the language.
  plugin.hook('site', 'pre_render', ({ config, pages, documents }) => {
    const localize = linkLocalizer(config)
    for (const page of [...pages, ...documents]) {
      if (page.redirect !== undefined) page.redirect = localize(`href="${page.redirect}"`).slice('href="'.length, -1)
    }
  })

  // Each domain of a site has a configuration of its own.
  const localizers = new WeakMap<Data, (output: string) => string>()
  plugin.hook(
    ['pages', 'documents'],
    'post_render',
    (page, { site }) => {
      const localize = localizers.get(site.config) ?? linkLocalizer(site.config)
      localizers.set(site.config, localize)
      page.output = localize(page.output)
    },
    { priority: 'lowest' },
  )

  for (const name of ['i18n_headers', 'I18n_Headers']) plugin.tag(name, writeHeaders, { parse: false })
  for (const name of ['static_href', 'Static_Href'])
    plugin.block(name, ({ body }) => staticHref(body), { parse: false })
})

function addCopies(site: SourceSite): void {
  const { config } = site
  const { all, main } = languagesOf(config)
  config.polyglot_is_current = usesCurrentGem(site)
  const unlocalized = unlocalizedPaths(site)
  const common = {
    polyglot_is_current: config.polyglot_is_current,
    exclude: [...listOf(config.exclude), ...unlocalized],
  }
  for (const language of all.filter((name) => name !== main))
    site.addCopy({ folder: language, config: { ...common, ...settingsFor(language, config) } })
}

/** `exclude` has dealt with most. It does not reach a theme's files, or those that `include` names. */
function leaveOutUnlocalized(site: SourceSite): void {
  const unlocalized = unlocalizedPaths(site)
  site.staticFiles = site.staticFiles.filter(({ path }) => !unlocalized.some((start) => path.startsWith(`/${start}`)))
}

function keepOneLanguage(site: SourceSite): void {
  const languages = languagesOf(site.config)
  for (const language of [languages.main, languages.active])
    site.data = merged(site.data, hashOf(site.data[language])) as Data

  const chooser = new Chooser(site, languages)
  for (const collection of site.collections.values()) collection.docs = chooser.choose(collection.docs)
  site.pages = chooser.choose(site.pages)
  // A translation may have another date than the post whose place it took.
  sortPosts(site)
}

/** A hash with a number among its keys is a `Map`, and must stay one. */
function merged(base: unknown, over: unknown): unknown {
  if (base === over || !isData(base) || !isData(over)) return over
  const result = new Map(entriesOf(base))
  for (const [key, value] of entriesOf(over)) result.set(key, merged(result.get(key), value))
  return base instanceof Map || over instanceof Map ? result : Object.fromEntries(result)
}

function staticHref(body: string): string {
  const [, value] = /^href=(".*")$/s.exec(body.trim()) ?? []
  if (value !== undefined) return `${STATIC_HREF}=${value}`
  throw new SiteError(`It holds ${body.trim() || 'nothing'}.`, {
    remedy: 'Give it one attribute, as in href="/about/".',
  })
}
