import type * as Yaml from 'yaml'
import { type Place, SiteError } from '../../../../src/errors.ts'
import { countLines } from '../../../../src/values/strings.ts'
import type { Zone } from '../../../../src/values/time.ts'
import { yaml } from '../lazy.ts'
import { INPUT_LIMITS } from '../limits.ts'
import type { Warn } from '../warn.ts'
import type { Fail } from './anchors.ts'
import { explain } from './causes.ts'
import { repairYaml } from './repair.ts'
import { ValueReader } from './values.ts'

const OPTIONS = {
  schema: 'failsafe',
  resolveKnownTags: false,
  uniqueKeys: false,
  logLevel: 'silent',
} as const

interface Parsed {
  text: string
  root?: Yaml.ParsedNode | null
  error?: Pick<Yaml.YAMLError, 'code' | 'pos'>
  /** Where the first document ends. */
  end?: number
}

/** The first document. Its steps are taken one by one, to stop deep nesting before it costs time and stack. */
function parse(text: string): Parsed {
  const { Composer, Lexer, Parser } = yaml()
  const [parser, tokens] = [new Parser(), [] as Yaml.CST.Token[]]
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme))
    if (tokens.at(-1)?.type === 'document') break
    // The exact limit is applied to the values.
    if (parser.stack.length > INPUT_LIMITS.nesting * 2)
      return { text, error: { code: 'RESOURCE_EXHAUSTION', pos: [parser.offset, parser.offset] } }
  }
  const [document] = new Composer(OPTIONS).compose([...tokens, ...parser.end()], true, text.length)
  return { text, root: document?.contents, error: document?.errors[0], end: document?.range[2] }
}

/** A text that is one whole `[…]` or `{…}` and then goes on, without the rest. libyaml reads no further. */
function withoutLeftover({ text, root, error }: Parsed): Parsed | undefined {
  if (!error || !yaml().isCollection(root) || !root.flow || error.pos[0] < root.range[1]) return undefined
  const shortened = parse(text.slice(0, root.range[1]))
  return shortened.error ? undefined : shortened
}

/** Where a text whose first line is indented goes back to the margin. */
function firstOutdent(text: string): number | undefined {
  const lines = text.matchAll(/^(?!---\s)( *)[^\s#]/gm)
  const indent = lines.next().value?.[1]?.length ?? 0
  for (const { 1: spaces = '', index } of lines) if (spaces.length < indent) return index
  return undefined
}

/** Where a quoted value starts that ran on over the end of its line, up to the error. */
function runawayQuote(text: string, root: Parsed['root'], errorAt: number): number | undefined {
  let start: number | undefined
  yaml().visit(root ?? null, {
    Scalar(_, { type, range }) {
      if (type?.startsWith('QUOTE') && range?.[1] === errorAt && text.slice(range[0], errorAt).includes('\n'))
        start = range[0]
    },
  })
  return start
}

const NODE_START = /^["'*[{]|^-$/

/** Lexing alone is quick, and keeps nothing. */
function excessOf(text: string): string | undefined {
  const { complexYamlSize, complexYamlNodes } = INPUT_LIMITS
  if (text.length > complexYamlSize) return `${complexYamlSize} characters`
  if (text.length < complexYamlNodes) return undefined
  const { CST, Lexer } = yaml()
  let count = 0
  for (const lexeme of new Lexer().lex(text)) {
    if ((lexeme === CST.SCALAR || NODE_START.test(lexeme)) && ++count > complexYamlNodes)
      return `${complexYamlNodes} keys and values`
  }
  return undefined
}

/** All of YAML, through the `yaml` package. */
export function readAnyYaml(source: string, zone: Zone, { file, line = 1 }: Place, warn?: Warn): unknown {
  const excess = excessOf(source)
  if (excess) {
    throw new SiteError(`YAML of more than ${excess} must be simple, and this is not.`, {
      file,
      remedy: 'Split it, or save it as JSON. If it is JSON, look for a mistake in it.',
    })
  }
  // libyaml follows YAML 1.1, where these end a line too.
  let parsed = parse(source.replace(/\r\n?|\x85/g, '\n'))
  if (parsed.error && parsed.error.code !== 'RESOURCE_EXHAUSTION') {
    // The nodes go first, so that a large file is not held twice.
    parsed.root = undefined
    parsed = parse(repairYaml(parsed.text))
  }
  const placeOf = (offset: number): Place => ({ file, line: line + countLines(parsed.text, 0, offset) })
  const fail: Fail = (offset, cause, remedy) =>
    new SiteError(`The YAML cannot be read: ${cause}.`, { ...placeOf(offset), remedy })

  const outdent = parsed.error && firstOutdent(parsed.text)
  if (warn && outdent !== undefined && parsed.error && parsed.error.pos[0] >= outdent) {
    const message = 'This line is indented less than the first, so it and all that follows are ignored, as in Jekyll.'
    warn({ ...placeOf(outdent), message, remedy: 'Remove the spaces before the first line.' })
    parsed = parse(parsed.text.slice(0, outdent))
  }
  const bracketed = warn && withoutLeftover(parsed)
  if (bracketed) {
    const message = 'What follows the last closing bracket is ignored, as in Jekyll.'
    const remedy = 'Remove it, or put all of the data between one pair of brackets.'
    warn({ ...placeOf(parsed.error?.pos[0] ?? 0), message, remedy })
    parsed = bracketed
  }
  const { text, root, error, end = text.length } = parsed
  if (!error) {
    const later = text.slice(end).search(/^(?!---\s*$|\.\.\.) *[^\s#]/m)
    const message = 'This line and all that follows are ignored, as in Jekyll: a line of "---" or "..." ends the YAML.'
    if (later >= 0) warn?.({ ...placeOf(end + later), message, remedy: 'Remove that line.' })
    return new ValueReader(yaml(), text, zone, fail).read(root)
  }
  const quote = runawayQuote(text, root, error.pos[0])
  if (quote !== undefined) throw fail(quote, 'the quote that opens here is not closed', 'Add the closing quote.')
  throw fail(...explain(text, error.code, error.pos[0]))
}
