import type { Run } from '../run.ts'
import { type Rule, token } from '../tokens.ts'
import { BLANK_LINES, seesLazyLine } from './boundaries.ts'

const INDENTED = /(?:\t| {4})[ \t]*[^ \t-\r]/y

/** Takes indented lines, the blank lines between them, and lazy lines after them. */
export function takeIndentedLines(run: Run): string {
  const start = run.at
  for (;;) {
    const next = Math.max(run.at, run.source.skip(BLANK_LINES, run.at))
    if (!run.source.has(INDENTED, next)) return run.text.slice(start, run.at)
    run.at = next
    do run.takeLine()
    while (seesLazyLine(run))
  }
}

export function unindent(lines: string): string {
  return lines.replace(/(^|\n)(?:\t| {4})/g, '$1')
}

export const indentedCode: Rule = {
  read(run) {
    if (!run.sees(INDENTED)) return undefined
    const joined = takeIndentedLines(run).replace(/\n(?= {0,3}[^ \t-\r])/g, ' ')
    return run.block(token('codeBlock', unindent(joined)))
  },
}
