import { parse } from 'parse5'
import { attribute, type Element, walk } from '../html.ts'
import { visibleCss } from './visible-css.ts'
import { visibleJson, visibleLines } from './visible-text.ts'

/** A browser drops the white space at the edges of these. */
const BLOCKS = new Set(
  `address article aside base blockquote body br caption col colgroup dd details dialog div dl dt fieldset figcaption
  figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li link main menu meta nav ol optgroup option p
  pre section summary table tbody td tfoot th thead title tr ul`.split(/\s+/),
)
const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/
const KEEPS_SPACE = new Set(['pre', 'textarea'])
const SPACE = /[ \t\n\r\f]+/g
const REDIRECT = /^\s*0\s*[;,]\s*url\s*=\s*["']?([^"']*)/i

function visibleValue(name: string, value: string): string {
  if (name === 'value') return value
  const words = value.replace(SPACE, ' ').trim()
  return name === 'class' ? words.split(' ').sort().join(' ') : words
}

function openingTag({ tagName, attrs }: Element): string {
  const written = attrs.map(({ name, value }) => ` ${name}=${JSON.stringify(visibleValue(name, value))}`)
  return `<${tagName}${written.sort().join('')}>`
}

function embeddedText(text: string, parent: Element): string[] | undefined {
  if (parent.tagName === 'style') return visibleCss(text)
  if (parent.tagName !== 'script') return undefined
  return (attribute(parent, 'type')?.includes('json') && visibleJson(text)) || visibleLines(text.replace(/^\s+/gm, ''))
}

/**
 * A page as a list of its tags and texts, the same for any two pages that a reader cannot tell apart. Without `colours`,
 * it also leaves out the spans of highlighted code.
 */
export function visibleHtml(html: string, colours: boolean): string[] {
  const parts: string[] = []
  let [text, preformatted, afterSpace] = ['', 0, true]
  /** The text that the last space is in, for as long as the edge of a block could still swallow it. */
  let spaceAt: number | undefined

  const endText = (): void => {
    const collapsed = preformatted > 0 ? text : text.replace(SPACE, ' ')
    const shown = preformatted === 0 && afterSpace ? collapsed.replace(/^ /, '') : collapsed
    text = ''
    if (shown === '') return
    afterSpace = preformatted === 0 && shown.endsWith(' ')
    spaceAt = afterSpace ? parts.length : undefined
    parts.push(shown)
  }

  for (const { node, closes } of walk(parse(html, { scriptingEnabled: false }))) {
    if (node.nodeName === '#documentType') parts.push('<!doctype>')
    else if ('value' in node) {
      const embedded = embeddedText(node.value, node.parentNode as Element)
      if (embedded) for (const part of embedded) parts.push(part)
      else text += node.value
    } else if ('tagName' in node) {
      const name = node.tagName
      const isRefresh = name === 'meta' && attribute(node, 'http-equiv')?.toLowerCase() === 'refresh'
      const target =
        isRefresh &&
        (node.parentNode as Element).tagName !== 'noscript' &&
        REDIRECT.exec(attribute(node, 'content') ?? '')
      // Nobody sees more of a page that redirects at once.
      if (target) return [`redirect to ${target[1]}`]
      if (name === 'meta' && attribute(node, 'name') === 'generator') continue
      if (!colours && name === 'span' && (preformatted > 0 || node.parentNode?.nodeName === 'code')) continue
      endText()
      if (BLOCKS.has(name)) {
        if (spaceAt !== undefined) parts[spaceAt] = (parts[spaceAt] as string).slice(0, -1)
        ;[spaceAt, afterSpace] = [undefined, true]
      } else if (isDrawn(node)) [spaceAt, afterSpace] = [undefined, false]
      if (KEEPS_SPACE.has(name)) preformatted += closes ? -1 : 1
      if (!closes) parts.push(openingTag(node))
      else if (!VOID.test(name)) parts.push(`</${name}>`)
    }
  }
  return parts.filter((part) => part !== '')
}

/** Whether it may take room on the line with no text in it, as an image or an icon does. */
function isDrawn({ tagName, childNodes }: Element): boolean {
  if (tagName === 'script' || tagName === 'style') return false
  return (
    childNodes.length === 0 || ['svg', 'button', 'select', 'video', 'audio', 'iframe', 'textarea'].includes(tagName)
  )
}
