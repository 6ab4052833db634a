import type { TextFilters } from '../api/types.ts'
import { SiteError } from '../errors.ts'
import type { Context, LiquidHost } from '../liquid/context.ts'
import type { LiquidFilter } from '../liquid/expressions.ts'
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
import { Suspension } from '../suspension.ts'
import { toText } from '../values/text.ts'

/** They need no more of a template's context than this, so the bundler can give them too. */
type Host = Pick<LiquidHost, 'builder' | 'config' | 'zone' | 'now' | 'smartify'>

const FILTERS: Record<keyof TextFilters, LiquidFilter> = {
  absolute_url,
  capitalize,
  date,
  date_to_xmlschema,
  escape: escapeFilter,
  escape_once,
  jsonify,
  normalize_whitespace,
  relative_url,
  slugify,
  smartify,
  strip,
  strip_html,
  uri_escape,
  url_decode,
  xml_escape,
}

export function textFilters(host: Host): TextFilters {
  const context = { host } as Context
  const filters: Record<string, TextFilters['strip']> = {}
  for (const [name, filter] of Object.entries(FILTERS)) {
    filters[name] = (input, ...args) => {
      try {
        return toText(filter.call(context, input, ...args))
      } catch (thrown) {
        if (!(thrown instanceof Suspension)) throw thrown
        throw new SiteError(`${name} was given a document whose text is not loaded.`, {
          remedy: 'Pass it what "await document.read(key)" gives.',
        })
      }
    }
  }
  return Object.freeze(filters) as TextFilters
}
