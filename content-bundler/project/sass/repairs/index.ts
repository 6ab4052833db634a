import type { Exception, Syntax } from 'sass'
import { asColourArithmetic } from './colour-arithmetic.ts'
import { type Extent, indentedStatementAt, statementAt } from './statement.ts'

/*
 * GitHub Pages compiles with Ruby Sass, and Jekyll before 4.3 with LibSass. Both take things that Dart Sass refuses. Each
 * of those is rewritten where Dart Sass stops at it, on the same lines, so that messages keep their places.
 */

export interface Repair {
  text: string
  /** For a repair that may not mean quite the same. */
  warning?: string
}

/** The older compilers pass these on unread, and browsers then leave them out. */
const NOT_CSS = [
  /in calculations?\.|can't be used in a calculation|^Missing math operator|^\S+ and \S+ are incompatible/,
  /^Expected hex digit|^Expected "to" or "from"|^expected selector|^Expected identifier/,
  /^Declarations may only be used within|^@use rules must be written|^This at-rule is not allowed/,
]
/** To the older compilers these are names like any other. Dart Sass checks their arguments. */
const CSS_FUNCTION =
  /^(?:calc|clamp|rem|mod|pow|sqrt|exp|log|a?sin|a?cos|a?tan2?|sign|hypot|color|(?:ok)?l(?:ab|ch)|hwb)\(/

const MIXED_INDENTATION = /^Expected (?:spaces, was tabs|tabs, was spaces)|^Tabs and spaces may not be mixed/
/** In the indented syntax, a selector that ends in a comma and has a declaration or a mixin below it. */
const DANGLING_COMMA = /^(([ \t]*)(?![\s$@/]|[\w-]+:\s)[^\n]*),(?=[ \t]*\n\s*^\2[ \t]+(?:[\w-]+:\s|@include))/gm

function isNotCss({ sassMessage: message, span }: Exception, statement: string): boolean {
  // Without one of Sass's own statements, the rest could mean something else.
  if (/^@(?!use|include)/.test(statement)) return false
  const isStrayDeclaration = message === 'expected "{".' && /^[\w-]+\s*:[^{]*$/.test(statement)
  return isStrayDeclaration || CSS_FUNCTION.test(span.text) || NOT_CSS.some((pattern) => pattern.test(message))
}

function replaced(text: string, { start, end }: Extent, replacement: string): string {
  const lineBreaks = text.slice(start, end).replace(/[^\n]/g, '')
  return text.slice(0, start) + replacement + lineBreaks + text.slice(end)
}

/** What to write in place of the text that Dart Sass stops at. */
function replacementFor(message: string, culprit: string, before: string): string | undefined {
  if (message.startsWith('Expected whitespace') && /\b(?:and|or|not)$/i.test(before)) return ' '
  if (/^Expected ['"]\.$/.test(message)) return '\\a \\'
  const unquoted = /^unquote\(([\s\S]*)\)$/.exec(culprit)?.[1]
  if (unquoted !== undefined && message.includes('is not a string')) return `unquote("#{${unquoted}}")`
  return asColourArithmetic(culprit, message)?.replaceAll('\n', ' ')
}

/** `text` is that of the file in which `error` is. */
export function repair(text: string, syntax: Syntax, error: Exception): Repair | undefined {
  const { sassMessage: message, span } = error
  // To Dart Sass the first indented line sets the file's kind of indentation, even a line of a comment.
  if (MIXED_INDENTATION.test(message) && /^ *\t/m.test(text)) {
    return { text: text.replace(/^[ \t]+/gm, (indentation) => indentation.replaceAll('\t', '  ')) }
  }
  // Dart Sass reads the next line as more of the selector, and stops somewhere after it.
  const withoutCommas = syntax === 'indented' ? text.replace(DANGLING_COMMA, '$1') : text
  if (withoutCommas !== text) return { text: withoutCommas }

  const place = { start: span.start.offset, end: span.end.offset }
  const replacement = replacementFor(message, span.text, text.slice(0, place.start))
  if (replacement !== undefined) return { text: replaced(text, place, replacement) }

  const parts = /^compound selectors may no longer be extended\.\s+Consider `@extend (.*)`/.exec(message)?.[1]
  if (parts !== undefined) {
    return { text: replaced(text, place, parts), warning: `"@extend ${span.text}" is read as "@extend ${parts}".` }
  }

  const extent = (syntax === 'indented' ? indentedStatementAt : statementAt)(text, place.start)
  const statement = extent ? text.slice(extent.start, extent.end).replace(/^(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)+/, '') : ''
  if (!extent || !isNotCss(error, statement)) return undefined
  // A declaration whose value is null is left out too.
  const variable = /^\$[\w-]+(?=\s*:)/.exec(statement)?.[0]
  const standIn = variable === undefined ? '' : `${variable}: null${syntax === 'indented' ? '' : ';'}`
  const shown = statement.split(/[\n{;]/, 1)[0]?.trim()
  return {
    text: replaced(text, { start: extent.end - statement.length, end: extent.end }, standIn),
    warning: `"${shown}" is left out, because it is not valid CSS: ${message}`,
  }
}
