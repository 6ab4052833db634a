import { FORMAT_VERSION } from '../../../../src/bundle/format.ts'
import {
  type Inventory,
  POINTER_PREFIX,
  type Pointer,
  type Publication,
  parseRecord,
} from '../../../../src/bundle/kv-format.ts'

export interface Entry {
  key: string
  size: number
  /** Called only when the entry is sent, so that a site's files are never all in memory. */
  read(): Buffer
}

/** A KV namespace, as the bundler uses one. */
export interface Namespace {
  keys(): Promise<string[]>
  /** In order; `undefined` for each that is not there. */
  get(keys: string[]): Promise<(string | undefined)[]>
  put(entries: Entry[]): Promise<void>
  delete(keys: string[]): Promise<void>
}

/** A deployed Worker's view of KV. */
export interface Target {
  workerName: string
  namespace: Namespace
  /** Of the Worker that takes all requests now, if there is one. */
  liveVersion(): Promise<string | undefined>
}

export function entryOf(key: string, bytes: Buffer): Entry {
  return { key, size: bytes.length, read: () => bytes }
}

/** Leaves out the keys that are not there. */
export async function readRecords<Stored extends Pointer | Inventory>(
  namespace: Namespace,
  keys: string[],
): Promise<Map<string, Stored>> {
  const texts = await namespace.get(keys)
  return new Map(
    keys.flatMap((key, at) => (texts[at] === undefined ? [] : [[key, parseRecord<Stored>(key, texts[at])]])),
  )
}

export async function readPublications({ workerName, namespace }: Target): Promise<Publication[]> {
  const key = POINTER_PREFIX + workerName
  return (await readRecords<Pointer>(namespace, [key])).get(key)?.publications ?? []
}

export function movePointer({ workerName, namespace }: Target, publications: Publication[]): Promise<void> {
  const pointer: Pointer = { format: FORMAT_VERSION, publications }
  return namespace.put([entryOf(POINTER_PREFIX + workerName, Buffer.from(JSON.stringify(pointer)))])
}
