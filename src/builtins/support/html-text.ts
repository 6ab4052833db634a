import type { Page } from '../../api/index.ts'

/** A comment, an element that holds no markup, or a tag. One left open runs to the end, so the search is linear. */
const MARKUP =
  /<!--.*?(?:-->|$)|<(script|style|textarea|title)(?![\w-]).*?(?:<\/\1|$)|<(\/?)([a-z!?][^\s/>]*)(?:[^>=]+|=\s*(?:"[^"]*"?|'[^']*'?)?)*>?/gis

export function isHtml({ outputExtension }: Page): boolean {
  return outputExtension === '.html'
}

/**
 * Changes the text of a page's body, or of all of it when it has no `<body>`, except inside the `skipped` elements.
 * Every other byte stays as it is.
 */
export function replaceText(html: string, skipped: string[], replace: (text: string) => string): string {
  let isInBody = !/<body[\s>]/i.test(html)
  let [result, from, depth] = ['', 0, 0]
  const passText = (end: number): void => {
    const text = html.slice(from, end)
    result += isInBody && depth === 0 ? replace(text) : text
  }
  for (const { 0: markup, 2: slash, 3: tag = '', index } of html.matchAll(MARKUP)) {
    passText(index)
    result += markup
    from = index + markup.length
    const name = tag.toLowerCase()
    if (name === 'body') isInBody = !slash
    else if (skipped.includes(name) && !markup.endsWith(' />')) depth = Math.max(0, depth + (slash ? -1 : 1))
  }
  passText(html.length)
  return result
}
