import type { Manifest } from '../bundle/format.ts'
import { toText } from '../values/text.ts'
import type { Hash } from '../values/types.ts'

/** How a page spells addresses, in a site that may have several domains. */
export class Addresses {
  /** The configuration, with the page's own domain as its `url`. */
  readonly config: Hash
  /** The scheme and host of the page's own domain, if it has one. */
  readonly origin?: string
  readonly #manifest: Manifest
  readonly #mainOrigin: string

  constructor(manifest: Manifest, config: Hash, origin: string | undefined) {
    this.#manifest = manifest
    this.#mainOrigin = toText(config.url)
    this.origin = origin
    this.config =
      origin === undefined || manifest.domains?.inFolders ? config : Object.freeze({ ...config, url: origin })
  }

  /** A URL of the site, as this page can link to it. */
  of(url: string, origin: string | undefined): string {
    if (origin !== undefined && this.#manifest.domains?.inFolders) return `/${new URL(origin).host}${url}`
    const target = origin ?? this.#mainOrigin
    return origin === this.origin || target === '' ? url : target + this.#manifest.baseurl + url
  }

  /** Where domains are folders of one host, a path that a template spells out means the page's own folder. */
  inOwnDomain(path: string): string {
    const { domains } = this.#manifest
    if (this.origin === undefined || !domains?.inFolders || domains.hosts.includes(path.split('/')[1] ?? ''))
      return path
    return this.of(path, this.origin)
  }
}
