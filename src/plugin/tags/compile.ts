import type { Context } from '../../liquid/context.ts'
import { compileBody, type TagCompiler, type TagSource, type TemplateParser } from '../../liquid/parser.ts'
import { after, type Pending, type Run } from '../../liquid/template.ts'
import { settle } from '../../suspension.ts'
import { toOutput } from '../../values/text.ts'
import { isPlainHash, valueAt } from '../../values/types.ts'
import { assertNoFunction } from '../failure.ts'
import { TagHost } from '../tag-host.ts'
import { globalVariables } from '../variables.ts'
import { compileArguments } from './arguments.ts'
import { attribution } from './attribution.ts'
import { TagCall } from './call.ts'
import type { TagDefinition } from './definition.ts'
import { recover } from './errors.ts'
import { fork, hiddenName } from './fork.ts'
import { Usage } from './usage.ts'

type Finish = (call: TagCall, usage: Usage, context: Context) => Pending

/** `replaced` is the tag of the same name that was there before, if any. */
export function adaptTag(definition: TagDefinition, replaced?: TagCompiler): TagCompiler {
  return compiler(definition, runAndPrint, replaced)
}

function compiler(definition: TagDefinition, finish: Finish, replaced?: TagCompiler): TagCompiler {
  return (source, parser) => {
    const evaluateArguments = definition.parse === false ? () => [] : compileArguments(source.markup, parser)
    const opener = definition.bundleTime ? parser.lastTag() : undefined
    const { usage, body } = withChildTags(definition, parser, () => ({
      usage: new Usage(definition, source, parser, replaced),
      body: readBody(definition, source, parser),
    }))
    if (opener) usage.delimiters = definition.isBlock ? [opener, parser.lastTag()] : [opener]
    return (outer) => {
      const inner = scopeFor(definition, outer)
      const call = withAnswersOf(outer, inner, () => new TagCall(usage, inner, evaluateArguments(inner)))
      if (definition.children) inner.locals.set(childrenOf(definition), call.children)
      if (typeof body === 'string') {
        call.body = body
        return finish(call, usage, outer)
      }
      return after(body(inner), () => {
        call.body = inner.output
        outer.interrupt = inner.interrupt
        return finish(call, usage, outer)
      })
    }
  }
}

/** Text for a body that the plugin gets as it is written, or else the Liquid that makes it. */
function readBody({ isBlock, render }: TagDefinition, source: TagSource, parser: TemplateParser): Run | string {
  if (!isBlock) return ''
  return render === false ? parser.verbatim(source) : compileBody(parser.body(source))
}

/**
 * An async filter in an argument suspends the tag, which then starts again with a new `inner`. So the filter's answer is
 * kept in `outer`, until all arguments are read.
 */
function withAnswersOf<T>(outer: Context, inner: Context, readArguments: () => T): T {
  outer.answers ??= []
  inner.answers = outer.answers
  const result = readArguments()
  inner.answers = undefined
  outer.answers = undefined
  return result
}

/** The variables where the tag stands, over the keys of its section of the configuration. */
function scopeFor({ name, isBlock }: TagDefinition, outer: Context): Context {
  const { config, reader } = TagHost.of(outer).scope
  const section = valueAt(config, name)
  if (!isBlock && !isPlainHash(section)) return outer
  const context = fork(outer)
  if (!isPlainHash(section)) return context
  const common = globalVariables(config, reader.manifest.environment)
  for (const [key, value] of Object.entries(section)) {
    const current = outer.lookUp(key)
    if (current === undefined || current === common.get(key)) context.locals.set(key, value)
  }
  return context
}

const childrenOf = ({ name }: TagDefinition): string => hiddenName(`children of ${name}`)

function withChildTags<T>(parent: TagDefinition, parser: TemplateParser, read: () => T): T {
  const outer = parser.childTags
  const gather: Finish = (call, _, context) => void (context.locals.get(childrenOf(parent)) as TagCall[]).push(call)
  const children = Object.entries(parent.children ?? {}).map(([name, kind]): [string, TagCompiler] => [
    name,
    compiler({ name, isBlock: kind === 'block', culprit: parent.culprit, log: parent.log, run: parent.run }, gather),
  ])
  parser.childTags = children.length > 0 ? new Map([...outer, ...children]) : outer
  try {
    return read()
  } finally {
    parser.childTags = outer
  }
}

function runAndPrint(call: TagCall, usage: Usage, context: Context): Pending {
  const { run, culprit } = usage.definition
  const write = (text: string): void => {
    const { credit } = call
    context.output += credit ? text + attribution(credit, culprit.module.credits ?? culprit.module) : text
  }
  const fail = (error: unknown): void => {
    context.output += recover(error, usage, TagHost.of(context))
  }
  // Printing a document may suspend, and the plugin must not be called again for that.
  const writeLater = async (result: unknown): Promise<void> => {
    const value = await result
    write(await settle(() => toOutput(assertNoFunction(value))))
  }
  try {
    const result = run(call)
    const isPlain = typeof result !== 'object' || result === null
    return isPlain ? write(toOutput(assertNoFunction(result))) : writeLater(result).catch(fail)
  } catch (error) {
    return fail(error)
  }
}
