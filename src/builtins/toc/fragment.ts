import { characterEntitiesHtml4 } from 'character-entities-html4'
import { withoutControls } from '../support/markup.ts'

/* The gem reads a page's content with Nokogiri, whose parser knows HTML 4 only. This reads it by the same rules. */

export interface Element {
  name: string
  /** An attribute with no value has `undefined`. */
  attributes: Map<string, string | undefined>
  children: Node[]
}

/** A string is text, with its entities resolved. */
export type Node = Element | string | { comment: string }

export const namesIn = (text: string): Set<string> => new Set(text.split(' '))
export const isElement = (node: Node | undefined): node is Element => typeof node === 'object' && 'name' in node

export const EMPTY = namesIn('area base basefont br col frame hr img input isindex link meta param')
export const RAW_TEXT = namesIn('script style')

const HEADING_ENDERS = 'fieldset form li p table'
const CELL_ENDERS = 'tbody td tfoot th tr'
/** For an element that is open, the start tags that end it. */
const ENDED_BY = new Map(
  Object.entries({
    p: 'address blockquote caption center col colgroup dd dir div dl dt fieldset form h1 h2 h3 h4 h5 h6 hr li menu ol p pre table tbody td tfoot th title tr ul',
    a: 'a fieldset table td th',
    b: 'center p td th',
    i: 'center p td th',
    u: 'center p td th',
    span: 'td th',
    small: 'p',
    li: 'li',
    ul: 'address form menu pre',
    ol: 'form',
    dl: 'form li',
    dt: 'dd dl',
    dd: 'dt',
    pre: 'dd dl dt fieldset form li table ul',
    option: 'optgroup option',
    caption: 'col colgroup tbody tfoot thead tr',
    colgroup: 'colgroup tbody tfoot thead tr',
    thead: 'tbody tfoot',
    tbody: 'tbody tfoot',
    tr: 'tbody tfoot tr',
    td: CELL_ENDERS,
    th: CELL_ENDERS,
    ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((level) => [`h${level}`, HEADING_ENDERS])),
  }).map(([name, enders]) => [name, namesIn(enders)]),
)

/** An end tag cannot reach past an open element that stands later in this list. */
const FIRMNESS = ['div', 'td th', 'tr', 'thead tbody tfoot', 'table'].map(namesIn)
const firmnessOf = (name: string): number => FIRMNESS.findIndex((names) => names.has(name))

/** A comment, a declaration, or a tag. One left open runs to the end, so the search is linear. */
const MARKUP = /<!--(.*?)(?:-->|$)|<[!?][^>]*>?|<(\/?)([a-z][\w:.-]*)((?:[^>=]+|=\s*(?:"[^"]*"?|'[^']*'?)?)*)>?/gis
const ATTRIBUTE = /(?<=^|[\s"'])([a-z_:.][\w:.-]*)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|(\S*)))?|\S+/gi
const ENTITIES: Record<string, string> = { ...characterEntitiesHtml4, apos: "'" }

function resolveEntities(text: string): string {
  return text.replace(/&(?:#(\d+|x[\da-f]+);?|(\w+);)/gi, (written, number?: string, name = '') => {
    if (number === undefined) return Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] as string) : written
    const code = Number(`0${number}`)
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : ''
  })
}

function readAttributes(markup: string): Element['attributes'] {
  const attributes: Element['attributes'] = new Map()
  for (const [, name, doubleQuoted, singleQuoted, bare] of markup.matchAll(ATTRIBUTE)) {
    if (name === undefined || attributes.has(name.toLowerCase())) continue
    const value = doubleQuoted ?? singleQuoted ?? bare
    attributes.set(name.toLowerCase(), value && resolveEntities(value))
  }
  return attributes
}

/** Deeper elements are left empty, so that no page can overflow the stack. */
const DEEPEST = 256

export function parseFragment(written: string): Node[] {
  const html = withoutControls(written)
  const root: Element = { name: '', attributes: new Map(), children: [] }
  const open = [root]
  const current = (): Element => open.at(-1) as Element
  const addText = (text: string): void => void (text && current().children.push(text))

  const close = (name: string): void => {
    const found = open.findLastIndex((element) => element.name === name || firmnessOf(element.name) > firmnessOf(name))
    if (open[found]?.name === name) open.length = found
  }
  const start = (name: string, markup: string): void => {
    while (ENDED_BY.get(current().name)?.has(name)) open.pop()
    const element: Element = { name, attributes: readAttributes(markup), children: [] }
    current().children.push(element)
    if (!EMPTY.has(name) && !/(?:^|[\s"'])\/$/.test(markup) && open.length < DEEPEST) open.push(element)
  }

  const search = new RegExp(MARKUP)
  let from = 0
  for (let match = search.exec(html); match; match = search.exec(html)) {
    const [, comment, slash, tag, markup = ''] = match
    const name = tag?.toLowerCase()
    addText(resolveEntities(html.slice(from, match.index)))
    if (comment !== undefined) current().children.push({ comment })
    else if (name !== undefined && !/^(?:html|head|body)$/.test(name)) {
      if (slash) close(name)
      else start(name, markup)
    }
    if (RAW_TEXT.has(current().name)) {
      const end = new RegExp(`</${current().name}|$`, 'gi')
      end.lastIndex = search.lastIndex
      const index = end.exec(html)?.index ?? html.length
      addText(html.slice(search.lastIndex, index))
      search.lastIndex = index
    }
    from = search.lastIndex
  }
  addText(resolveEntities(html.slice(from)))
  return root.children
}
