import type { Builder } from '../builder.ts'
import type { LiquidEngine } from '../liquid/engine.ts'
import { toText } from '../values/text.ts'
import type { Hash } from '../values/types.ts'

const LINK_DEFINITION = /^ {0,3}(\[[^\]\n]+\]):.+$/gm

export function excerptSeparator(data: Hash, config: Hash): string {
  // Sources are read with plain line ends.
  return toText(data.excerpt_separator ?? config.excerpt_separator).replaceAll('\r\n', '\n')
}

/** The text before the separator, with what it needs to stand alone. */
export function excerptSource(content: string, separator: string, liquid: LiquidEngine, builder: Builder): string {
  const cut = content.indexOf(separator)
  if (cut === -1) return content
  const [head, tail] = [content.slice(0, cut), content.slice(cut + separator.length)]
  if (tail === '') return head
  const endTags = openBlocks(head, liquid).map((name) => `\n{% end${name} %}`)
  const closed = head + endTags.reverse().join('')
  if (!builder.picksExcerptDefinitions) return `${closed}\n\n${tail.match(LINK_DEFINITION)?.join('\n') ?? ''}`
  const definitions = head.includes('[')
    ? [...tail.matchAll(LINK_DEFINITION)]
        .filter(([, label = '']) => head.includes(label))
        .map(([line]) => line.trimStart())
    : []
  return closed + (definitions.length > 0 ? `\n\n${definitions.join('\n')}` : '')
}

function openBlocks(text: string, liquid: LiquidEngine): string[] {
  const open: string[] = []
  for (const [, name = ''] of text.matchAll(/\{%-?\s*(\w+)/g)) {
    if (name === `end${open.at(-1)}`) open.pop()
    else if (liquid.isBlock(name) && open.at(-1) !== 'raw') open.push(name)
  }
  return open
}
