import { rstrip, strip } from '../../../values/strings.ts'
import { attributesHtml } from '../escape.ts'
import { isStandaloneImage } from '../spans/link.ts'
import { type Construct, type Leaf, nothing, type Token, token } from '../tokens.ts'
import type { Writer } from '../writer.ts'
import { hasGfmQuirk, seesLazyLine } from './boundaries.ts'

export interface Paragraph extends Leaf {
  /** Written without its tags, as in a tight list. */
  isBare?: boolean
}

const INTERRUPTION = / {0,3}:[\t| ]/y
const GFM_INTERRUPTION = / {0,3}(?:(?:[:+*-]|\d+\.)[\t| ]|>|[~`]{3})|#{1,6}[\t ]/y

export function isParagraph(block: Token | undefined): block is Paragraph {
  return block?.type === 'paragraph'
}

export const paragraph: Construct<Paragraph> = {
  type: 'paragraph',
  read(run) {
    if (!run.sees(/ {0,3}[^ \t]/y)) return undefined
    const { at: start, text, last } = run
    const interruption = hasGfmQuirk(run) ? GFM_INTERRUPTION : INTERRUPTION
    do run.at = run.source.nextLine(run.at)
    while (seesLazyLine(run) && !run.sees(interruption))
    const lines = text.slice(start, run.at)
    if (!isParagraph(last)) return run.block(run.lexer.leaf(token('paragraph'), strip(lines)))
    // What looked like the start of another block was not one.
    last.src += (text.endsWith('  \n', start) ? '  \n' : '\n') + rstrip(lines)
    return nothing()
  },
  write(block, out) {
    if (block.isBare) return out.spans(block.tokens)
    const [first] = block.tokens
    if (first && block.tokens.length === 1 && isStandaloneImage(first)) return figure(block, first, out)
    return out.line(out.element('p', block))
  },
}

function figure(block: Token, image: Token, out: Writer): string {
  const attributes = out.attributesOf(block)
  const imageAttributes = out.attributesOf(image)
  for (const name of ['class', 'id']) {
    const value = imageAttributes.get(name)
    if (value === undefined || attributes.has(name)) continue
    attributes.set(name, value)
    imageAttributes.delete(name)
  }
  const parts = [`<img${attributesHtml(imageAttributes)} />`, `<figcaption>${imageAttributes.get('alt')}</figcaption>`]
  return out.container(
    'figure',
    { ...token('figure'), attributes },
    parts.map((part) => out.line(`  ${part}`)).join(''),
  )
}

/** Spans with no paragraph around them: all of `smartify`'s text, and a line that starts with spaces and then a tab. */
export const bareLine: Construct = {
  type: 'bareLine',
  read(run) {
    const line = run.takeLine()
    if (run.last?.type !== 'bareLine') return run.lexer.leaf(token('bareLine'), line)
    const lines = run.last as Leaf
    lines.src += line
    return nothing()
  },
  write: (lines, out) => out.spans(lines.tokens),
}
