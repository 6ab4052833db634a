import { SiteError } from '../../errors.ts'
import { SPACE, strip } from '../../values/strings.ts'
import { numberLiteral } from './strict.ts'
import {
  type Condition,
  type Expression,
  type FilterCall,
  keyword,
  type LoopHeader,
  NIL,
  type Pipeline,
} from './tree.ts'

/*
 * What Ruby's Liquid makes of markup that breaks its grammar. It picks out the words that it can use, and passes over
 * the rest: stray braces, parentheses, `&&`, a missing comma.
 */

const QUOTED = `"[^"]*"|'[^']*'`
/** A quoted string, or a run of anything up to a space, a comma or a pipe. */
export const WORD = `(?:${QUOTED}|(?:[^ \\t\\r\\n\\f\\v,|'"]|${QUOTED})+)`

export const FIRST_WORD = new RegExp(WORD)
const FILTER_TEXT = new RegExp(`(?:[^|'"]|${QUOTED})+`, 'g')
const FILTER_ARGUMENT = new RegExp(`[:,]${SPACE}*(?:(\\w+)${SPACE}*:${SPACE}*)?(${WORD})`, 'g')
const ATTRIBUTE = new RegExp(`(?<![\\w-])(\\w[\\w-]*)${SPACE}*:${SPACE}*(${WORD})`, 'g')
const CONDITION_WORD = new RegExp(`\\b(?:and|or)\\b|${WORD}|[^ \\t\\r\\n\\f\\v]+`, 'g')
const COMPARISON = new RegExp(`(${WORD})${SPACE}*([=!<>a-z_]+)?${SPACE}*(${WORD})?`)
const LOOP = new RegExp(`^([\\w-]+)${SPACE}+in${SPACE}+(${WORD})${SPACE}*(reversed)?`)

export function laxExpression(markup: string | undefined): Expression {
  const text = strip(markup ?? '')
  if (text === '') return NIL
  if (/^(["']).*\1$/s.test(text)) return { kind: 'literal', value: text.slice(1, -1) }
  if (/^-?\d[\d.]*$/.test(text)) return numberLiteral(text)
  const dots = text.startsWith('(') && text.endsWith(')') ? text.lastIndexOf('..') : -1
  if (dots > 1) {
    return { kind: 'range', first: laxExpression(text.slice(1, dots)), last: laxExpression(text.slice(dots + 2, -1)) }
  }
  const [root, ...steps] = (text.match(/\[[^\]]{1,500}\]|[\w-]+\??/g) ?? []).map((part) =>
    part.startsWith('[') ? laxExpression(part.slice(1, -1)) : part,
  )
  return keyword(text) ?? (root === undefined ? NIL : { kind: 'path', root, steps })
}

function laxFilter(text: string): FilterCall[] {
  const name = /\w+/.exec(text)?.[0]
  if (name === undefined) return []
  const call: FilterCall = { name, args: [], keywords: [] }
  for (const [, key, value] of text.matchAll(FILTER_ARGUMENT)) {
    if (key) call.keywords.push([key, laxExpression(value)])
    else call.args.push(laxExpression(value))
  }
  return [call]
}

export function laxPipeline(markup: string): Pipeline {
  const first = FIRST_WORD.exec(markup)
  if (!first) return { input: NIL, filters: [] }
  const pipe = markup.indexOf('|', first.index + first[0].length)
  const filters = pipe === -1 ? [] : (markup.slice(pipe).match(FILTER_TEXT) ?? []).flatMap(laxFilter)
  return { input: laxExpression(first[0]), filters }
}

function laxComparison(text: string): Condition {
  const [, left, operator, right] = COMPARISON.exec(text) ?? []
  if (left === undefined) {
    throw new SiteError('A condition is missing.', { remedy: 'Write one, such as {% if page.title == "Home" %}.' })
  }
  return { left: laxExpression(left), operator, right: laxExpression(right) }
}

export function laxCondition(markup: string): Condition {
  const joiners = [...markup.matchAll(CONDITION_WORD)].filter(([word]) => word === 'and' || word === 'or')
  let end = markup.length
  let rest: Condition['rest']
  for (const { 0: joiner, index } of joiners.reverse()) {
    rest = { joiner, condition: { ...laxComparison(markup.slice(index + joiner.length, end)), rest } }
    end = index
  }
  return { ...laxComparison(markup.slice(0, end)), rest }
}

export function laxLoopHeader(markup: string): LoopHeader {
  const [, variable, collection, reversed] = LOOP.exec(markup.trimStart()) ?? []
  if (variable === undefined) {
    throw new SiteError(`The loop "${strip(markup)}" cannot be read.`, { remedy: 'Write it as: item in collection.' })
  }
  const attributes = Array.from(
    markup.matchAll(ATTRIBUTE),
    ([, name = '', value]) => [name, laxExpression(value)] as const,
  )
  return {
    variable,
    collection: laxExpression(collection),
    name: `${variable}-${collection}`,
    reversed: reversed !== undefined,
    attributes: new Map(attributes),
  }
}
