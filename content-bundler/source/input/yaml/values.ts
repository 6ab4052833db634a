import type * as Yaml from 'yaml'
import type { Zone } from '../../../../src/values/time.ts'
import { entriesOf, float, isKeyed, makeHash } from '../../../../src/values/types.ts'
import { Anchors, type Fail, mergedEntries } from './anchors.ts'
import { readScalar } from './scalars.ts'

/** Turns the `yaml` package's nodes into the values that Ruby's Psych gives. A tag never makes an object. */
export class ValueReader {
  readonly #yaml: typeof Yaml
  readonly #text: string
  readonly #zone: Zone
  readonly #anchors: Anchors

  constructor(yaml: typeof Yaml, text: string, zone: Zone, fail: Fail) {
    this.#yaml = yaml
    this.#text = text
    this.#zone = zone
    this.#anchors = new Anchors(fail)
  }

  read(node: unknown, depth = 0): unknown {
    const { isAlias, isMap, isNode, isScalar } = this.#yaml
    if (!isNode(node)) return null
    const [start = 0, end = 0] = node.range ?? []
    if (isAlias(node)) return this.#anchors.resolve(node.source, depth, start)
    const close = node.anchor ? this.#anchors.open(node.anchor, depth) : undefined
    this.#anchors.reach(isScalar(node) ? depth : depth + 1, start)
    let value: unknown
    if (isScalar(node)) value = this.#scalar(node)
    else value = isMap(node) ? this.#hash(node, depth) : this.#list(node, depth)
    close?.(value, end - start)
    return value
  }

  #list({ items, tag }: Yaml.YAMLSeq, depth: number): unknown {
    const values = items.map((item) => this.read(item, depth + 1))
    return tag?.endsWith('omap') && values.every(isKeyed) ? makeHash(values.flatMap(entriesOf)) : values
  }

  #hash({ items }: Yaml.YAMLMap, depth: number): unknown {
    const entries = items.flatMap((pair): [unknown, unknown][] => {
      const [key, value] = [this.read(pair.key, depth + 1), this.read(pair.value, depth + 1)]
      return key === '<<' && !(pair.key as Yaml.Scalar).tag ? mergedEntries(value) : [[key, value]]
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
