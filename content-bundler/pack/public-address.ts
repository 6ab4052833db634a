import { toOwnHost } from '../../src/hosting/redirects.ts'
import { toText } from '../../src/values/text.ts'
import { escapePath } from '../../src/values/uri.ts'
import type { Edition } from './edition.ts'

/** The same address, past the redirect between `www` and the bare domain. */
export const onOwnHost = (url: URL, { manifest }: Edition): URL => toOwnHost(manifest, url)?.target ?? url

/** Stands in for a site with no `url`. Nothing is ever fetched from it. */
const NO_ORIGIN = 'https://site.invalid'

/** Where a reader asks for a path of the output. */
export function addressOf(path: string, { site, manifest: { baseurl, domains } }: Edition): URL {
  const host = domains?.inFolders ? undefined : domains?.hosts.find((name) => path.startsWith(`/${name}/`))
  if (host !== undefined) return new URL(`https://${host}${escapePath(baseurl + path.slice(host.length + 1))}`)
  const origin = URL.parse(toText(site.config.url))?.origin
  return new URL((origin?.startsWith('http') ? origin : NO_ORIGIN) + escapePath(baseurl + path))
}
