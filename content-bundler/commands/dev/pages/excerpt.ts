import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Place } from '../../../../src/errors.ts'
import { decodeText } from '../../../source/input/decode.ts'
import { realPathOf } from '../../../source/input/real-path.ts'
import { isInside } from '../../../source/input/source-files.ts'
import { type Html, html } from './html.ts'

const LONGEST_LINE = 400

/** Whatever a problem names, nothing outside `sources` is read. */
function linesOf(file: string, sources: string[]): string[] {
  for (const source of sources) {
    const path = realPathOf(resolve(source, file))
    if (path === undefined || !isInside(realPathOf(source) ?? source, path)) continue
    try {
      return decodeText(readFileSync(path)).replace(/\n$/, '').split('\n')
    } catch {
      // The problem is still worth showing without it.
    }
  }
  return []
}

/** The line of a place, with `margin` lines on each side. */
export function excerpt({ file, line }: Place, sources: string[], margin: number): Html | undefined {
  if (file === undefined || line === undefined) return undefined
  const first = Math.max(1, line - margin)
  const rows = linesOf(file, sources)
    .slice(first - 1, line + margin)
    .map((whole, index) => {
      const text = whole.length > LONGEST_LINE ? `${whole.slice(0, LONGEST_LINE)}…` : whole
      return first + index === line
        ? html`<mark data-line="${line}">${text}</mark>`
        : html`<span data-line="${first + index}">${text}</span>`
    })
  return rows.length > 0 ? html`<pre>${rows}</pre>` : undefined
}
