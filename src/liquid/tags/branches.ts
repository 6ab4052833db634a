import { locate, SiteError } from '../../errors.ts'
import { compileEquality } from '../conditions.ts'
import type { Evaluate } from '../expressions.ts'
import { compileBody, isBlank, type TagCompiler, type TagSource, type TemplateParser } from '../parser.ts'
import { FIRST_WORD, laxExpression, WORD } from '../syntax/lax.ts'
import { after, type Pending, type Run } from '../template.ts'

function conditionOf({ name, markup, file, line }: TagSource, parser: TemplateParser): Evaluate<boolean> {
  // Whatever follows `else` is passed over, so `{% else if x %}` always holds.
  if (name === 'else') return () => true
  try {
    const holds = parser.condition(markup, line)
    return name === 'unless' ? (context) => !holds(context) : holds
  } catch (error) {
    throw locate(error, { file, line })
  }
}

export const ifTag: TagCompiler = (tag, parser) => {
  const sections = parser.sections(tag, ['elsif', 'else'])
  const blank = sections.every(({ nodes }) => isBlank(nodes))
  const branches = sections.map(({ opener, nodes }) => ({
    holds: conditionOf(opener, parser),
    body: compileBody(nodes, blank),
  }))
  const run: Run = (context) => {
    for (const { holds, body } of branches) if (holds(context)) return body(context)
  }
  return { run, blank }
}

export const unlessTag = ifTag

const WHEN_VALUE = new RegExp(`(?:^|\\s+or\\s+|\\s*,\\s*)(${WORD})`, 'gy')

export const caseTag: TagCompiler = (tag, parser) => {
  const subjectText = FIRST_WORD.exec(tag.markup)?.[0]
  if (!subjectText) throw new SiteError('{% case %} has no value.', { remedy: 'Write {% case variable %}.' })
  const subject = laxExpression(subjectText)
  const sections = parser.sections(tag, ['when', 'else'])
  const blank = sections.every(({ nodes }) => isBlank(nodes))
  const branches = sections.slice(1).flatMap(({ opener, nodes }): { matches?: Evaluate<boolean>; body: Run }[] => {
    const body = compileBody(nodes, blank)
    if (opener.name === 'else') return [{ body }]
    const values = opener.markup.slice(FIRST_WORD.exec(opener.markup)?.index)
    return Array.from(values.matchAll(WHEN_VALUE), ([, value]) => ({
      matches: compileEquality(subject, laxExpression(value), parser.options),
      body,
    }))
  })
  const run: Run = (context) => {
    // Every match runs, not only the first.
    const bodies: Run[] = []
    let matched = false
    for (const { matches, body } of branches) {
      if (matches ? !matches(context) : matched) continue
      matched ||= matches !== undefined
      bodies.push(body)
    }
    return bodies.reduce<Pending>(
      (last, body) => after(last, () => (context.interrupt ? undefined : body(context))),
      undefined,
    )
  }
  return { run, blank }
}
