import { SiteError } from '../../errors.ts'
import { lstrip } from '../../values/strings.ts'
import type { Document } from './document.ts'
import { Source } from './source.ts'
import type { AttributeList, Attributes, Token } from './tokens.ts'

const CLOSING_BRACE = /(?<!\\)\}/g
const NEXT_WORD = /[^ \t-\r]+/g
const KEY = /(\w[\w-]*)=(["'])/y
const CLOSING_QUOTES = {
  '"': [/(?<!\\)"(?![^ \t-\r])/g, /"(?![^ \t-\r])/g],
  "'": [/(?<!\\)'(?![^ \t-\r])/g, /'(?![^ \t-\r])/g],
}
const SELECTOR = /#[A-Za-z][\w:-]*|\.[^.#]+/g
const MAX_REFERENCES = 1000

export function emptyList(): AttributeList {
  return { references: [], attributes: new Map() }
}

export function closingBrace(source: Source, from: number): number {
  return source.indexOf(CLOSING_BRACE, from)
}

/** Classes add up; any other attribute is replaced. */
export function addAttribute(attributes: Attributes, name: string, value: string): void {
  const before = attributes.get(name)
  if (name !== 'class') attributes.set(name, value)
  else attributes.set(name, before ? `${before} ${value}` : lstrip(value))
}

/** Reads `#id .class key="value" reference`. Words of any other shape are passed over. */
export function parseAttributeList(text: string, list = emptyList()): AttributeList {
  const source = new Source(text)
  for (let word = source.match(NEXT_WORD, 0); word; ) {
    const pairEnd = readPair(source, word.index, list.attributes)
    if (pairEnd < 0) readWord(word[0], list)
    word = source.match(NEXT_WORD, pairEnd < 0 ? word.index + word[0].length : pairEnd)
  }
  return list
}

function readPair(source: Source, at: number, attributes: Attributes): number {
  const [opener, key, quote] = source.match(KEY, at) ?? []
  if (!opener || !key || (quote !== '"' && quote !== "'")) return -1
  for (const closer of CLOSING_QUOTES[quote]) {
    const end = source.indexOf(closer, at + opener.length)
    if (end < 0) continue
    const value = source.text.slice(at + opener.length, end)
    attributes.set(key, value.replaceAll('\\}', '}').replaceAll(`\\${quote}`, quote))
    return end + 1
  }
  return -1
}

function readWord(word: string, { references, attributes }: AttributeList): void {
  if (/^\w[\w-]*$/.test(word)) references.push(word)
  const selectors = word.match(SELECTOR) ?? []
  if (selectors.join('') !== word) return
  for (const selector of selectors) addAttribute(attributes, selector[0] === '#' ? 'id' : 'class', selector.slice(1))
}

export function hasReference(token: Token, name: string): boolean {
  return token.lists?.some((list) => list.references.includes(name)) ?? false
}

/** A token's own attributes, then those of its lists. The caller may change the result. */
export function resolveAttributes(token: Token, { namedLists }: Document): Attributes {
  const attributes = new Map(token.attributes)
  let followed = 0
  const apply = (list: AttributeList): void => {
    for (const name of list.references) {
      const named = namedLists.get(name)
      if (!named) continue
      if (++followed > MAX_REFERENCES) {
        throw new SiteError(`The attribute list "${name}" refers to other lists without end.`, {
          remedy: `Remove the circle from {:${name}: ...} and the lists that it names.`,
        })
      }
      apply(named)
    }
    for (const [name, value] of list.attributes) addAttribute(attributes, name, value)
  }
  token.lists?.forEach(apply)
  return attributes
}
