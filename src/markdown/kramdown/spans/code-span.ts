import { isSpace } from '../../characters.ts'
import { highlighted, languageOf } from '../code.ts'
import { attributesHtml, escapeCode } from '../escape.ts'
import type { Source } from '../source.ts'
import { type Construct, token } from '../tokens.ts'

const TICKS = /`+/y

/** The span that `ticks` open at a place. A longer run of backticks closes it too. */
export function findCodeSpan(source: Source, at: number, ticks: string): { code: string; end: number } | undefined {
  const { text } = source
  const from = at + ticks.length
  if (ticks.length === 1 && (at === 0 || isSpace(text[at - 1])) && isSpace(text[from])) return undefined
  const closer = findTicks(source, from, ticks.length)
  if (closer < 0) return undefined
  const code = text.slice(from, closer)
  return { code: ticks.length === 1 ? code : code.replace(/^ | $/g, ''), end: closer + ticks.length }
}

function findTicks(source: Source, from: number, count: number): number {
  // Once a search has failed, the longest run that it passed rules out later searches for a longer one.
  const longestAfter = source.notes('`')
  for (const [place, longest] of longestAfter) if (place <= from && longest < count) return -1
  let longest = 0
  for (let at = source.text.indexOf('`', from); at >= 0; ) {
    const end = source.skip(TICKS, at)
    if (end - at >= count) return at
    longest = Math.max(longest, end - at)
    at = source.text.indexOf('`', end)
  }
  longestAfter.set(from, longest)
  return -1
}

export const codeSpan: Construct = {
  type: 'codeSpan',
  leads: '`',
  start: /`/y,
  read(run) {
    const start = run.at
    const ticks = run.takeTo(run.source.skip(TICKS, start))
    const span = findCodeSpan(run.source, start, ticks)
    if (!span) return run.plain(ticks)
    run.at = span.end
    return token('codeSpan', span.code)
  },
  write(code, out) {
    const attributes = out.attributesOf(code)
    const html = highlighted(code, 'span', languageOf(attributes), attributes, out) ?? escapeCode(code.text)
    return `<code${attributesHtml(attributes)}>${html}</code>`
  },
}
