import { attributesHtml } from '../escape.ts'
import type { Writer } from '../writer.ts'

/** Marks the abbreviations in a text, and leaves what lies between them to `writeText`. */
export function withAbbreviations(text: string, out: Writer, writeText: (text: string) => string): string {
  const { abbreviations } = out.document
  out.abbreviationPattern ??= patternFor([...abbreviations.keys()])
  const parts = text.split(out.abbreviationPattern).map((part, index) => {
    const definition = index % 2 === 1 ? abbreviations.get(part) : undefined
    if (!definition) return writeText(part)
    const attributes = out.attributesOf(definition)
    if (definition.text) attributes.set('title', definition.text)
    return `<abbr${attributesHtml(attributes)}>${part}</abbr>`
  })
  return parts.join('')
}

function patternFor(names: string[]): RegExp {
  const longestFirst = names.sort((one, other) => other.length - one.length)
  return new RegExp(`(?<!\\w)(${longestFirst.map((name) => name.replace(/[^\w]/g, '\\$&')).join('|')})(?!\\w)`)
}
