import { strip } from '../../values/strings.ts'
import { REST_OF_LINE } from '../characters.ts'
import { addAttribute } from './attribute-lists.ts'
import { followsBoundary, precedesBoundary } from './blocks/boundaries.ts'
import { paragraph } from './blocks/paragraph.ts'
import { attributesHtml, escapeCode } from './escape.ts'
import type { Run } from './run.ts'
import { type Renderer, type Rule, type Token, tokenWith } from './tokens.ts'

interface Formula extends Token {
  isBlock: boolean
}

const DOLLARS = /\$\$/g

function readFormula(run: Run, isBlock: boolean): Formula | undefined {
  const end = run.source.indexOf(DOLLARS, run.at + 2)
  if (end < 0) return undefined
  return tokenWith('math', { text: strip(run.takeTo(end + 2).slice(2, -2)), isBlock })
}

export const spanMath: Rule = {
  leads: '$',
  start: /\$\$/y,
  read: (run) => readFormula(run, false),
}

export const blockMath: Rule = {
  leads: '$\\',
  read(run) {
    const opener = run.take(/ {0,3}(\\)?(?=\$\$)/y)
    if (!opener || !followsBoundary(run)) return undefined
    const start = run.at
    const formula = readFormula(run, true)
    if (!formula) return undefined
    const endsLine = run.take(REST_OF_LINE)
    if (!opener[1]) return precedesBoundary(run) ? run.block(formula) : undefined
    // A backslash before a formula that stands alone asks for the inline kind.
    run.at = start
    return endsLine ? paragraph.read(run) : undefined
  },
}

export const math: Renderer<Formula> = {
  type: 'math',
  write(formula, out) {
    const { text, isBlock } = formula
    const attributes = out.attributesOf(formula)
    const hasEngine = out.settings.math_engine !== ''
    if (!hasEngine) addAttribute(attributes, 'class', 'kdmath')
    const forMathJax = isBlock ? `\\[${escapeCode(text)}\\]\n` : `\\(${escapeCode(text)}\\)`
    if (attributes.size === 0) return forMathJax
    if (!isBlock) return `<span${attributesHtml(attributes)}>$${text}$</span>`
    return out.line(`<div${attributesHtml(attributes)}>${hasEngine ? forMathJax : `$$\n${text}\n$$`}</div>`)
  },
}
