import { isAlias, isMap, isScalar, isSeq, parseDocument, type Scalar, type YAMLMap } from 'yaml'
import { type Place, SiteError } from '../../src/errors.ts'
import { countLines } from '../../src/values/strings.ts'
import type { Zone } from '../../src/values/time.ts'
import { entriesOf, float, isKeyed, makeHash } from '../../src/values/types.ts'
import { readScalar } from './yaml-scalars.ts'

/** Reads YAML as Jekyll does. `place` is where the text starts. */
export function parseYaml(text: string, zone: Zone, { file, line = 1 }: Place): unknown {
  const fail = (message: string, offset: number): SiteError =>
    new SiteError(`The YAML cannot be read: ${message}.`, {
      file,
      line: line + countLines(text, 0, offset),
      remedy: 'Check the indentation, and put quotes around a value that holds ": " or starts with a symbol.',
    })
  const document = parseDocument(text, {
    schema: 'failsafe',
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
  })
  const error = document.errors.find(({ code }) => code !== 'MULTIPLE_DOCS')
  if (error) throw fail(error.message, error.pos[0])

  const anchors = new Map<string, unknown>()

  const readMap = (map: YAMLMap): unknown => {
    const entries = new Map<unknown, unknown>()
    for (const pair of map.items) {
      const [key, value] = [read(pair.key), read(pair.value)]
      // Psych merges where the key stands, so it overrides the keys before it.
      const merged = key === '<<' ? [value].flat().reverse() : []
      if (merged.length === 0 || !merged.every(isKeyed)) entries.set(key, value)
      else for (const [name, item] of merged.flatMap(entriesOf)) entries.set(name, item)
    }
    return makeHash([...entries])
  }

  const read = (node: unknown): unknown => {
    if (isAlias(node)) {
      if (anchors.has(node.source)) return anchors.get(node.source)
      throw fail(`the alias *${node.source} has no anchor before it`, node.range?.[0] ?? 0)
    }
    if (!isScalar(node) && !isMap(node) && !isSeq(node)) return null
    const value = isScalar(node) ? readTagged(node, zone) : isMap(node) ? readMap(node) : node.items.map(read)
    if (node.anchor) anchors.set(node.anchor, value)
    return value
  }
  return read(document.contents)
}

function readTagged({ value, type, tag }: Scalar, zone: Zone): unknown {
  const text = String(value ?? '')
  if (tag?.endsWith(':str')) return text
  if (tag?.endsWith(':float')) return float(Number(text))
  if (tag?.endsWith('binary')) return Buffer.from(text, 'base64').toString()
  return type === 'PLAIN' || tag ? readScalar(text, zone) : text
}
