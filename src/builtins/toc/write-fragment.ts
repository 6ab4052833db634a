import { xmlText } from '../support/markup.ts'
import { type Element, EMPTY, isElement, type Node, namesIn, RAW_TEXT } from './fragment.ts'

/* Writes HTML as Nokogiri does, with its line breaks and its escapes. */

const BLOCKS = namesIn(
  'address area base blockquote caption center col colgroup dd dir div dl dt fieldset form frame frameset h1 h2 h3 h4 h5 h6 hr isindex legend li link menu meta noframes noscript ol optgroup option p param pre style table tbody td tfoot th thead title tr ul',
)
const SWITCHES = namesIn(
  'checked compact declare defer disabled ismap multiple nohref noresize noshade nowrap readonly selected',
)
const ADDRESSES = namesIn('href action src')

const escapeText = (text: string): string => text.replace(/[&<>]/g, xmlText)
const escapeAddress = (text: string): string =>
  text.trimStart().replace(/[^\w.!~*'()@/:=?;#%&,+-]+/g, (run) => encodeURIComponent(run.toWellFormed()))

function writeAttribute(element: string, name: string, value: string | undefined): string {
  if (value === undefined || SWITCHES.has(name)) return ` ${name}`
  const isAddress = ADDRESSES.has(name) || (element === 'a' && name === 'name')
  const text = isAddress ? escapeAddress(escapeText(value)) : escapeText(value)
  if (text.includes('"') && !text.includes("'")) return ` ${name}='${text}'`
  return ` ${name}="${text.replaceAll('"', '&quot;')}"`
}

/** Nokogiri leaves the lines alone in every element whose name starts with a "p", for the sake of `p` and `pre`. */
const mayHoldBreaks = ({ name }: Element): boolean => !name.startsWith('p')
const isMarkup = (node: Node | undefined): boolean => typeof node === 'object'

function writeElement(element: Element): string {
  const { name, attributes, children } = element
  const start = `<${name}${Array.from(attributes, (attribute) => writeAttribute(name, ...attribute)).join('')}>`
  if (EMPTY.has(name) || (name === 'li' && children.length === 0)) return start
  if (RAW_TEXT.has(name)) return `${start}${children.join('')}</${name}>`

  const isSpread = BLOCKS.has(name) && children.length > 1 && mayHoldBreaks(element)
  const breakAt = (node: Node | undefined): string => (isSpread && isMarkup(node) ? '\n' : '')
  const inner = children.map((child, index) => {
    const endsLine = isElement(child) && BLOCKS.has(child.name) && isMarkup(children[index + 1])
    return writeNode(child) + (endsLine && mayHoldBreaks(element) ? '\n' : '')
  })
  return `${start}${breakAt(children[0])}${inner.join('')}${breakAt(children.at(-1))}</${name}>`
}

function writeNode(node: Node): string {
  if (typeof node === 'string') return escapeText(node)
  return isElement(node) ? writeElement(node) : `<!--${node.comment}-->`
}

export function writeFragment(nodes: Node[]): string {
  return nodes.map(writeNode).join('')
}
