import type { Evaluate } from '../../liquid/expressions.ts'
import type { TemplateParser } from '../../liquid/parser.ts'
import { interpolation } from '../../liquid/tags/interpolation.ts'

export interface Argument {
  /** For `name=value`, and for a bare word. */
  name?: string
  isPositional: boolean
  value: string
  /** What stands in the markup, with its outputs expanded. */
  text: string
}

const OUTPUT = String.raw`\{\{(?:(?!\{\{|\}\}).)*\}\}`
const quoted = (quote: string): string => String.raw`${quote}(?:${OUTPUT}|\\.|(?!${OUTPUT})[^${quote}\\])*${quote}`
/** A quote counts only around a whole value, so `it's` and an unclosed quote are plain text. */
const ARGUMENT = new RegExp(
  String.raw`(([\w-]+)(?:\s*=\s*(?=["'])|\s+=\s*|=))?(?:(${quoted('"')}|${quoted("'")})(?=\s|$)|((?:${OUTPUT}|\S)*))`,
  'gs',
)

function compileArgument(match: RegExpMatchArray, parser: TemplateParser): Evaluate<Argument> {
  const [written, prefix = '', name, inQuotes, bare = ''] = match
  const quote = inQuotes?.[0] ?? ''
  const source =
    inQuotes
      ?.slice(1, -1)
      .replace(/\\(["'\\])/g, (pair, character) => ([quote, '\\'].includes(character) ? character : pair)) ?? bare
  const isPositional = name === undefined
  const argumentOf = (value: string, text: string): Argument => ({
    name: name ?? (inQuotes ? undefined : value),
    isPositional,
    value,
    text,
  })
  if (!source.includes('{{')) {
    const fixed = argumentOf(source, written)
    return () => fixed
  }
  // The markup is split before it is expanded, so a variable's spaces and quotes never make further arguments.
  const expand = interpolation(source, parser)
  return (context) => {
    const value = expand(context)
    return argumentOf(value, prefix + quote + (quote ? value.replaceAll(quote, `\\${quote}`) : value) + quote)
  }
}

export function compileArguments(markup: string, parser: TemplateParser): Evaluate<Argument[]> {
  const matches = [...markup.matchAll(ARGUMENT)].filter(([written]) => written !== '')
  const parts = matches.map((match) => compileArgument(match, parser))
  return (context) => parts.map((part) => part(context))
}

/** It has no prototype, so that `args.constructor` is as absent as any other name. */
export function byName(list: Argument[]): Record<string, string | true> {
  const args: Record<string, string | true> = Object.create(null)
  for (const { name, isPositional, value } of list) {
    if (name) args[name] = isPositional ? (args[name] ?? true) : value
  }
  return args
}
