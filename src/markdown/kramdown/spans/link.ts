import { hasReference, resolveAttributes } from '../attribute-lists.ts'
import { type Run, WITHIN } from '../run.ts'
import { type Construct, type Renderer, type Token, tokenWith } from '../tokens.ts'
import { removeEscapes } from './escape.ts'
import { takeTarget } from './link-target.ts'

interface Image extends Token {
  /** Its definition asks for a figure. */
  isStandalone: boolean
}

export function isStandaloneImage(span: Token): boolean {
  return span.type === 'image' && ((span as Image).isStandalone || hasReference(span, 'standalone'))
}

export const link: Construct = {
  type: 'link',
  leads: '![',
  // A closing bracket starts nothing, but the reading of a link's text must pause there.
  start: /!?\[|\]/y,
  read(run) {
    const opener = run.take(/!?\[(?=[^^])/y)?.[0]
    if (!opener) return undefined
    const start = run.at
    const isImage = opener === '!['
    const found = isImage || !(run.within & WITHIN.link) ? readLink(run, isImage) : undefined
    if (found) return found
    run.at = start
    return run.plain(opener)
  },
  write: (span, out) => out.element('a', span),
}

export const image: Renderer = { type: 'image', write: (span, out) => out.startTag('img', span, ' />') }

function readLink(run: Run, isImage: boolean): Token | undefined {
  const start = run.at
  const closers = run.source.notes(`[${run.within | WITHIN.link}`)
  let tokens = closers.has(start) ? undefined : readText(run, start, closers)
  const end = closers.get(start) ?? -1
  if (end < 0) return undefined
  run.at = end + 1
  const target = takeTarget(run, start, end)
  if (!target) return undefined

  const { url, title, definition } = target
  const attributes = definition ? resolveAttributes(definition, run.document) : new Map<string, string>()
  attributes.set(isImage ? 'src' : 'href', url)
  if (isImage) attributes.set('alt', removeEscapes(run.text.slice(start, end)))
  if (title !== undefined) attributes.set('title', title)
  if (isImage)
    return tokenWith('image', { attributes, isStandalone: !!definition && hasReference(definition, 'standalone') })
  tokens ??= readText(run, start, closers)
  return tokenWith('link', { attributes, tokens })
}

/** Reads up to the matching bracket. On its way it notes where each bracket closes, which spares those a reading. */
function readText(run: Run, start: number, closers: Map<number, number>): Token[] {
  const open = [start]
  let imageStart = -1
  const until = ({ text, at, last }: Run): boolean => {
    // An image has closed its own bracket.
    if (imageStart >= 0 && last?.type !== 'image') open.push(imageStart)
    imageStart = text.startsWith('![', at) ? at + 2 : -1
    if (text[at] === '[') open.push(at + 1)
    else if (text[at] === ']') closers.set(open.pop() ?? start, at)
    return open.length === 0
  }
  const { tokens } = run.lexer.read(run.rules, run.source, { at: start, within: run.within | WITHIN.link, until })
  for (const unclosed of open) closers.set(unclosed, -1)
  return tokens
}
