import type { BlobWriter } from './blob-writer.ts'
import type { Listing } from './catalogue.ts'
import { type Edition, ROUTE_SHARD_SIZE } from './edition.ts'
import { contentTypesOf, routesOf } from './routes.ts'

/*
 * A copy of the site, which a plugin asks for with `addCopy`, is packed as a site of its own. The original's routes hold
 * the paths of all, so only the render of a copy's page has to know that there are copies.
 */

export const withCopies = (edition: Edition): Edition[] => [edition, ...edition.copies]

/** The edition that renders a page: this one, or one of its copies. */
export function ownerOf({ document }: Listing, edition: Edition): Edition {
  return edition.copies.find(({ catalogue }) => catalogue.idOf(document) !== undefined) ?? edition
}

/** A domain's folder stays outermost. */
function inFolder(path: string, { site }: Edition): string {
  const host = site.domains.find((name) => path.startsWith(`/${name}/`))
  const domainFolder = host === undefined ? '' : `/${host}`
  return `${domainFolder}/${site.copyFolder}${path.slice(domainFolder.length)}`
}

/** Where the original has a file in a copy's folder, the copy's file of that path takes its place. */
export function joinCopies({ site, outputs, manifest, copies }: Edition, writer: BlobWriter): void {
  if (copies.length === 0) return
  for (const [index, copy] of copies.entries()) {
    for (const [key, output] of copy.outputs) {
      const moved = { ...output, path: inFolder(output.path, copy) }
      outputs.set(inFolder(key, copy), 'listing' in moved ? { ...moved, copy: index } : moved)
    }
    for (const date of copy.site.pendingDates) site.pendingDates.add(date)
  }
  // Without its time, a copy's manifest changes only when its content does.
  manifest.copies = copies.map((copy) => writer.addJson({ ...copy.manifest, time: null }))
  manifest.routes = writer.dictionary(routesOf(outputs), ROUTE_SHARD_SIZE)
  manifest.contentTypes = contentTypesOf(outputs)
}
