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

/** Each line end becomes `\n`, except in `{% highlight %}`, where Jekyll shows CRLF as an empty line after a comment. */
export function normalizeLineEnds(text: string): string {
  if (!text.includes('\r')) return text
  if (!text.includes('\n')) return text.replaceAll('\r', '\n')
  let [normalized, done] = ['', 0]
  for (const [start, end] of highlightBlocks(text)) {
    normalized += text.slice(done, start).replaceAll('\r\n', '\n') + text.slice(start, end)
    done = end
  }
  return normalized + text.slice(done).replaceAll('\r\n', '\n')
}
