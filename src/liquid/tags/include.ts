import { SiteError } from '../../errors.ts'
import { RENDER_LIMITS } from '../../limits.ts'
import type { Hash } from '../../values/types.ts'
import type { Context, Parse } from '../context.ts'
import type { Evaluate } from '../expressions.ts'
import { compileBody, type TagCompiler, type TemplateParser } from '../parser.ts'
import { after, type Pending, type Template } from '../template.ts'
import { interpolation } from './interpolation.ts'

const FILE = /^(?:[^{]*\{\{.*?\}\}(?:\{\{.*?\}\}|[^\s{}])*|\S*)/s
const PARAMETER = /\s*([\w-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([\w.-]+))(?=\s|$)/gsy

/** The file's name as written, which may hold `{{ outputs }}`, and the text of the parameters. */
export function splitIncludeMarkup(markup: string): [file: string, parameters: string] {
  // Braces in a parameter's string are only text.
  const file = /^[^\s{]+(?=\s+[\w-]+\s*=)/.exec(markup)?.[0] ?? FILE.exec(markup)?.[0] ?? ''
  return [file, markup.slice(file.length).trim()]
}

function compileParameters(text: string, parser: TemplateParser): Evaluate<Hash> {
  const matches = [...text.matchAll(PARAMETER)]
  const unread = text.slice(matches.reduce((length, [match]) => length + match.length, 0))
  if (unread !== '') {
    throw new SiteError(`The include's parameters cannot be read from "${unread.trim()}" on.`, {
      remedy: 'Write each as name="text" or name=variable, with spaces between them.',
    })
  }
  const parameters = matches
    .map(([, name = '', double, single, variable]) => {
      const literal = double?.replaceAll('\\"', '"') ?? single?.replaceAll("\\'", "'")
      return { name, value: literal === undefined ? parser.expression(variable) : () => literal }
    })
    .filter(({ name }) => name !== '__proto__')
  return (context) => {
    const values: Hash = {}
    for (const { name, value } of parameters) values[name] = value(context)
    return values
  }
}

/** With no parameters, an include sees those of the include around it. */
export function runInclude(template: Template, parameters: Hash | undefined, context: Context): Pending {
  if (++context.includeDepth > RENDER_LIMITS.includeDepth) {
    throw new SiteError(`Includes are nested more than ${RENDER_LIMITS.includeDepth} deep.`, {
      remedy: 'Look for an include that includes itself without end.',
    })
  }
  const restore = parameters && context.shadow('include', parameters)
  return after(template.run(context), () => {
    restore?.()
    context.includeDepth--
  })
}

/** An include inside a block has the block's child tags, so it is read apart from its other uses. */
function withChildTagsOf(parser: TemplateParser): Parse {
  const { childTags } = parser
  const known = new Map<string | undefined, Template>()
  return (source, place) => {
    const template = known.get(place.file) ?? { run: compileBody(parser.nested(source, place, childTags)) }
    known.set(place.file, template)
    return template
  }
}

function including(find: 'include' | 'includeRelative', where: string): TagCompiler {
  return ({ markup }, parser) => {
    const [fileText, parameterText] = splitIncludeMarkup(markup)
    const file = interpolation(fileText, parser)
    const parameters = parameterText === '' ? undefined : compileParameters(parameterText, parser)
    const parse = parser.childTags.size > 0 ? withChildTagsOf(parser) : undefined
    return (context) => {
      const name = file(context)
      const template = context.host.templates[find](name.replace(/^\//, ''), parse)
      if (template) return runInclude(template, parameters?.(context), context)
      throw new SiteError(`There is no file "${name}" to include.`, {
        remedy: `Add it ${where}, or correct the name. A name cannot hold "..".`,
      })
    }
  }
}

export const includeTag = including('include', 'to the includes folder')
export const includeRelativeTag = including('includeRelative', "in or below the page's folder")
