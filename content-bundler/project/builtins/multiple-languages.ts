import { type Data, type Plugin, SiteError, type SourcePage, type SourceSite } from '../../../src/api/index.ts'
import { translationOf } from '../../../src/builtins/multiple-languages.ts'
import { firstSet, isSet, listOf, textOf } from '../../../src/builtins/support/values.ts'
import { filesBelow, parseYamlIn } from './support.ts'

const FOLDER = '_i18n'
const TEXT_FILE = /\.(?:md|mkdn?|markdown|html?|liquid|txt|xml|svg|json|ya?ml|csv|js|css)$|(?:^|\/)[^./]+$/i

/** The half of jekyll-multiple-languages-plugin that makes a site for each language. Its tags are in src/builtins. */
export default function multipleLanguages(plugin: Plugin): void {
  plugin.hook('site', 'after_init', ({ config }) => {
    const [main] = languagesOf(config)
    if (main === undefined) {
      const remedy = 'List them, the default one first: "languages: [en, fr]".'
      throw new SiteError('The site names no languages.', { file: '_config.yml', remedy })
    }
    config.exclude_from_localizations ??= []
    config.default_locale_in_subfolder ??= false
    Object.assign(config, { default_lang: main, lang: main, baseurl_root: textOf(config.baseurl) })
  })

  // So the reader finds each language's posts. All else that it finds there is taken out again.
  plugin.hook('site', 'pre_read', ({ config }) => {
    config.include = [...listOf(config.include), FOLDER].filter((path) => path !== '.htaccess')
  })

  plugin.hook(
    'site',
    'post_read',
    (site) => {
      site.config.include = listOf(site.config.include).filter((path) => path !== FOLDER)
      addCopies(site)
      keepOneLanguage(site)
      usePermalinksOfLanguage(site)
      packTranslations(site)
    },
    { priority: 'highest' },
  )
  plugin.hook('site', 'pre_render', translateProperties)
  plugin.hook('site', 'pre_render', shareOutFiles, { priority: 'lowest' })
}

const languagesOf = (config: Data): string[] => listOf(config.languages).map(textOf)
const baseurlOf = (language: unknown, config: Data): string => `${config.baseurl_root}/${language}`

function addCopies(site: SourceSite): void {
  const { config } = site
  for (const lang of languagesOf(config).slice(isSet(config.default_locale_in_subfolder) ? 0 : 1))
    site.addCopy({ folder: lang, config: { lang, baseurl: baseurlOf(lang, config) } })
}

function keepOneLanguage(site: SourceSite): void {
  const { lang, exclude_from_localizations: shared } = site.config
  const isOutside = ({ file }: { file: string }): boolean => !file.startsWith(`${FOLDER}/`)
  const isWanted = ({ data }: SourcePage): boolean => !isSet(data.languages) || listOf(data.languages).includes(lang)
  site.pages = site.pages.filter((page) => isOutside(page) && isWanted(page))
  site.staticFiles = site.staticFiles.filter(isOutside)

  const posts = site.collections.get('posts')
  if (!posts) return
  const ownFolder = listOf(shared).includes('_posts') ? '_posts/' : `${FOLDER}/${lang}/_posts/`
  posts.docs = posts.docs.filter(
    (post) => post.file.startsWith(ownFolder) || (isOutside(post) && !post.file.startsWith('_posts/')),
  )
  for (const { data } of posts.docs)
    data.categories = listOf(data.categories).filter((name) => name !== FOLDER && name !== lang)
}

/** Moves each page to its `permalink_<lang>`, and notes the permalinks of each `namespace` for `translate_link`. */
function usePermalinksOfLanguage(site: SourceSite): void {
  const links: Record<string, Data> = {}
  for (const page of [...site.pages, ...site.documents]) {
    const { data } = page
    const { permalink, namespace } = data
    const permalinkIn = (language: unknown): unknown => firstSet(data[`permalink_${language}`], permalink)
    if (isSet(namespace))
      links[textOf(namespace)] = Object.fromEntries(languagesOf(site.config).map((name) => [name, permalinkIn(name)]))
    if (!isSet(permalink) || permalinkIn(site.config.lang) === permalink) continue
    // Templates still get the common permalink.
    data.permalink = permalinkIn(site.config.lang)
    const { url } = page
    page.url = url
    data.permalink = permalink
  }
  site.config.translated_links = links
}

/** Every page loads the configuration, so it holds the other languages' words only if a template may ask for them. */
function languagesNeeded(site: SourceSite): unknown[] {
  const { config } = site
  const templates = [config.layouts_dir, config.includes_dir]
    .map(textOf)
    .flatMap((folder) => filesBelow(site, folder).map((path) => `${folder}/${path}`))
  const texts = [
    ...templates.filter((file) => TEXT_FILE.test(file)).map((file) => site.readFile(file) ?? ''),
    ...[...site.pages, ...site.documents].map(({ content }) => content),
  ]
  const asksForOthers = texts.some((text) => /site\.translations(?!\[site\.(?:default_)?lang\])/.test(text))
  return asksForOthers ? languagesOf(config) : [config.default_lang, config.lang]
}

function packTranslations(site: SourceSite): void {
  const translations: Data = {}
  for (const language of new Set(languagesNeeded(site).map(textOf))) {
    const file = `${FOLDER}/${language}.yml`
    const text = site.readFile(file)
    if (text === undefined)
      throw new SiteError(`There is no ${file}.`, {
        file: '_config.yml',
        remedy: `Add it, or take ${language} out of "languages".`,
      })
    translations[language] = parseYamlIn(site, text, file)
    for (const path of filesBelow(site, `${FOLDER}/${language}`)) {
      if (!/^_(?:posts|drafts)\//.test(path) && TEXT_FILE.test(path)) site.packFile(`${FOLDER}/${language}/${path}`)
    }
  }
  site.config.translations = translations
}

/** `translate_props` lists the keys whose values are keys of the translations. */
function translateProperties({ config, pages, documents }: SourceSite): void {
  for (const data of [config, ...[...pages, ...documents].map(({ data }) => data)]) {
    for (const name of listOf(data.translate_props).map((key) => textOf(key).trim())) {
      if (typeof data[name] === 'string') data[name] = translationOf(data[name], config) ?? data[name]
    }
  }
}

/** Files that no language changes are published once, at the top. */
function shareOutFiles(site: SourceSite): void {
  const { config } = site
  const shared = listOf(config.exclude_from_localizations).map((path) => `/${textOf(path).replace(/\/$/, '')}/`)
  const isShared = (path: string): boolean => shared.some((start) => `${path}/`.startsWith(start))
  const isCopy = config.baseurl === baseurlOf(config.lang, config)
  if (!isSet(config.default_locale_in_subfolder)) {
    if (isCopy) site.staticFiles = site.staticFiles.filter(({ path }) => !isShared(path))
    return
  }

  // With every language in a folder, the top has only the shared files, and base.html as its home page.
  const isAtTop = (path: string): boolean => path === '/base.html' || isShared(path)
  if (isCopy) {
    site.staticFiles = site.staticFiles.filter(({ path }) => !isAtTop(path))
    if (config.lang === config.default_lang) site.pages = site.pages.filter(({ outputPath }) => !isAtTop(outputPath))
    return
  }
  for (const { metadata } of site.collections.values()) metadata.output = false
  site.pages = site.pages.filter(({ outputPath }) => isAtTop(outputPath))
  site.staticFiles = site.staticFiles.filter(({ path }) => isShared(path))
  const home = site.pages.find(({ outputPath }) => outputPath === '/base.html')
  const content = site.readFile('base.html')
  if (home) home.url = '/'
  else if (content !== undefined) site.addFile({ path: 'index.html', content })
}
