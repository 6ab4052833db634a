import { SiteError } from '../../errors.ts'
import { toOutput, toText } from '../../values/text.ts'
import { compileBody, isBlank, type TagCompiler } from '../parser.ts'
import { FIRST_WORD, laxExpression } from '../syntax/lax.ts'
import { captured, type Run } from '../template.ts'

/* The tags that remember their last call. */

const CYCLE_GROUP = /^("[^"]*"|'[^']*'|[^\s,:'"]+)\s*:(.*)/s

export const cycleTag: TagCompiler = (tag, parser) => {
  const [, groupText, list = tag.markup] = CYCLE_GROUP.exec(tag.markup) ?? []
  // Ruby cuts at every comma, also between quotes, and takes the first word of each piece.
  const texts = list.split(',').flatMap((piece) => FIRST_WORD.exec(piece) ?? [])
  if (tag.markup.trim() === '') {
    throw new SiteError('{% cycle %} has no values.', { remedy: 'Write {% cycle "odd", "even" %}.' })
  }
  const values = texts.map((text) => parser.expression(text))
  const group = groupText === undefined ? undefined : parser.expression(groupText)
  // Tags with the same literal values take turns together. One that names a variable counts by itself.
  const isLiteral = texts.every((text) => laxExpression(text).kind !== 'path')
  const unnamed = isLiteral ? `cycle ${texts.join().replaceAll("'", '"')}` : tag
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
