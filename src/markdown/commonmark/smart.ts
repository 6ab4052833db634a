import type { Token } from 'marked'

const MARKS = /["']|-{2,}|\.\.\./g

/** The option SMART: curls the quotes of one block's spans, and joins their dashes and dots. */
export function smarten(spans: Token[], outside = ' '): void {
  const singleOpeners: (() => void)[] = []
  const pieces = spans.map((span, index) => {
    if ('tokens' in span && span.tokens && !('autolink' in span && span.autolink)) smarten(span.tokens, '*')
    if (span.type !== 'text') return undefined
    const before = spans[index - 1]?.raw.at(-1) ?? outside
    const after = spans[index + 1]?.raw[0] ?? outside
    const text = before + span.text + after
    const parts: string[] = []
    let at = 0
    for (const { 0: mark, index: place } of span.text.matchAll(MARKS)) {
      parts.push(span.text.slice(at, place))
      at = place + mark.length
      const { opens, closes } = sidesOf(text.charAt(place), text.charAt(place + 2))
      if (mark === '"') parts.push(closes ? '”' : '“')
      else if (mark === "'") {
        // It is an apostrophe until a later one closes it.
        const own = parts.push('’') - 1
        if (opens) singleOpeners.push(() => parts.fill('‘', own, own + 1))
        else if (closes) singleOpeners.pop()?.()
      } else parts.push(mark === '...' ? '…' : dashes(mark.length))
    }
    parts.push(span.text.slice(at))
    return { span, parts }
  })
  for (const piece of pieces) if (piece) piece.span.text = piece.parts.join('')
}

const PUNCTUATION = /[!-/:-@[-`{-~‐-‧、-〃〈-】！-／：-？]/

/** A quote belongs to its heavier neighbour: a letter weighs more than punctuation, and white space nothing. */
function weight(character: string): number {
  if (/\s/.test(character)) return 0
  return PUNCTUATION.test(character) ? 1 : 2
}

/** CommonMark's flanking rules. */
function sidesOf(before: string, after: string): { opens: boolean; closes: boolean } {
  const closes = weight(before) > 0 && weight(before) >= weight(after)
  return { opens: !closes && weight(after) > 0 && !'])'.includes(before), closes }
}

/** All em dashes if that comes out even, or else all en dashes, or else as many em dashes as can be. */
function dashes(count: number): string {
  if (count % 3 === 0) return '—'.repeat(count / 3)
  if (count % 2 === 0) return '–'.repeat(count / 2)
  const short = count % 3 === 2 ? 1 : 2
  return '—'.repeat((count - 2 * short) / 3) + '–'.repeat(short)
}
