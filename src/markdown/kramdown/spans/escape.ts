import type { Rule } from '../tokens.ts'

const ESCAPABLE = '\\\\.*_+`<>()[\\]{}#!:|"\'$=\\-'
const ESCAPES = new RegExp(`\\\\([${ESCAPABLE}])`, 'g')

function escapeOf(characters: string): Rule {
  return {
    leads: '\\',
    start: new RegExp(`\\\\[${characters}]`, 'y'),
    read: (run) => run.plain(run.takeTo(run.at + 2).charAt(1)),
  }
}

export const kramdownEscape = escapeOf(ESCAPABLE)
export const gfmEscape = escapeOf(`${ESCAPABLE}~`)

export function removeEscapes(text: string): string {
  return text.replace(ESCAPES, '$1')
}
