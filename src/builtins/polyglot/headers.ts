import type { Tag } from '../../api/index.ts'
import { firstSet, hashOf, isSet, textOf } from '../support/values.ts'
import { type Languages, languagesOf } from './settings.ts'
import { inFolder, outOfFolder, withSlash } from './translations.ts'

const alternate = (language: string, url: string): string =>
  `<link rel="alternate" hreflang="${language}" href="${url}"/>\n`

/** `{% i18n_headers %}`, whose markup may be the site's address. */
export function writeHeaders(tag: Tag): string {
  const { config } = tag.site
  const languages = languagesOf(config)
  const given = tag.raw.trim().replace(/\/$/, '')
  if (languages.isCurrent) return currentHeaders(given || textOf(config.url) + textOf(config.baseurl), languages, tag)

  const { all, main, active } = languages
  const [origin, path] = [given || textOf(config.url), textOf(tag.page.data.permalink)]
  const others = all.filter((name) => name !== main).map((name) => alternate(name, `${origin}/${name}${path}`))
  return `<meta http-equiv="Content-Language" content="${active}">\n${alternate(main, origin + path)}${others.join('')}`
}

function currentHeaders(base: string, { all, main, active }: Languages, { page: { data, url }, site }: Tag): string {
  const ownPath = outOfFolder(active, firstSet(data.permalink, url))
  const ownLanguage = firstSet(data.lang, data.rendered_lang, main)
  const translationIn = (language: string): unknown =>
    firstSet(language === ownLanguage && data.permalink, hashOf(data.permalink_lang)[language])
  const urlIn = (language: string): string => {
    const path = withSlash(translationIn(language) ?? ownPath)
    return base + (language === main ? path : inFolder(language, path))
  }

  const fallsBack = isSet(site.config.fallback_canonical_to_default_lang) && translationIn(active) === undefined
  const alternates = all.map((language) => {
    if (language === main) return alternate(main, urlIn(main)) + alternate('x-default', urlIn(main))
    return translationIn(language) === undefined ? '' : alternate(language, urlIn(language))
  })
  return `<link rel="canonical" href="${urlIn(fallsBack ? main : active)}"/>\n${alternates.join('')}`
}
