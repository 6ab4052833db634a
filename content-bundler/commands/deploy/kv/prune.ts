import {
  BLOB_PREFIX,
  INVENTORY_PREFIX,
  type Inventory,
  POINTER_PREFIX,
  type Pointer,
} from '../../../../src/bundle/kv-format.ts'
import { SiteError } from '../../../../src/errors.ts'
import { type Namespace, readRecords } from './namespace.ts'

/** An inventory this young may belong to a publish that has not moved its pointer yet. */
const GRACE_MILLISECONDS = 60 * 60 * 1000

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
    throw new SiteError(`KV does not give ${late} yet, so what is in use is not known.`, {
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
