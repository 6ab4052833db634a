import { decodeXML } from 'entities'
import { visibleHtml } from './visible-html.ts'

const MARKUP = /(<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<[^<>]*>)/s
const ATTRIBUTE = /\s([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g

function tagsOf(tag: string): string[] {
  const name = /^<([^\s/>]*|\/[^\s>]*)(?=[\s>]|\/>)/.exec(tag)?.[1] ?? tag
  const attributes = Array.from(
    tag.matchAll(ATTRIBUTE),
    ([, key, double, single]) => ` ${key}=${JSON.stringify(decodeXML(double ?? single ?? ''))}`,
  )
  return [`<${name}${attributes.sort().join('')}>`, ...(tag.endsWith('/>') ? [`</${name}>`] : [])]
}

function textOf(text: string, colours: boolean): string[] {
  // A feed carries each post's HTML as text.
  if (text.includes('<')) return visibleHtml(text, colours).slice(4, -2)
  const words = text.replace(/[ \t\r\n]+/g, ' ').trim()
  return words === '' ? [] : [words]
}

/** A feed or a sitemap as a list of its tags and texts. */
export function visibleXml(xml: string, colours: boolean): string[] {
  const parts: string[][] = []
  let text = ''
  for (const [index, piece] of xml
    .replace(/<generator\b[^<]*<\/generator>/, '')
    .split(MARKUP)
    .entries()) {
    if (index % 2 === 0) text += decodeXML(piece)
    else if (piece.startsWith('<![CDATA[')) text += piece.slice(9, -3)
    else if (!piece.startsWith('<!--') && !piece.startsWith('<?xml ')) {
      parts.push(textOf(text, colours), tagsOf(piece))
      text = ''
    }
  }
  return [...parts, textOf(text, colours)].flat()
}
