import type { CodeBlock } from '../code.ts'
import type { Run } from '../run.ts'
import { endOf } from '../source.ts'
import { type Rule, token } from '../tokens.ts'

const OPENERS = {
  gfm: / {0,3}([~`]{3,})(?![~`])([ \t]*)(?![ \t])([^ \t-\r]*)[ \t\v\f]*\n/y,
  kramdown: /(~{3,})(?!~)([ \t]*)(?![ \t])([^ \t-\r]*)[ \t\v\f]*\n/y,
}
const MAX_SHORTFALL = 100

/** The line that closes a fence: the same characters, and perhaps more of the last one. */
function findCloser({ source, at, document }: Run, fence: string): RegExpExecArray | null {
  const indent = document.options.input === 'gfm' ? ' {0,3}' : ''
  if (fence.length > source.text.length - at) return null
  return source.find(new RegExp(`\\n${indent}${fence.slice(0, 1000)}+[ \\t\\v\\f]*\\n`, 'g'), at - 1)
}

export const fencedCode: Rule = {
  read(run) {
    const [, marks, gap, word = ''] = run.take(OPENERS[run.document.options.input]) ?? []
    if (!marks) return undefined
    // With no closer as long as itself, a fence gives its last characters to the language's name.
    const shortest = gap && word ? marks.length : Math.max(3, marks.length - MAX_SHORTFALL)
    for (let length = marks.length; length >= shortest; length--) {
      const closer = findCloser(run, marks.slice(0, length))
      if (!closer) continue
      const code: CodeBlock = token('codeBlock', run.takeTo(closer.index + 1))
      run.at = endOf(closer)
      const info = marks.slice(length) + word
      if (info) {
        code.info = info
        code.attributes = new Map([['class', `language-${info.replace(/(?!^)\?.*/s, '')}`]])
      }
      return run.block(code)
    }
    return undefined
  },
}
