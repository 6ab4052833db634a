import { isAlphanumericAt, isLetterAt, isSpace } from '../../characters.ts'
import { type Run, WITHIN } from '../run.ts'
import { type Construct, type Token, token } from '../tokens.ts'

/** Not CommonMark's matching of delimiter runs: an opener reads on until it meets its closer, or else is text. */
export const emphasis: Construct = {
  type: 'emphasis',
  leads: '*_',
  start: /[*_]/y,
  read(run) {
    const { text, at } = run
    const mark = text.charAt(at)
    const opener = text[at + 1] === mark ? mark + mark : mark
    const isInWord = mark === '_' && isLetterAt(text, text[at - 1] === '-' ? at - 2 : at - 1)
    if (!isInWord && !isSpace(text[at + opener.length]) && !(run.within & WITHIN[nameOf(opener)])) {
      const found =
        readUntil(run, opener) ?? (opener !== mark && run.parent !== 'em' ? readUntil(run, mark) : undefined)
      if (found) return found
    }
    return run.plain(run.takeTo(at + opener.length))
  },
  write: (span, out) => out.element(span.text, span),
}

function nameOf(delimiter: string): 'em' | 'strong' {
  return delimiter.length === 1 ? 'em' : 'strong'
}

function readUntil(run: Run, delimiter: string): Token | undefined {
  const name = nameOf(delimiter)
  const within = run.within | WITHIN[name]
  // A reading that comes to a place where an earlier one went on to fail will fail too.
  const deadEnds = run.source.notes(delimiter + within)
  const passed: number[] = []
  const until = (inner: Run): boolean => {
    if (inner.tokens.length === 0) return false
    passed.push(inner.at)
    return deadEnds.has(inner.at) || closes(inner, delimiter)
  }
  const at = run.at + delimiter.length
  const { stoppedAt, tokens } = run.lexer.read(run.rules, run.source, { at, within, parent: name, until })
  if (stoppedAt < 0 || deadEnds.has(stoppedAt)) {
    for (const place of passed) deadEnds.set(place, -1)
    return undefined
  }
  run.at = stoppedAt + delimiter.length
  return token('emphasis', name, tokens)
}

function closes({ text, at }: Run, delimiter: string): boolean {
  if (!text.startsWith(delimiter, at) || isSpace(text[at - 1])) return false
  const startsStrong = text[at + 1] === delimiter && text[at + 2] !== delimiter
  return !startsStrong && !(delimiter[0] === '_' && isAlphanumericAt(text, at + delimiter.length))
}
