import type { Carried } from '../../../src/bundle/assets-store.ts'
import { type BlobName, type Dictionary, type Manifest, shardNames } from '../../../src/bundle/format.ts'
import type { Bundle } from '../../bundler.ts'
import { withCopies } from '../../pack/copies.ts'

/** Each megabyte adds a few milliseconds to a Worker's start, and two or three megabytes to its memory. */
const ROOM = 2_500_000

const shardsOf = (dictionary?: Dictionary<unknown>): BlobName[] =>
  dictionary && 'shards' in dictionary ? shardNames(dictionary.shards) : []

/** What every request reads before it knows its page. */
function entrance({ templates, routes, ahead, hosting, copies = [] }: Manifest): BlobName[][] {
  return [shardsOf(templates), shardsOf(routes), shardsOf(ahead), shardsOf(hosting?.redirects?.exact), copies]
}

/** The pages' table comes last in the manifest, and is the one that is read most. */
const recordsOf = ({ tables }: Manifest): BlobName[][] => tables.map(({ shards }) => shardNames(shards)).reverse()
const bodiesOf = ({ tables }: Manifest): BlobName[][] => tables.map(({ bodies }) => shardNames(bodies?.blobs ?? ''))

/**
 * The blobs for the Worker's script to hold, so that a request need not wait for them: all of a small site, and of a
 * larger one those that most pages read. Blobs of one kind go together, since a page may need any of them.
 */
export function carriedBlobs({ release, editions, blobs }: Bundle, rehearsed: BlobName[]): Carried {
  const manifests = editions.flatMap(withCopies).map(({ manifest }) => manifest)
  const [first, ...later] = release.editions.map(({ manifest }) => [manifest])
  const early = [first ?? [], rehearsed, ...later, ...manifests.flatMap(entrance)]
  const late = [...manifests.flatMap(recordsOf), ...manifests.map(({ links }) => shardsOf(links))]
  const last = [...manifests.flatMap(bodiesOf), ...editions.flatMap(withCopies).map(({ outputBlobs }) => outputBlobs)]
  // Data files, lists of tags, large templates and the like.
  const named = new Set([early, late, last].flat(2))
  const others = [...blobs.keys()].filter((name) => !named.has(name))

  const carried: Carried = {}
  let room = ROOM
  const carry = (group: BlobName[]): void => {
    const added = [...new Set(group)].filter((name) => !(name in carried))
    const size = added.reduce((sum, name) => sum + (blobs.packed.get(name)?.size ?? 0), 0)
    if (size > room) return
    room -= size
    for (const name of added) carried[name] = blobs.text(name)
  }
  for (const group of early) carry(group)
  // A site with too many routes to carry also fills the isolate's caches, and has no memory to spare.
  const carriesRoutes = shardsOf(manifests[0]?.routes).every((name) => name in carried)
  if (carriesRoutes) for (const group of [others, ...late, ...last]) carry(group)
  return carried
}
