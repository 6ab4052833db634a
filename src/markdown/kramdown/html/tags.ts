import { isAlphanumericAt, isLetterAt, isWordAt } from '../../characters.ts'
import type { Run } from '../run.ts'
import { endOf, type Source } from '../source.ts'
import type { Attributes } from '../tokens.ts'
import { type Content, isHtmlName, usualContent } from './elements.ts'

export interface EndTag {
  name: string
  end: number
}

export interface StartTag extends EndTag {
  attributes: Attributes
  isSelfClosed: boolean
  /** The `markdown` attribute, which is never written out. */
  markdown: string | undefined
}

const SPACES = /[ \t-\r]+/y
const EQUALS = /[ \t-\r]*=[ \t-\r]*/y
const TAG_END = /[ \t-\r]*\/?>/y
const QUOTES: Record<string, RegExp> = { '"': /"/g, "'": /'/g }
const COMMENT_END = /-->/g

function endOfNamePart(source: Source, start: number): number {
  const { text } = source
  if (text[start] !== '_' && !isLetterAt(text, start)) return -1
  let at = source.skip(/[\w.-]*/y, start)
  while (isAlphanumericAt(text, at)) at = source.skip(/[\w.-]*/y, at + 1)
  return at
}

/** Where an XML name with at most one prefix ends, or -1. */
export function endOfName(source: Source, start: number): number {
  const end = endOfNamePart(source, start)
  return source.text[end] === ':' ? Math.max(end, endOfNamePart(source, end + 1)) : end
}

function normalName(name: string): string {
  const lower = name.toLowerCase()
  return lower === name || isHtmlName(lower) ? lower : name
}

/** Stricter than a browser: a value without quotes may hold only letters and digits. */
export function readStartTag(source: Source, start: number): StartTag | undefined {
  const { text } = source
  let at = text[start] === '<' ? endOfName(source, start + 1) : -1
  if (at < 0) return undefined
  const name = normalName(text.slice(start + 1, at))
  const isHtml = isHtmlName(name)
  const attributes: Attributes = new Map()
  while (!source.has(TAG_END, at)) {
    const keyStart = source.skip(SPACES, at)
    const keyEnd = keyStart < 0 ? -1 : endOfName(source, keyStart)
    const found = keyEnd < 0 ? undefined : readValue(source, keyEnd)
    if (!found) return undefined
    const key = text.slice(keyStart, keyEnd)
    attributes.set(isHtml ? key.toLowerCase() : key, found.value)
    at = found.end
  }
  const end = source.skip(TAG_END, at)
  const markdown = attributes.get('markdown')
  attributes.delete('markdown')
  return { name, attributes, isSelfClosed: text[end - 2] === '/', markdown, end }
}

function readValue(source: Source, keyEnd: number): { value: string; end: number } | undefined {
  const { text } = source
  const start = source.skip(EQUALS, keyEnd)
  if (start < 0) return { value: '', end: keyEnd }
  const quote = QUOTES[text.charAt(start)]
  if (quote) {
    const closer = source.indexOf(quote, start + 1)
    return closer < 0 ? undefined : { value: text.slice(start + 1, closer), end: closer + 1 }
  }
  let end = start
  while (isWordAt(text, end)) end++
  return end > start ? { value: text.slice(start, end), end } : undefined
}

export function contentAskedBy({ markdown, name }: StartTag): Content | undefined {
  if (markdown === 'span' || markdown === 'block') return markdown
  if (markdown === '1') return usualContent(name)
  return markdown === '0' ? 'raw' : undefined
}

export function readEndTag(source: Source, start: number): EndTag | undefined {
  const nameEnd = source.text.startsWith('</', start) ? endOfName(source, start + 2) : -1
  const end = nameEnd < 0 ? -1 : source.skip(/[ \t-\r]*>/y, nameEnd)
  return end < 0 ? undefined : { name: normalName(source.text.slice(start + 2, nameEnd)), end }
}

/** With its delimiters. */
export function takeComment(run: Run): string | undefined {
  const closer = run.text.startsWith('<!--', run.at) ? run.source.find(COMMENT_END, run.at + 4) : null
  return closer ? run.takeTo(endOf(closer)) : undefined
}
