import { Context, type LiquidHost } from '../liquid/context.ts'
import { date, date_to_xmlschema } from '../liquid/filters/dates.ts'
import {
  escape_once,
  escape as escapeFilter,
  jsonify,
  smartify,
  strip_html,
  xml_escape,
} from '../liquid/filters/markup.ts'
import { capitalize, normalize_whitespace, slugify, strip } from '../liquid/filters/strings.ts'
import { absolute_url, relative_url, uri_escape, url_decode } from '../liquid/filters/urls.ts'
import { createMarkdown, type Markdown } from '../markdown/index.ts'
import type { Data } from '../plugin/api.ts'
import { toText } from '../values/text.ts'
import { Zone } from '../values/time.ts'

const FILTERS = {
  ...{ absolute_url, relative_url, uri_escape, url_decode, date, date_to_xmlschema, jsonify, smartify },
  ...{ escape: escapeFilter, escape_once, xml_escape, strip_html, strip, normalize_whitespace, capitalize, slugify },
}

export type TextFilters = Record<keyof typeof FILTERS, (input: unknown, ...args: unknown[]) => string>

const known = new WeakMap<Data, TextFilters>()

/** Liquid's filters that make text from text, as plain functions. */
export function filtersOf({ config, time }: { config: Data; time: Date }): TextFilters {
  let filters = known.get(config)
  if (filters) return filters
  const zone = new Zone(toText(config.timezone) || undefined)
  let markdown: Markdown | undefined
  const host: Partial<LiquidHost> = {
    config,
    zone,
    now: zone.localize(time),
    smartify(text) {
      markdown ??= createMarkdown(config)
      return markdown.smartify(text)
    },
  }
  const context = new Context(host as LiquidHost, new Map())
  const bound = Object.entries(FILTERS).map(([name, run]) => [
    name,
    (...args: unknown[]) => toText(Reflect.apply(run, context, args)),
  ])
  filters = Object.fromEntries(bound) as TextFilters
  known.set(config, filters)
  return filters
}
