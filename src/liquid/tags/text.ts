import { compileBody, isBlank, type TagCompiler } from '../parser.ts'

const NOTHING = { blank: true, run: (): void => {} }

export const rawTag: TagCompiler = (tag, parser) => {
  const text = parser.verbatim(tag)
  return {
    blank: text === '',
    run: (context) => {
      context.output += text
    },
  }
}

export const commentTag: TagCompiler = (tag, parser) => {
  parser.verbatim(tag)
  return NOTHING
}

export const inlineCommentTag: TagCompiler = () => NOTHING

export const echoTag: TagCompiler = ({ markup }, parser) => parser.output(markup)

/** One tag a line. Each is given its delimiters, with the line break inside them, so that lines keep their numbers. */
export const liquidTag: TagCompiler = (tag, parser) => {
  const lines = tag.markup.split('\n').map((line) => `{% ${/^\s*[\w#]/.test(line) ? line : '#'}\n%}`)
  const nodes = parser.nested(lines.join(''), tag)
  return { run: compileBody(nodes), blank: isBlank(nodes) }
}
