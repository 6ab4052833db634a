import { SiteError } from '../../../src/errors.ts'
import { toText } from '../../../src/values/text.ts'
import { type Hash, wrapInArray } from '../../../src/values/types.ts'
import { ownSettings } from '../../source/config/load.ts'
import type { ExtensionKeys } from './extension-keys.ts'

export function listedDomains(config: Hash): string[] {
  return wrapInArray(ownSettings(config).domains).map((entry) => {
    const host = toText(entry).toLowerCase()
    if (/^[a-z\d-]+(?:\.[a-z\d-]+)*$/.test(host)) return host
    throw new SiteError(`"${toText(entry)}" in edgewick.domains is not a host name.`, {
      file: '_config.yml',
      remedy: 'Write it like blog.example.org, with no scheme, port or path.',
    })
  })
}

/** Where `domain:` and `scheme:` place a file. A domain that is not listed is plain data. */
export function originOf(data: ExtensionKeys, domains: string[], config: Hash): string | undefined {
  const host = typeof data.domain === 'string' ? data.domain.toLowerCase() : ''
  if (!domains.includes(host)) return undefined
  const scheme = data.scheme ?? toText(config.url).split(':')[0]
  return `${scheme === 'http' ? 'http' : 'https'}://${host}`
}

/** Each domain has a folder of the output. */
export function inDomainFolder(path: string, origin: string | undefined): string {
  return origin === undefined ? path : `/${new URL(origin).host}${path}`
}

/** For a Worker that has one host for all domains. */
export function useDomainFolders({ config, domains }: { config: Hash; domains: string[] }): void {
  if (domains.length > 0) config.edgewick = { domain_folders: true, ...ownSettings(config) }
}
