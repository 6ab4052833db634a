import { chomp } from '../../characters.ts'
import { type Attributes, type Renderer, type Token, tokenWith } from '../tokens.ts'
import type { Writer } from '../writer.ts'
import { type Content, VOID_ELEMENTS } from './elements.ts'

/** Among blocks, among spans, or inside raw HTML. */
export type Position = 'block' | 'inline' | 'raw'

export interface HtmlElement extends Token {
  name: string
  content: Content
  position: Position
  isSelfClosed: boolean
}

export function htmlElement(
  name: string,
  attributes: Attributes | undefined,
  content: Content,
  position: Position,
): HtmlElement {
  return tokenWith('element', { name, attributes, content, position, isSelfClosed: false })
}

export function isElement(token: Token): token is HtmlElement {
  return token.type === 'element'
}

/** kramdown does not copy HTML through: it writes each tag anew, and closes what was left open. */
export const element: Renderer<HtmlElement> = {
  type: 'element',
  write(token, out) {
    const { breaksLines, isVerbatim } = out
    out.breaksLines = false
    out.isVerbatim = token.content === 'raw'
    const html = withTags(token, contentHtml(token, out), out)
    out.breaksLines = breaksLines
    out.isVerbatim = isVerbatim
    return token.position === 'block' ? out.line(html) : html
  },
}

function withTags(token: HtmlElement, content: string, out: Writer): string {
  const isEmpty = content === '' && (VOID_ELEMENTS.has(token.name) || (token.isSelfClosed && token.content === 'raw'))
  return isEmpty ? out.startTag(token.name, token, ' />') : out.element(token.name, token, content)
}

function contentHtml(token: HtmlElement, out: Writer): string {
  if (token.content === 'raw') return rawHtml(token, out)
  if (token.content === 'span') return out.spans(token.tokens)
  const blocks = out.blocks(token.tokens)
  if (out.endsInPlaceholder(token.tokens)) return `\n${blocks}\n${out.indent}`
  return blocks && `\n${chomp(blocks)}\n${out.indent}`
}

/** Without recursion: each `<li>` or `<p>` that is never closed nests one deeper, and old pages have thousands. */
function rawHtml(root: HtmlElement, out: Writer): string {
  const { depth } = out
  const open = [{ parent: root, next: 0 }]
  let html = ''
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const child = top.parent.tokens[top.next++]
    if (!child) {
      open.pop()
      if (open.length > 0) html += `</${top.parent.name}>`
    } else if (isElement(child) && child.content === 'raw' && child.tokens.length > 0) {
      html += out.startTag(child.name, child)
      open.push({ parent: child, next: 0 })
    } else {
      out.depth = depth + open.length
      html += out.spans([child])
    }
  }
  out.depth = depth
  return html
}
