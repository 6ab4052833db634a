import { parse } from 'parse5'
import type { BundleReader } from '../../../src/bundle/reader.ts'
import { settle } from '../../../src/suspension.ts'
import { destinationOf, isMissing } from '../../../src/worker/destination.ts'
import { requestPath } from '../../../src/worker/routing.ts'
import type { Edition } from '../../pack/edition.ts'
import { addressOf, onOwnHost } from '../../pack/public-address.ts'
import type { Output } from '../../pack/routes.ts'
import type { Findings } from './findings.ts'
import { attribute, type Element, walk } from './html.ts'

const NOT_A_FILE = /^(?:preconnect|dns-prefetch)$/

function addressesIn(element: Element): string[] {
  if (element.tagName === 'base' || NOT_A_FILE.test(attribute(element, 'rel') ?? '')) return []
  return element.attrs.flatMap(({ name, value }) => {
    if (name === 'href' || name === 'src' || name === 'poster') return [value]
    return name === 'srcset' && !value.includes('data:')
      ? (value.match(/(?<=^\s*|,\s*)[^\s,]\S*?(?=,?\s|$)/g) ?? [])
      : []
  })
}

/** Asks the Worker's own routing for each address that a page holds on its own site. */
export class LinkChecker {
  readonly #reader: BundleReader
  readonly #edition: Edition
  readonly #findings: Findings
  readonly #exists = new Map<string, boolean>()

  constructor(reader: BundleReader, edition: Edition, findings: Findings) {
    this.#reader = reader
    this.#edition = edition
    this.#findings = findings
  }

  async check(html: string, output: Output): Promise<void> {
    const { baseurl, domains } = this.#reader.manifest
    const page = addressOf(output.path, this.#edition)
    let base = page
    for (const { node, closes } of walk(parse(html))) {
      if (closes || !('tagName' in node)) continue
      if (node.tagName === 'base') base = URL.parse(attribute(node, 'href') ?? '', page.href) ?? page
      for (const written of addressesIn(node)) {
        const url = URL.parse(written, base.href)
        if (!url || (url.host !== page.host && !domains?.hosts.includes(url.hostname))) continue
        const path = requestPath(url)
        const isMounted = `${path}/`.startsWith(`${baseurl}/`)
        // A site under a base path shares its host with others.
        if (!isMounted && /^(?:https?:)?\/\//i.test(written)) continue
        if (await this.#isServed(url)) continue
        const remedy = isMounted
          ? 'Correct the link, or add the file.'
          : `Pass it through relative_url, which adds ${baseurl}.`
        const problem = { file: output.file, message: `Nothing is served at ${path}.`, remedy }
        this.#findings.add('link', 'warning', problem, output.file, `link ${url.hostname}${path}`)
      }
    }
  }

  async #isServed(url: URL): Promise<boolean> {
    const key = url.hostname + url.pathname
    const known = this.#exists.get(key)
    if (known !== undefined) return known
    const exists = !isMissing(await settle(() => destinationOf(this.#reader, onOwnHost(url, this.#edition))))
    this.#exists.set(key, exists)
    return exists
  }
}
