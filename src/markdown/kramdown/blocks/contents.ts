import { type Token, token, tokenWith } from '../tokens.ts'
import type { Writer } from '../writer.ts'
import type { List } from './list.ts'

/** The table of contents that takes the place of a list marked `{:toc}`. */
export function contentsHtml(placeholder: List, out: Writer): string {
  const attributes = out.attributesOf(placeholder)
  const listId = attributes.get('id') ?? 'markdown-toc'
  const { name } = placeholder
  const contents = tokenWith('list', { name, attributes: attributes.set('id', listId) })
  const open: { level: number; entry: Token }[] = []

  for (const { level, attributes: own, tokens } of out.document.headings) {
    const id = own?.get('id')
    if (id === undefined || !out.settings.toc_levels.includes(level) || /\bno_toc\b/.test(own?.get('class') ?? ''))
      continue
    const link = token('link', '', withoutLinks(tokens))
    link.attributes = new Map(Object.entries({ href: `#${id}`, id: `${listId}-${id}` }))
    const entry = tokenWith('item', { name: 'li', tokens: [tokenWith('paragraph', { isBare: true, tokens: [link] })] })

    while ((open.at(-1)?.level ?? 0) >= level) open.pop()
    const parent = open.at(-1)?.entry
    if (parent?.tokens.length === 1) parent.tokens.push(tokenWith('list', { name }))
    const siblings = parent?.tokens[1] ?? contents
    siblings.tokens.push(entry)
    open.push({ level, entry })
  }
  return contents.tokens.length === 0 ? '' : out.blocks([contents], 0)
}

function withoutLinks(spans: Token[]): Token[] {
  return spans.flatMap((span) => {
    if (span.type === 'footnoteMarker') return []
    return span.type === 'link' ? withoutLinks(span.tokens) : { ...span, tokens: withoutLinks(span.tokens) }
  })
}
