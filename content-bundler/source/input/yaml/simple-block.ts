import type { Cursor } from './cursor.ts'

const HEADER = /[|>]-? *\n/y
const INDENT = / *(?=[^ \t\n])/y
const LINE = /[^\n]*\n/y

/**
 * A `|` or `>` block in its usual shape, or `undefined`. `parent` is the column of its key or dash. The cursor is left at
 * the start of the line after it.
 */
export function readSimpleBlock(cursor: Cursor, parent: number): string | undefined {
  const header = cursor.take(HEADER)
  const start = cursor.at
  const margin = cursor.take(INDENT)
  if (header === undefined || margin === undefined || margin.length <= parent) return undefined
  cursor.at = start

  const lines: string[] = []
  while (cursor.next === '\n' || cursor.text.startsWith(margin, cursor.at)) {
    const line = cursor.take(LINE)
    if (line === undefined) return undefined
    lines.push(line.slice(margin.length, -1))
  }
  const isFolded = header[0] === '>'
  // Lines of spaces, and indented lines in a folded block, have rules of their own.
  const special = isFolded ? /^[ \t]/ : /^[ \t]+$/
  if (cursor.sees(/ +(?:\n|$)/y) || lines.some((line) => special.test(line))) return undefined
  while (lines.at(-1) === '') lines.pop()
  const text = lines.join('\n')
  return (
    (isFolded ? text.replace(/\n(\n*)/g, (_, blank: string) => blank || ' ') : text) + (header[1] === '-' ? '' : '\n')
  )
}
