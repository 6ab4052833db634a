import { SiteError } from '../../errors.ts'
import { toText } from '../../values/text.ts'
import { Drop } from '../../values/types.ts'
import { escapeFormValue, escapeUri, isAbsoluteUrl, normalizeUrl, percentDecode } from '../../values/uri.ts'
import type { Context } from '../context.ts'

function unlessNil(input: unknown, change: (text: string) => string): string | null {
  if (input === null || input === undefined) return null
  return change(toText(input instanceof Drop ? (input.get('url') ?? input) : input))
}

const withLeadingSlash = (path: string): string => (path === '' || path.startsWith('/') ? path : `/${path}`)

export function relative_url(this: Context, input: unknown): string | null {
  return unlessNil(input, (url) => {
    if (isAbsoluteUrl(url)) return url
    const baseurl = toText(this.host.config.baseurl).replace(/\/$/, '')
    const path = withLeadingSlash(url)
    return normalizeUrl(withLeadingSlash(baseurl) + (this.host.inOwnDomain?.(path) ?? path))
  })
}

export function absolute_url(this: Context, input: unknown): string | null {
  const [origin, path] = [toText(this.host.config.url), relative_url.call(this, input)]
  return path === null || origin === '' || isAbsoluteUrl(path) ? path : normalizeUrl(origin + path)
}

export function path_to_url(this: Context, input: unknown): string | null {
  return unlessNil(input, (path) => {
    const url = this.host.templates.urlOfFile(path)
    if (url !== undefined) return url
    throw new SiteError(`No published file is called "${path}".`, {
      remedy: "Give the file's path from the site's source.",
    })
  })
}

export function strip_index(input: unknown): string | null {
  return toText(input).replace(/\/index\.html?$/, '/') || null
}

export const url_encode = (input: unknown): string | null => unlessNil(input, escapeFormValue)
export const cgi_escape = url_encode
export const uri_escape = (input: unknown): string | null => unlessNil(input, escapeUri)
export const url_decode = (input: unknown): string | null =>
  unlessNil(input, (text) => percentDecode(text.replaceAll('+', ' ')))
