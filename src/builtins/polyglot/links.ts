import type { Data } from '../../api/index.ts'
import { listOf, textOf } from '../support/values.ts'
import { escapePattern, languagesOf } from './settings.ts'

/** What `static_href` writes in place of `href`, until the other links are changed. Sites also write it by hand. */
export const STATIC_HREF = 'ferh'

/** A first name with no comma, query or empty part between dots, and then anything without brackets. */
const LOCALIZABLE = /^(?![^/]*(?:[,?]|\.\.))(?!\.)[^/]*(?:\/[^\][)(]*)?$/

/** Gives a function that points a page's links at the copy of the site that it is in. */
export function linkLocalizer(config: Data): (output: string) => string {
  const { all, main, active, isCurrent } = languagesOf(config)
  const restore = (output: string): string => output.replaceAll(`${STATIC_HREF}="`, 'href="')
  if (active === main) return restore

  const globs = listOf(config.exclude).map((glob) =>
    escapePattern(textOf(glob)).replace(/\\\*/g, '.*').replace(/\\\?/g, '.'),
  )
  const folders = all.map((language) => `${escapePattern(language)}/`)
  // The gem looks for these at the start of the path, and again after each dot of its first name.
  const kept = new RegExp(`^(?:[^/]*\\.)?(?=[^/])(?:${[...globs, ...folders].join('|')})`)

  const mainAlternate = `hreflang="(?:${escapePattern(main)}${isCurrent ? '|x-default' : ''})" `
  const [origin, baseurl] = [textOf(config.url), textOf(config.baseurl)].map(escapePattern)
  const absolute = `(?<!${mainAlternate}href="?)${origin}`
  const link = new RegExp(`href="?((?:${absolute})?${baseurl})/([^"'\\s]*)"`, 'g')
  const localize = (written: string, base: string, path: string): string =>
    LOCALIZABLE.test(path) && !kept.test(path) ? `href="${base}/${active}/${path}"` : written
  return (output) => restore(output.replace(link, localize))
}
