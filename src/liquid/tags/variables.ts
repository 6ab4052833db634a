import { SiteError } from '../../errors.ts'
import { strip } from '../../values/strings.ts'
import { compileBody, type TagCompiler } from '../parser.ts'
import { captured } from '../template.ts'

/** Dots and brackets are part of the name: `{% assign page.x = 1 %}` sets a variable that nothing can read. */
const NAME = /[\w.[\]()-]+/

export const assignTag: TagCompiler = ({ markup }, parser) => {
  const equals = markup.indexOf('=')
  const target =
    equals === -1
      ? ''
      : (markup
          .slice(0, equals)
          .trim()
          .split(/[^\w.[\]()-]/)
          .at(-1) ?? '')
  if (target === '') throw new SiteError('{% assign %} cannot be read.', { remedy: 'Write {% assign name = value %}.' })
  const value = parser.pipeline(markup.slice(equals + 1))
  return { blank: true, run: (context) => context.assign(target, value(context)) }
}

export const captureTag: TagCompiler = (tag, parser) => {
  const target = NAME.exec(tag.markup)?.[0]
  if (!target) throw new SiteError('{% capture %} has no name.', { remedy: 'Write {% capture name %}.' })
  const body = compileBody(parser.body(tag))
  return { blank: true, run: (context) => captured(body, context, (text) => context.assign(target, text)) }
}

function counter(step: 1 | -1): TagCompiler {
  return ({ markup }) => {
    const name = strip(markup)
    return (context) => {
      const current = context.globals.get(name)
      const before = typeof current === 'number' ? current : 0
      context.globals.set(name, before + step)
      context.output += Math.min(before, before + step)
    }
  }
}

export const incrementTag = counter(1)
export const decrementTag = counter(-1)
