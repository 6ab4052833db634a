import type { CodeBlock } from '../code.ts'
import type { Run } from '../run.ts'
import { endOf, type Source } from '../source.ts'
import { type Rule, token } from '../tokens.ts'

const OPENERS = { gfm: / {0,3}(`{3,}|~{3,})/y, kramdown: /(~{3,})/y }
const ONE_WORD = /([ \t]*)(?![ \t])([^ \t-\r]*)[ \t\v\f]*\n/y
const CLOSERS = {
  backticks: /\n {0,3}(`{3,})[ \t\v\f]*(?=\n)/g,
  tildes: /\n {0,3}(~{3,})[ \t\v\f]*(?=\n)/g,
  unindentedTildes: /\n(~{3,})[ \t\v\f]*(?=\n)/g,
}

/** A fence that is never closed, or has more than one word after it, is no fence. */
export const fencedCode: Rule = {
  leads: '`~',
  read(run) {
    const fence = run.take(OPENERS[run.document.options.input])?.[1]
    const [line, gap, word = ''] = (fence && run.take(ONE_WORD)) || []
    if (!fence || !line) return undefined

    const closers = closersOf(run, fence)
    let closer = run.source.find(closers, run.at - 1)
    if (!closer) return undefined
    // With no closer as long as itself, a fence gives its last characters to the language's name.
    const length =
      widthOf(closer) >= fence.length ? fence.length : Math.min(fence.length, widestFrom(run.source, closers, closer))
    if (length < fence.length && gap && word) return undefined
    while (closer && widthOf(closer) < length) closer = run.source.match(closers, endOf(closer))
    if (!closer) return undefined

    const code: CodeBlock = token('codeBlock', run.takeTo(closer.index + 1))
    run.at = endOf(closer) + 1
    const info = fence.slice(length) + word
    if (info) {
      code.info = info
      code.attributes = new Map([['class', `language-${info.replace(/(?!^)\?.*/s, '')}`]])
    }
    return run.block(code)
  },
}

function closersOf({ document }: Run, fence: string): RegExp {
  if (document.options.input !== 'gfm') return CLOSERS.unindentedTildes
  return fence[0] === '`' ? CLOSERS.backticks : CLOSERS.tildes
}

const widthOf = (closer: RegExpExecArray): number => closer[1]?.length ?? 0

/** The widest closer from `first` on. One pass answers for all later ones too. */
function widestFrom(source: Source, closers: RegExp, first: RegExpExecArray): number {
  const widest = source.notes(closers.source)
  if (!widest.has(first.index)) {
    const all: RegExpExecArray[] = []
    for (let next: RegExpExecArray | null = first; next; next = source.match(closers, endOf(next))) all.push(next)
    let width = 0
    for (const closer of all.reverse()) {
      width = Math.max(width, widthOf(closer))
      widest.set(closer.index, width)
    }
  }
  return widest.get(first.index) ?? 0
}
