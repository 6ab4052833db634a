import type { BlobName } from '../../../../src/bundle/format.ts'
import {
  BLOB_PREFIX,
  INVENTORY_PREFIX,
  type Inventory,
  POINTER_PREFIX,
  type Pointer,
  type Publication,
} from '../../../../src/bundle/kv-format.ts'
import { SiteError } from '../../../../src/errors.ts'
import { type Namespace, readRecords } from './namespace.ts'

/** An inventory this young may belong to a publish that has not moved its pointer yet. */
const GRACE_MILLISECONDS = 60 * 60 * 1000

class UseUnknown extends SiteError {}

/** The keys of Edgewick's that no pointer in the namespace needs, blobs first. Previews keep nothing in KV. */
export async function unusedKeys(namespace: Namespace, now = Date.now()): Promise<string[]> {
  const keys = await namespace.keys()
  const under = (prefix: string): string[] => keys.filter((key) => key.startsWith(prefix))
  // Other programs may use the namespace too.
  const hashedUnder = (prefix: string): string[] => under(prefix).filter((key) => /^\w+\/[\da-f]{24}$/.test(key))

  const pointers = await readRecords<Pointer>(namespace, under(POINTER_PREFIX))
  const named = new Set(
    [...pointers.values()].flatMap(({ publications }) =>
      publications.map(({ inventory }) => INVENTORY_PREFIX + inventory),
    ),
  )
  const inventories = await readRecords<Inventory>(namespace, [
    ...new Set([...named, ...hashedUnder(INVENTORY_PREFIX)]),
  ])
  const late = [...under(POINTER_PREFIX), ...named].find((key) => !pointers.has(key) && !inventories.has(key))
  if (late !== undefined) {
    throw new UseUnknown(`KV does not give ${late} yet, so what is in use is not known.`, {
      remedy: 'Try again in a minute.',
    })
  }

  const needed = new Set<string>()
  for (const [key, { written, blobs }] of inventories) {
    if (!named.has(key) && now - Date.parse(written) > GRACE_MILLISECONDS) continue
    needed.add(key)
    for (const name of blobs) needed.add(BLOB_PREFIX + name)
  }
  return [...hashedUnder(BLOB_PREFIX), ...inventories.keys()].filter((key) => !needed.has(key))
}

/**
 * Whether a clean-up that is under way could delete one of these blobs, as after a revert to old content. KV has no
 * locks, and the clean-up may have made its list already, so nothing written now could stop it.
 */
export async function mayBePruned(blobs: BlobName[], [newest]: Publication[], namespace: Namespace): Promise<boolean> {
  // Nearly always the newest publication has them all, which one read shows.
  const key = INVENTORY_PREFIX + newest?.inventory
  const inUse = new Set((await readRecords<Inventory>(namespace, [key])).get(key)?.blobs)
  if (blobs.every((name) => inUse.has(name))) return false
  try {
    const unused = new Set(await unusedKeys(namespace, Date.now() + GRACE_MILLISECONDS / 2))
    return blobs.some((name) => unused.has(BLOB_PREFIX + name))
  } catch (error) {
    if (error instanceof UseUnknown) return true
    throw error
  }
}
