import { hash } from 'node:crypto'
import { SiteError } from '../../src/errors.ts'
import { BlobWriter, type PackMemory } from '../pack/blob-writer.ts'
import { packEdition } from '../pack/edition.ts'
import type { Site } from '../site/model/site.ts'
import { LocalRenderer } from './local-renderer.ts'

/**
 * Gives each page with `:digest` in its permalink the hash of its output. Such pages may link to each other, so it repeats
 * until no hash changes. A page's own digest, should it print its URL, is left out of its hash.
 */
export async function settleDigests(site: Site, memory: PackMemory): Promise<void> {
  const pages = [...site.documents, ...site.pages].filter((page) => page.hasDigest)
  let changed = pages
  for (let round = 0; changed.length > 0; round++) {
    if (round > pages.length) {
      throw new SiteError(`These pages hold each other's digests: ${changed.map(({ file }) => file).join(', ')}.`, {
        file: changed[0]?.file,
        remedy: 'Take :digest out of one permalink, or remove one link.',
      })
    }
    const writer = new BlobWriter(memory)
    const { manifest, catalogue } = packEdition(site, writer, 'stat')
    const renderer = await LocalRenderer.open(manifest, writer.blobs, site.project.plugins, site.project.log)
    changed = []
    for (const page of pages) {
      const id = catalogue.idOf(page)
      // A page that fails does so again, and is reported, when it is rendered for good.
      const view =
        id === undefined
          ? undefined
          : await renderer
              .visit()
              .render(id)
              .catch(() => undefined)
      const output = site.givenOutputs.get(page) ?? view?.page.output
      const digest = output === undefined ? page.digest : hash('md5', output.replaceAll(page.digest, ''))
      if (digest === page.digest) continue
      changed.push(page)
      for (const [other, text] of site.givenOutputs) site.givenOutputs.set(other, text.replaceAll(page.digest, digest))
      page.digest = digest
    }
  }
}
