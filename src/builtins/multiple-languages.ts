import { type Data, definePlugin, SiteError, type Tag } from '../api/index.ts'
import { firstFilled, hashOf, isSet, textOf } from './support/values.ts'
import { variableOrWord } from './support/variables.ts'

/** The tags. The bundler's half of this plugin makes the copies of the site, and puts what they read into each. */
export default definePlugin((plugin) => {
  for (const name of ['t', 'translate']) plugin.tag(name, translate, { parse: false })
  for (const name of ['tf', 'translate_file']) plugin.tag(name, translateFile, { parse: false })
  for (const name of ['tl', 'translate_link']) plugin.tag(name, translateLink, { parse: false })

  // The gem makes the pages at the top in the default language's folder, and then moves them.
  if (isSet(plugin.config.default_locale_in_subfolder)) {
    plugin.hook('pages', 'pre_render', (_, { site }) => {
      site.baseurl = `${site.baseurl_root}/${site.lang}`
    })
  }
})

/** The markup names a variable, or stands for itself. Either may hold `{{ outputs }}`. */
async function argumentIn(markup: string, tag: Tag): Promise<string> {
  const quoted = /^(["'])(.*)\1$/.exec(markup)?.[2]
  const isLookUp = /^[\w.-]+\[[^{]*$/.test(markup)
  const text = quoted ?? (isLookUp ? textOf(await tag.evaluate(markup)) : await variableOrWord(markup, tag))
  return tag.expand(text || markup)
}

/** For a key such as `titles.home`: the words of the site's language, or else of the default one. */
export function translationOf(key: string, { translations, lang, default_lang }: Data): unknown {
  const inner = (value: unknown, name: unknown): unknown =>
    Array.isArray(value) ? value[Number(name)] : hashOf(value)[textOf(name)]
  return firstFilled(
    ...[lang, default_lang].map((language) => [language, ...key.split('.')].reduce(inner, translations)),
  )
}

async function translate(tag: Tag): Promise<unknown> {
  return translationOf(await argumentIn(tag.raw.trim(), tag), tag.site.config) ?? ''
}

async function translateFile(tag: Tag): Promise<string> {
  const { lang, default_lang, markdown_ext } = tag.site.config
  const [, written = '', parameters = ''] = /^((?:\{\{.*?\}\}|\S)*)(.*)$/s.exec(tag.raw.trim()) ?? []
  const name = await argumentIn(written, tag)
  for (const language of [lang, default_lang]) {
    const source = await tag.site.readFile(`_i18n/${language}/${name}`)
    if (source === undefined) continue
    const text = await expandWith(parameters, source, tag)
    const extension = name.slice(name.lastIndexOf('.') + 1).toLowerCase()
    const markdownExtensions = textOf(markdown_ext).split(/[\s,]+/)
    return markdownExtensions.includes(extension) ? tag.renderMarkdown(text) : text
  }
  throw new SiteError(`There is no file _i18n/${lang}/${name}.`, {
    remedy: `Add it there, or in _i18n/${default_lang}/ for all languages.`,
  })
}

/** Parameters are as those of `include`, and the file finds them under that name. */
async function expandWith(parameters: string, source: string, tag: Tag): Promise<string> {
  const values: Record<string, unknown> = {}
  for (const [, name = '', value = ''] of parameters.matchAll(/([\w-]+)\s*=\s*("[^"]*"|'[^']*'|\S+)/g))
    values[name] = await tag.evaluate(value)
  if (Object.keys(values).length === 0) return tag.expand(source)
  const { assigned, local } = await tag.scopes()
  return tag.renderLiquid(source, { variables: { ...assigned, ...local, include: values } })
}

async function translateLink(tag: Tag): Promise<string> {
  const { config } = tag.site
  const [namespace = '', language = config.lang] = (await argumentIn(tag.raw.trim(), tag)).trim().split(/\s+/)
  const permalink = hashOf(hashOf(config.translated_links)[namespace])[textOf(language)]
  if (!isSet(permalink)) return ''
  const isInFolder = language !== config.default_lang || isSet(config.default_locale_in_subfolder)
  return `${config.baseurl_root}${isInFolder ? `/${language}` : ''}${permalink}`
}
