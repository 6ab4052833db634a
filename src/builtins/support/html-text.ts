import type { Page } from '../../api/index.ts'

/** A comment, an element that holds no markup, or a tag. One left open runs to the end, so the search is linear. */
const MARKUP =
  /<!--.*?(?:-->|$)|<(script|style|textarea|title)(?![\w-]).*?(?:<\/\1|$)|<(\/?)([a-z!?][^\s/>]*)(?:[^>=]+|=\s*(?:"[^"]*"?|'[^']*'?)?)*>?/gis

const BODY = /<body[\s>]/i
const ADDRESS = /(\s(?:href|src|action)\s*=\s*(["'])\s*)(.*?)(?=\s*\2)/gis

/** The gems' HTML parser escapes these in the addresses of a page that it handles, as a browser would. */
function withEscapedAddresses(tag: string): string {
  const escaped = (text: string): string => text.replace(/[ \x80-\uffff]+/g, (run) => encodeURI(run.toWellFormed()))
  return tag.replace(ADDRESS, (_, start, _quote, address) => start + escaped(address))
}

export const fromBodyOn = (html: string): string => html.slice(Math.max(0, html.search(BODY)))

export function isHtml({ outputExtension }: Page): boolean {
  return outputExtension === '.html'
}

/**
 * Changes the text of a page's body, or of all of it when it has no `<body>`, except inside the `skipped` elements.
 * Apart from escapes in the body's addresses, every other byte stays as it is.
 */
export function replaceText(html: string, skipped: string[], replace: (text: string) => string): string {
  let isInBody = !BODY.test(html)
  let [result, from, depth] = ['', 0, 0]
  const passText = (end: number): void => {
    const text = html.slice(from, end)
    result += isInBody && depth === 0 ? replace(text) : text
  }
  for (const { 0: markup, 2: slash, 3: tag = '', index } of html.matchAll(MARKUP)) {
    passText(index)
    result += isInBody && tag !== '' ? withEscapedAddresses(markup) : markup
    from = index + markup.length
    const name = tag.toLowerCase()
    if (name === 'body') isInBody = !slash
    else if (skipped.includes(name) && !markup.endsWith(' />')) depth = Math.max(0, depth + (slash ? -1 : 1))
  }
  passText(html.length)
  return result
}
