import { SiteError } from '../../errors.ts'
import { strip } from '../../values/strings.ts'
import { compileBody, type TagCompiler } from '../parser.ts'
import { captured } from '../template.ts'

/** Dots and brackets are part of the name: `{% assign page.x = 1 %}` sets a variable that nothing can read. */
const NAME = /(?:\(?[\w.[\]-]\)?)+/g
const END_OF_NAME = /(?<=[\w.[\]-]\)?)[ \t\r\n\f\v]*=/

export const assignTag: TagCompiler = ({ markup }, parser) => {
  // Ruby looks for the first name that has "=" after it, and passes over all before.
  const equals = END_OF_NAME.exec(markup)
  const target = equals && markup.slice(0, equals.index).match(NAME)?.at(-1)
  if (!target) throw new SiteError('{% assign %} cannot be read.', { remedy: 'Write {% assign name = value %}.' })
  const value = parser.pipeline(markup.slice(equals.index + equals[0].length))
  return { blank: true, run: (context) => context.assign(target, value(context)) }
}

export const captureTag: TagCompiler = (tag, parser) => {
  const target = tag.markup.match(NAME)?.[0]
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
