import type * as Yaml from 'yaml'
import { type Place, SiteError } from '../../../../src/errors.ts'
import { countLines } from '../../../../src/values/strings.ts'
import type { Zone } from '../../../../src/values/time.ts'
import { lazyPackage } from '../lazy.ts'
import { INPUT_LIMITS } from '../limits.ts'
import type { Warn } from '../warn.ts'
import { repairYaml } from './repair.ts'
import { type Fail, TOO_DEEP, ValueReader } from './values.ts'

const yaml = lazyPackage<typeof Yaml>('yaml')

const OPTIONS = {
  schema: 'failsafe',
  resolveKnownTags: false,
  uniqueKeys: false,
  logLevel: 'silent',
} as const

const REMEDY = 'Check the indentation, and put quotes around a value that holds ": " or starts with a symbol.'

const CAUSES: Partial<Record<Yaml.ErrorCode, [string, string]>> = {
  BLOCK_AS_IMPLICIT_KEY: ['a value holds ": ", or the next line is indented too far', REMEDY],
  MULTILINE_IMPLICIT_KEY: [
    'this line is not "key: value"',
    'Put a colon and a space after the key, or indent the line.',
  ],
  TAB_AS_INDENT: ['a line is indented with a tab', 'Indent with spaces.'],
  RESOURCE_EXHAUSTION: TOO_DEEP,
}

interface Parsed {
  text: string
  root?: Yaml.ParsedNode | null
  error?: Pick<Yaml.YAMLError, 'code' | 'message' | 'pos'>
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
      return { text, error: { code: 'RESOURCE_EXHAUSTION', message: '', pos: [parser.offset, parser.offset] } }
  }
  const [document] = new Composer(OPTIONS).compose([...tokens, ...parser.end()], true, text.length)
  return { text, root: document?.contents, error: document?.errors[0] }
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

/** All of YAML, through the `yaml` package. */
export function readAnyYaml(source: string, zone: Zone, { file, line = 1 }: Place, warn?: Warn): unknown {
  if (source.length > INPUT_LIMITS.complexYamlSize) {
    throw new SiteError(
      `YAML of more than ${INPUT_LIMITS.complexYamlSize} characters must be simple, and this is not.`,
      {
        file,
        remedy: 'Split it, or save it as JSON. If it is JSON, look for a mistake in it.',
      },
    )
  }
  // libyaml follows YAML 1.1, where these end a line too.
  let parsed = parse(source.replace(/\r\n?|\x85/g, '\n'))
  if (parsed.error && parsed.error.code !== 'RESOURCE_EXHAUSTION') parsed = parse(repairYaml(parsed.text))
  const placeOf = (offset: number): Place => ({ file, line: line + countLines(parsed.text, 0, offset) })
  const fail: Fail = (offset, cause, remedy = REMEDY) =>
    new SiteError(`The YAML cannot be read: ${cause}.`, { ...placeOf(offset), remedy })

  const outdent = parsed.error && firstOutdent(parsed.text)
  if (warn && outdent !== undefined && parsed.error && parsed.error.pos[0] >= outdent) {
    const message = 'This line is indented less than the first, so it and all that follows are ignored, as in Jekyll.'
    warn({ ...placeOf(outdent), message, remedy: 'Remove the spaces before the first line.' })
    parsed = parse(parsed.text.slice(0, outdent))
  }
  const { text, root, error } = parsed
  if (!error) return new ValueReader(yaml(), text, zone, fail).read(root)
  const quote = runawayQuote(text, root, error.pos[0])
  if (quote !== undefined) throw fail(quote, 'the quote that opens here is not closed', 'Add the closing quote.')
  const [cause, remedy] = CAUSES[error.code] ?? [error.message.replace(/^[A-Z](?=[a-z])/, (c) => c.toLowerCase())]
  throw fail(error.pos[0], cause, remedy)
}
