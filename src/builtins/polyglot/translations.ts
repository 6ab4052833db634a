import type { Data, SourcePage, SourceSite } from '../../api/index.ts'
import { firstSet, isSet, listOf, textOf } from '../support/values.ts'
import { escapePattern, type Languages } from './settings.ts'

interface Version {
  page: SourcePage
  language: string
  /** The same for all translations of a page. */
  id: string
}

/** Of each page's translations, keeps the one in the active language, or else in the default one, or else the last. */
export class Chooser {
  readonly #languages: Languages
  readonly #readsPath: boolean
  readonly #languageInUrl: RegExp
  /** For all collections and the pages together. */
  readonly #chosenLanguages = new Map<string, string>()

  constructor(site: SourceSite, languages: Languages) {
    this.#languages = languages
    this.#readsPath = isSet(site.config.lang_from_path)
    this.#languageInUrl = new RegExp(`[/.](?:${languages.all.map(escapePattern).join('|')})[/.]`, 'g')
  }

  choose(pages: SourcePage[]): SourcePage[] {
    const { active, main, isCurrent } = this.#languages
    const versions = pages.flatMap((page) => this.#versionOf(page) ?? [])
    const chosen = new Map<string, Version>()
    for (const version of versions) {
      const { page, language, id } = version
      const [held, only] = [this.#chosenLanguages.get(id), listOf(page.data['lang-exclusive'])]
      if (held === active || (held === main && language !== active)) continue
      if (only.length > 0 && !only.includes(active)) continue
      chosen.set(id, version)
      this.#chosenLanguages.set(id, language)
    }
    if (isCurrent) {
      const families = Map.groupBy(versions, ({ page }) => familyOf(page))
      for (const version of chosen.values()) this.#link(version, families.get(familyOf(version.page)) ?? [])
    }
    return Array.from(chosen.values(), ({ page }) => page)
  }

  /** Gives nothing for a page in a language that the site does not have, if the gem leaves it out. */
  #versionOf(page: SourcePage): Version | undefined {
    const { all, main, isCurrent } = this.#languages
    const { data, url } = page
    const written = textOf(firstSet(data.lang, this.#languageInPath(page), main))
    const language = isCurrent ? sameName([main, ...all], written) : written
    if (language === undefined) return undefined

    const commonUrl = url.replace(this.#languageInUrl, '/')
    // The gem has worked out the URL by now, so the permalink that it sets moves nothing.
    page.url = url
    if (!isCurrent || (textOf(data.permalink) === '' && isSet(data.lang))) data.permalink = commonUrl
    if (!isCurrent) return { page, language, id: commonUrl }
    if (isSet(data.lang)) data.lang = language
    data.rendered_lang = language
    return { page, language, id: textOf(firstSet(data.page_id, commonUrl)) }
  }

  #languageInPath({ path }: SourcePage): string | undefined {
    const { all, isCurrent } = this.#languages
    if (!this.#readsPath) return undefined
    if (!isCurrent) return /^(?:_[^/]*\/)?([a-z]{2,3}(?:[_-](?:[A-Za-z]{2}){1,2}){0,2})\//.exec(path)?.[1]
    return path
      .split(/[./]/)
      .map((name) => sameName(all, name))
      .find(isSet)
  }

  /** Tells a page where its translations are, and lets their addresses lead to it. */
  #link({ page: { data }, language }: Version, family: Version[]): void {
    const { all, main } = this.#languages
    const permalinks: Data = Object.fromEntries(family.map(({ language, page }) => [language, page.data.permalink]))
    const available = Object.keys(permalinks)
    data.permalink_lang = permalinks
    data.available_languages = available
    data.missing_languages =
      available.length > 1 ? [...new Set([main, ...all])].filter((name) => !(name in permalinks)) : []

    const own = listOf(data.redirect_from).map((path) => (language === main ? path : inFolder(language, textOf(path))))
    const others = isSet(data.page_id) ? family.map(({ page }) => page.data.permalink) : []
    const redirects = [...new Set([...own, ...others.filter((path) => isSet(path) && path !== data.permalink)])]
    if (redirects.length > 0) data.redirect_from = redirects
  }
}

const sameName = (names: string[], name: string): string | undefined =>
  names.find((candidate) => candidate.toLowerCase() === name.toLowerCase())

export const withSlash = (path: unknown): string => textOf(path).replace(/^\/?/, '/')

export function inFolder(language: string, path: string): string {
  return withSlash(path).startsWith(`/${language}/`) ? withSlash(path) : `/${language}${withSlash(path)}`
}

export function outOfFolder(language: unknown, path: unknown): string {
  const full = withSlash(path)
  return full.startsWith(`/${language}/`) ? full.slice(`/${language}`.length) : full
}

function familyOf({ data, url }: SourcePage): string {
  return isSet(data.page_id) ? `id ${data.page_id}` : outOfFolder(data.lang, firstSet(data.permalink, url))
}
