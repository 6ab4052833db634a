import { isMap, isScalar, parseDocument, stringify } from 'yaml'
import { SiteError } from '../../../src/errors.ts'
import { toText } from '../../../src/values/text.ts'
import { UTC } from '../../../src/values/time.ts'
import type { Hash } from '../../../src/values/types.ts'
import { parseYaml } from '../../source/input/yaml.ts'

/** As Ruby writes YAML. Version 1.1 puts quotes around a title such as "yes". */
const STYLE = { version: '1.1', indentSeq: false, nullStr: '', singleQuote: true, lineWidth: 0 } as const
const FRONT_MATTER = /^(\uFEFF?---[ \t]*(\r?\n))((?:[^\n]*\n)*?)(?=(?:---|\.\.\.)[ \t]*(?:\r?\n|$))/

/** One key with its value, and a line break. */
function entry(key: string, value: unknown): string {
  const text = stringify({ [key]: value }, (_, item) => (item instanceof Date ? toText(item) : item), STYLE)
  if (typeof value !== 'string') return text
  // Ruby reads a few more plain words as something else than the library does, such as ":a" and "1,000".
  const isMisread = (parseYaml(text, UTC, {}) as Hash)[key] !== value
  if (!isMisread && !text.startsWith(`${key}: "`)) return text
  return stringify({ [key]: value }, { ...STYLE, defaultStringType: 'QUOTE_SINGLE', defaultKeyType: 'PLAIN' })
}

export function newFrontMatter(data: Hash): string {
  const entries = Object.entries(data).map(([key, value]) => entry(key, value))
  return `---\n${entries.join('')}---\n`
}

export interface Changes {
  /** A key with `undefined` is removed. */
  set?: Hash
  /** Only for keys that have no value yet. */
  fill?: Hash
}

/** Changes the lines of the keys that are named, and no others, so comments and spellings stay. */
export function editFrontMatter(text: string, { set = {}, fill = {} }: Changes, file: string): string {
  const [, opening, lineBreak = '\n', yaml = ''] = FRONT_MATTER.exec(text) ?? []
  if (opening === undefined) return text
  let edited = yaml
  for (const [key, value] of Object.entries({ ...fill, ...set })) {
    const found = findEntry(edited, key, file)
    if (!(key in set) && found?.hasValue) continue
    const { start, end } = found ?? { start: edited.length, end: edited.length }
    const lines = value === undefined ? '' : entry(key, value).replaceAll('\n', lineBreak)
    edited = edited.slice(0, start) + lines + edited.slice(end)
  }
  return opening + edited + text.slice(opening.length + yaml.length)
}

/** The whole lines that a key and its value take up. */
function findEntry(
  yaml: string,
  key: string,
  file: string,
): { start: number; end: number; hasValue: boolean } | undefined {
  const { contents, errors } = parseDocument(yaml, { version: '1.1', uniqueKeys: false })
  if (contents === null && errors.length === 0) return undefined
  if (errors.length > 0 || !isMap(contents) || contents.flow || /^[ \t]/.test(yaml.charAt(contents.range[0] - 1))) {
    throw new SiteError('The front matter cannot be edited, so nothing was changed.', {
      file,
      line: 1 + (errors[0]?.linePos?.[0].line ?? 1),
      remedy: 'Write it as valid YAML, with each "key: value" at the start of a line.',
    })
  }
  // Of a repeated key, the last counts.
  const pair = contents.items.findLast((item) => isScalar(item.key) && item.key.value === key)
  if (!pair) return undefined
  const valueEnd = (pair.value ?? pair.key).range[1]
  return {
    start: pair.key.range[0],
    end: yaml.indexOf('\n', valueEnd - 1) + 1,
    hasValue: pair.value !== null && !(isScalar(pair.value) && pair.value.value === null),
  }
}
