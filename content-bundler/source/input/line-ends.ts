const BLOCK_TAG = /\{%-?[ \t]*(end)?(highlight|raw|comment)\b/g

/** Where each `{% highlight %}` block starts and ends, apart from those that are only shown or commented out. */
function* highlightBlocks(text: string): Generator<[start: number, end: number]> {
  let open: { name: string | undefined; at: number } | undefined
  for (const { 1: end, 2: name, index } of text.matchAll(BLOCK_TAG)) {
    if (!end) open ??= { name, at: index }
    else if (open && open.name === name) {
      if (name === 'highlight') yield [open.at, index]
      open = undefined
    }
  }
}

/** Also CR CR LF, which is what a second conversion to CRLF leaves. */
const CRLF = /(?<!\r)\r+\n/g
/** A file whose first line ends in CR alone may still have an LF somewhere: in a cell, or at its very end. */
const FIRST_LINE_ENDS_IN_CR = /^[^\r\n]*\r+(?![\r\n])/

/** Each line end becomes `\n`, except in `{% highlight %}`, where Jekyll shows CRLF as an empty line after a comment. */
export function normalizeLineEnds(text: string): string {
  if (!text.includes('\r')) return text
  if (FIRST_LINE_ENDS_IN_CR.test(text)) return text.replace(/\r\n?/g, '\n')
  let [normalized, done] = ['', 0]
  for (const [start, end] of highlightBlocks(text)) {
    normalized += text.slice(done, start).replace(CRLF, '\n') + text.slice(start, end)
    done = end
  }
  return normalized + text.slice(done).replace(CRLF, '\n')
}
