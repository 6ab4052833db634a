import type { Data, SourceSite } from '../../api/index.ts'
import { hashOf, listOf, textOf } from '../support/values.ts'

/** The languages, as one copy of the site sees them. */
export interface Languages {
  all: string[]
  main: string
  active: string
  /** Whether it is the gem of today that is followed, and not 1.5. */
  isCurrent: boolean
}

export function languagesOf(config: Data): Languages {
  const main = textOf(config.default_lang ?? 'en')
  return {
    all: [...new Set(listOf(config.languages ?? 'en').map(textOf))],
    main,
    active: textOf(config.active_lang ?? main),
    isCurrent: config.polyglot_is_current === true,
  }
}

export function settingsFor(language: string, config: Data): Data {
  return Object.fromEntries(['active_lang', ...listOf(config.lang_vars)].map((name) => [name, language]))
}

/** From 1.7 on, the gem pairs translations by `page_id`, and its headers are others. */
export function usesCurrentGem(site: SourceSite): boolean {
  if (hashOf(site.config.edgewick).gemfile !== false) {
    const [, major, minor] = /^ +jekyll-polyglot \((\d+)\.(\d+)/m.exec(site.readFile('Gemfile.lock') ?? '') ?? []
    if (major !== undefined) return Number(major) > 1 || Number(minor) >= 7
    const gemfile = site.readFile('Gemfile') ?? ''
    if (/^\s*gem\W+jekyll-polyglot\b(?!.*["'=]\s*1\.[0-6]\b)/m.test(gemfile)) return true
  }
  return [...site.pages, ...site.documents].some(({ data }) => data.page_id !== undefined)
}

/** `exclude_from_localization`, with a slash after each folder. */
export function unlocalizedPaths({ config, pages, staticFiles }: SourceSite): string[] {
  const files = [...pages, ...staticFiles].map(({ file }) => file)
  return listOf(config.exclude_from_localization)
    .map(textOf)
    .map((path) => (files.some((file) => file.startsWith(`${path}/`)) ? `${path}/` : path))
}

export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
