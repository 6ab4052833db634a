import { Context } from '../../liquid/context.ts'
import { renderToText, type Template } from '../../liquid/template.ts'
import type { Read, SiteCaches } from '../../site/caches.ts'
import { DocumentDrop } from '../../site/document-drop.ts'
import { SiteDrop, visiblePageCount } from '../../site/site-drop.ts'
import { NamedList } from '../../site/term-list.ts'
import { settle } from '../../suspension.ts'
import { Time } from '../../values/time.ts'
import { asArray, Drop, entriesOf, isKeyed, isList, lengthOf, WholeFloat } from '../../values/types.ts'
import { TagHost } from '../tag-host.ts'

/*
 * Shares rendered Liquid between pages. A render notes what it reads from outside; its result is kept under those
 * values, and is used again only where they are all the same. So a hit never changes a page.
 */

const MOST_READ_SETS = 8
const LONGEST_FINGERPRINT = 4000

/** Equal for values that no template can tell apart. `undefined` when there is no cheap way to know. */
function fingerprint(value: unknown, host: TagHost, room = { left: LONGEST_FINGERPRINT }): string | undefined {
  room.left -= typeof value === 'string' ? value.length + 8 : 8
  if (room.left < 0 || typeof value === 'function') return undefined
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object' || value === null) return String(value)
  if (value instanceof SiteDrop) return `site ${visiblePageCount(host.scope)}`
  // Not `page` itself, which shows what this render has changed.
  if (value instanceof DocumentDrop) return value === host.scope.document(value.id) ? `document ${value.id}` : undefined
  if (value instanceof WholeFloat) return `float ${value}`
  if (value instanceof Time) return `time ${value.getTime()} ${value.offset} ${value.kind}`
  if (isList(value) && lengthOf(value) > room.left) return undefined
  const parts =
    isList(value) && !(value instanceof NamedList)
      ? asArray(value)
      : isKeyed(value) && !(value instanceof Drop) && entriesOf(value).flat()
  if (!parts) return undefined
  const prints = parts.map((part) => fingerprint(part, host, room))
  return prints.includes(undefined) ? undefined : `${isList(value) ? 'list' : 'hash'}(${prints})`
}

/** The variables around a render, as its globals. What it sets, a counter say, stays in here. */
class OuterVariables extends Map<string, unknown> {
  readonly reads = new Map<string, Read>()
  readonly #outer: Context

  constructor(outer: Context) {
    super()
    this.#outer = outer
  }

  override get(name: string): unknown {
    if (this.has(name)) return super.get(name)
    const value = this.#outer.lookUp(name)
    if (name !== 'page' || !(value instanceof DocumentDrop)) {
      this.#note([name])
      return value
    }
    this.set(name, this.#watched(value))
    return super.get(name)
  }

  #note(read: Read): void {
    this.reads.set(read.join('\n'), read)
  }

  /** Templates often read one key of the page, such as `lang`, that most pages agree on. */
  #watched(page: DocumentDrop): DocumentDrop {
    return new Proxy(page, {
      get: (target, member) => {
        if (member === 'get') {
          return (key: unknown) => {
            this.#note(typeof key === 'string' ? ['page', key] : ['page'])
            return target.get(key)
          }
        }
        this.#note(['page'])
        const value = Reflect.get(target, member)
        return typeof value === 'function' ? value.bind(target) : value
      },
    })
  }
}

const KEY_START = 'shared '

/** Tells the keys of these results from the others in `renderedTexts`. */
export const isSharedResult = (key: string): boolean => key.startsWith(KEY_START)

const READS_TEXT = new Set(['content', 'excerpt', 'output'])

/** May suspend. */
function keyFor(source: string, reads: Read[], context: Context): string | undefined {
  const host = TagHost.of(context)
  const prints = reads.map(([name, key]) => {
    const value = context.lookUp(name)
    if (key === undefined) return fingerprint(value, host)
    // Asking for these would start a render that this page may not need.
    return value instanceof DocumentDrop && !READS_TEXT.has(key) ? fingerprint(value.get(key), host) : undefined
  })
  return prints.includes(undefined)
    ? undefined
    : KEY_START + JSON.stringify([source, host.scope.addresses.origin, reads, prints])
}

function rememberReads(reads: Read[], source: string, { readSets }: SiteCaches): void {
  const known = readSets.get(source) ?? []
  const isNew = !known.some((other) => JSON.stringify(other) === JSON.stringify(reads))
  if (isNew && known.length < MOST_READ_SETS) readSets.set(source, [...known, reads])
}

export async function renderShared(source: string, template: Template, outer: Context): Promise<string> {
  const host = TagHost.of(outer)
  const { caches } = host.scope
  for (const reads of caches.readSets.get(source) ?? []) {
    const key = await settle(() => keyFor(source, reads, outer))
    const known = key === undefined ? undefined : caches.renderedTexts.get(key)
    if (known !== undefined) return known
  }

  const variables = new OuterVariables(outer)
  const isSameForAll = host.scope.viewpoint.reads.watch()
  const text = await renderToText(
    template,
    Object.assign(new Context(host, variables), { includeDepth: outer.includeDepth }),
  )
  if (!isSameForAll() || host.scope.reader.blobs.hasFailed) return text

  const reads = [...variables.reads.values()]
  const key = await settle(() => keyFor(source, reads, outer))
  if (key !== undefined) {
    rememberReads(reads, source, caches)
    caches.renderedTexts.set(key, text)
  }
  return text
}
