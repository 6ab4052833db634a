import type * as Yaml from 'yaml'
import type { SiteError } from '../../../../src/errors.ts'
import type { Zone } from '../../../../src/values/time.ts'
import { entriesOf, float, isKeyed, makeHash } from '../../../../src/values/types.ts'
import { INPUT_LIMITS } from '../limits.ts'
import { readScalar } from './scalars.ts'

export type Fail = (offset: number, cause: string, remedy?: string) => SiteError

export const TOO_DEEP: [string, string] = [
  `it is nested more than ${INPUT_LIMITS.nesting} levels deep`,
  'Flatten the data.',
]

interface Anchored {
  value: unknown
  /** Its length and its levels of nesting, with its own aliases written out. */
  size: number
  height: number
}

/** Turns the `yaml` package's nodes into the values that Ruby's Psych gives. A tag never makes an object. */
export class ValueReader {
  readonly #yaml: typeof Yaml
  readonly #text: string
  readonly #zone: Zone
  readonly #fail: Fail
  readonly #anchors = new Map<string, Anchored>()
  #expansion = 0
  #deepest = 0

  constructor(yaml: typeof Yaml, text: string, zone: Zone, fail: Fail) {
    this.#yaml = yaml
    this.#text = text
    this.#zone = zone
    this.#fail = fail
  }

  read(node: unknown, depth = 0): unknown {
    const { isAlias, isMap, isNode, isScalar } = this.#yaml
    if (!isNode(node)) return null
    const [start = 0, end = 0] = node.range ?? []
    if (isAlias(node)) return this.#alias(node.source, start, depth)

    const [expansionBefore, deepestBefore] = [this.#expansion, this.#deepest]
    this.#deepest = 0
    this.#reach(isScalar(node) ? depth : depth + 1, start)
    const value = isScalar(node) ? this.#scalar(node) : isMap(node) ? this.#hash(node, depth) : this.#list(node, depth)
    if (node.anchor) {
      const size = end - start + 1 + this.#expansion - expansionBefore
      this.#anchors.set(node.anchor, { value, size, height: this.#deepest - depth })
    }
    this.#deepest = Math.max(this.#deepest, deepestBefore)
    return value
  }

  #reach(depth: number, offset: number): void {
    if (depth > INPUT_LIMITS.nesting) throw this.#fail(offset, ...TOO_DEEP)
    this.#deepest = Math.max(this.#deepest, depth)
  }

  #alias(name: string, offset: number, depth: number): unknown {
    const anchored = this.#anchors.get(name)
    if (!anchored) throw this.#fail(offset, `the alias *${name} has no anchor before it`)
    this.#reach(depth + anchored.height, offset)
    this.#expansion += anchored.size
    if (this.#expansion <= INPUT_LIMITS.aliasExpansion) return anchored.value
    const cause = `its aliases stand for more than ${INPUT_LIMITS.aliasExpansion} characters`
    throw this.#fail(offset, cause, 'Keep the shared value once, and look it up by its key in the template.')
  }

  #list({ items, tag }: Yaml.YAMLSeq, depth: number): unknown {
    const values = items.map((item) => this.read(item, depth + 1))
    return tag?.endsWith('omap') && values.every(isKeyed) ? makeHash(values.flatMap(entriesOf)) : values
  }

  #hash({ items }: Yaml.YAMLMap, depth: number): unknown {
    const entries = items.flatMap((pair): [unknown, unknown][] => {
      const [key, value] = [this.read(pair.key, depth + 1), this.read(pair.value, depth + 1)]
      if (key !== '<<' || (pair.key as Yaml.Scalar).tag) return [[key, value]]
      // Psych merges where the key stands, so it overrides the keys before it.
      const hashes = [value].flat().reverse()
      return hashes.every(isKeyed) ? hashes.flatMap(entriesOf) : [[key, value]]
    })
    return makeHash(entries)
  }

  #scalar({ value, type, tag, range }: Yaml.Scalar): unknown {
    let text = String(value ?? '')
    // libyaml adds no line end to a block that the file cuts short.
    const isCutShort =
      type?.startsWith('BLOCK') &&
      range?.[1] === this.#text.length &&
      !/\n *$/.test(this.#text.slice(this.#text.lastIndexOf('\n')))
    if (isCutShort) text = text.replace(/\n$/, '')
    if (tag?.endsWith(':str') || tag === '!str') return text
    if (tag?.endsWith(':float')) return float(Number(readScalar(text, this.#zone)))
    if (tag?.endsWith('binary')) return Buffer.from(text, 'base64').toString()
    return type === 'PLAIN' || tag ? readScalar(text, this.#zone) : text
  }
}
