import { SiteError } from '../../errors.ts'
import { toOutput, toText } from '../../values/text.ts'
import { compileBody, isBlank, type TagCompiler } from '../parser.ts'
import { WORD } from '../syntax/lax.ts'
import { captured, type Run } from '../template.ts'

/* The tags that remember their last call. */

const CYCLE_GROUP = /^("[^"]*"|'[^']*'|[^\s,:'"]+)\s*:(.*)/s
const CYCLE_VALUE = new RegExp(WORD, 'g')

export const cycleTag: TagCompiler = (tag, parser) => {
  const [, groupText, list = tag.markup] = CYCLE_GROUP.exec(tag.markup) ?? []
  const texts = list.match(CYCLE_VALUE)
  if (!texts) throw new SiteError('{% cycle %} has no values.', { remedy: 'Write {% cycle "odd", "even" %}.' })
  const values = texts.map((text) => parser.expression(text))
  const group = groupText === undefined ? undefined : parser.expression(groupText)
  const unnamed = `cycle ${texts.join().replaceAll("'", '"')}`
  return (context) => {
    const key = group ? `cycle ${toText(group(context))}` : unnamed
    const turn = Number(context.registers.get(key) ?? 0)
    const text = toOutput(values[turn]?.(context))
    context.output += text
    context.registers.set(key, turn + 1 < values.length ? turn + 1 : 0)
  }
}

export const ifchangedTag: TagCompiler = (tag, parser) => {
  const nodes = parser.body(tag)
  const body = compileBody(nodes)
  const run: Run = (context) =>
    captured(body, context, (text) => {
      if (text !== context.registers.get('ifchanged')) context.output += text
      context.registers.set('ifchanged', text)
    })
  return { run, blank: isBlank(nodes) }
}
