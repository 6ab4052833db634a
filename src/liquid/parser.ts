import { LiquidError, type TagToken, type TopLevelToken, TypeGuards } from 'liquidjs'
import { locate, type Place, type Problem, SiteError } from '../errors.ts'
import { RENDER_LIMITS } from '../limits.ts'
import { countLines, lstrip, rstrip } from '../values/strings.ts'
import { toOutput } from '../values/text.ts'
import { compileCondition } from './conditions.ts'
import { type CompileOptions, compileExpression, compilePipeline, type Evaluate } from './expressions.ts'
import { laxCondition, laxExpression, laxLoopHeader, laxPipeline } from './syntax/lax.ts'
import { Malformed, StrictParser } from './syntax/strict.ts'
import { TemplateTokenizer } from './syntax/tokenizer.ts'
import type { LoopHeader } from './syntax/tree.ts'
import { type Node, type Run, type Statement, sequence } from './template.ts'

export interface ParseOptions extends CompileOptions {
  errorMode: 'lax' | 'warn' | 'strict'
  tag(name: string): TagCompiler | undefined
  warn(problem: Problem): void
  /** Told of each tag and output as it is read. With a listener, an unknown tag is passed over. */
  listener?(place: Place, tag?: TagSource): void
}

export interface TagSource extends Place {
  name: string
  markup: string
}

/** Reads a tag, and through the parser its body, once; the closure that it gives runs on each render. */
export type TagCompiler = (tag: TagSource, parser: TemplateParser) => Run | { run: Run; blank: boolean }

/** A part of a block, with the tag that opened it: `if`, `elsif` or `else`, say. */
export interface Section {
  opener: TagSource
  nodes: Node[]
}

export function isBlank(nodes: Node[]): boolean {
  return nodes.every((node) => (typeof node === 'string' ? lstrip(node) === '' : node.blank))
}

/** Turns one template's tokens into closures. */
export class TemplateParser {
  readonly options: ParseOptions
  /** Tags that exist only inside the block being read. They go before all others. */
  childTags = new Map<string, TagCompiler>()
  readonly #source: string
  readonly #file?: string
  #tokens: TopLevelToken[] = []
  #at = 0
  #depth = 0
  #line: number
  #linesCountedTo = 0

  constructor(options: ParseOptions, source: string, { file, line = 1 }: Place) {
    this.options = options
    this.#source = source
    this.#file = file
    this.#line = line
  }

  document(): Node[] {
    try {
      this.#tokens = new TemplateTokenizer(this.#source).readTopLevelTokens()
    } catch (error) {
      if (!LiquidError.is(error)) throw error
      const [line = 1] = error.token.getPosition()
      throw new SiteError(`Liquid cannot read this: ${error.message.replace(/, line:\d+.*/s, '')}.`, {
        file: this.#file,
        line: this.#line + line - 1,
        remedy: 'Close it, or put it between {% raw %} and {% endraw %}.',
      })
    }
    const { nodes } = this.#nodesUntil(() => false)
    // Some tags keep the parser, and the tokens are many times the size of the template.
    this.#tokens = []
    return nodes
  }

  /** Reads a block up to its end tag, in sections that start at any of the `dividers`. */
  sections(tag: TagSource, dividers: string[] = []): Section[] {
    if (++this.#depth > RENDER_LIMITS.blockDepth) {
      throw new SiteError(`Blocks are nested more than ${RENDER_LIMITS.blockDepth} deep.`, { remedy: 'Flatten them.' })
    }
    const sections: Section[] = []
    const endName = `end${tag.name}`
    for (let opener = tag; opener.name !== endName; ) {
      const { nodes, stop } = this.#nodesUntil((name) => name === endName || dividers.includes(name))
      if (!stop) throw neverClosed(tag)
      sections.push({ opener, nodes })
      opener = stop
    }
    this.#depth--
    return sections
  }

  body(tag: TagSource): Node[] {
    return this.sections(tag)[0]?.nodes ?? []
  }

  /** A block's source, unread. Blocks of the same name nest. */
  verbatim(tag: TagSource): string {
    const opener = this.#tokens[this.#at - 1] as TagToken
    for (let open = 1; this.#at < this.#tokens.length; ) {
      const token = this.#tokens[this.#at++]
      if (!TypeGuards.isTagToken(token)) continue
      if (token.name === tag.name) open++
      else if (token.name === `end${tag.name}` && --open === 0) {
        // Ruby does not look at `endraw` for a hyphen: the one on `raw` trims what follows the block.
        if (tag.name === 'raw') token.trimRight = opener.trimRight
        return this.#source.slice(opener.end, token.begin)
      }
    }
    throw neverClosed(tag)
  }

  /** The tag that was read last, as it is written. */
  lastTag(): string {
    return this.#tokens[this.#at - 1]?.getText() ?? ''
  }

  /** Reads Liquid that stands inside a tag's markup, or that a tag includes. */
  nested(source: string, place: Place, childTags?: Map<string, TagCompiler>): Node[] {
    const parser = new TemplateParser(this.options, source, place)
    if (childTags) parser.childTags = childTags
    return parser.document()
  }

  expression(markup: string | undefined): Evaluate {
    return compileExpression(laxExpression(markup), this.options)
  }

  pipeline(markup: string): Evaluate {
    return compilePipeline(
      this.#read(markup, (strict) => strict.pipeline(), laxPipeline),
      this.options,
    )
  }

  condition(markup: string, line?: number): Evaluate<boolean> {
    return compileCondition(
      this.#read(markup, (strict) => strict.condition(), laxCondition, line),
      this.options,
    )
  }

  loopHeader(markup: string): LoopHeader {
    return this.#read(markup, (strict) => strict.loopHeader(), laxLoopHeader)
  }

  output(markup: string): Run {
    const value = this.pipeline(markup)
    return (context) => {
      const text = toOutput(value(context))
      context.output += text
    }
  }

  #read<Tree>(
    markup: string,
    strictly: (parser: StrictParser) => Tree,
    laxly: (markup: string) => Tree,
    line = this.#line,
  ): Tree {
    try {
      return strictly(new StrictParser(markup))
    } catch (thrown) {
      if (!(thrown instanceof Malformed)) throw thrown
      const message = `Liquid ${thrown.reason} in "${markup.trim()}".`
      const details = { file: this.#file, line, remedy: 'Correct it: a part of it may be passed over.' }
      if (this.options.errorMode === 'strict') throw new SiteError(message, details)
      if (this.options.errorMode === 'warn') this.options.warn({ message, ...details })
      return laxly(markup)
    }
  }

  #nodesUntil(stopsAt: (name: string) => boolean): { nodes: Node[]; stop?: TagSource } {
    const nodes: Node[] = []
    for (let token = this.#tokens[this.#at++]; token; token = this.#tokens[this.#at++]) {
      if (!TypeGuards.isDelimitedToken(token)) {
        const text = this.#trimmedText(token)
        if (text !== '') nodes.push(text)
        continue
      }
      this.#line += countLines(this.#source, this.#linesCountedTo, token.begin)
      this.#linesCountedTo = token.begin
      const place = { file: this.#file, line: this.#line }
      const tag = TypeGuards.isTagToken(token) ? { ...nameAndMarkup(token), ...place } : undefined
      if (tag && stopsAt(tag.name)) return { nodes, stop: tag }
      this.options.listener?.(place, tag)
      try {
        const compiled = tag ? this.#compileTag(tag) : this.output(token.content)
        const { run, blank } = typeof compiled === 'function' ? { run: compiled, blank: false } : compiled
        nodes.push({ run, blank, file: place.file, line: place.line } satisfies Statement)
      } catch (error) {
        throw locate(error, place)
      }
    }
    return { nodes }
  }

  #compileTag(tag: TagSource): ReturnType<TagCompiler> {
    const compile = this.childTags.get(tag.name) ?? this.options.tag(tag.name)
    if (compile) return compile(tag, this)
    if (this.options.listener) return () => {}
    throw unknownTag(tag.name)
  }

  /** liquidjs would also trim no-break spaces, which Ruby keeps. */
  #trimmedText(token: TopLevelToken): string {
    const [before, after] = [this.#tokens[this.#at - 2], this.#tokens[this.#at]]
    let text = token.getText()
    if (before && TypeGuards.isDelimitedToken(before) && before.trimRight) text = lstrip(text)
    return after && TypeGuards.isDelimitedToken(after) && after.trimLeft ? rstrip(text) : text
  }
}

/** A name ends at the first character that is not a word's, so `{% if(a) %}` and `{% else-if %}` are tags. */
function nameAndMarkup({ content }: TagToken): { name: string; markup: string } {
  const name = /^(?:#|\w*)/.exec(content)?.[0] ?? ''
  return { name, markup: lstrip(content.slice(name.length)) }
}

export function compileBody(nodes: Node[], blank = false): Run {
  return sequence(blank ? nodes.filter((node) => typeof node !== 'string') : nodes)
}

function neverClosed({ name, file, line }: TagSource): SiteError {
  return new SiteError(`{% ${name} %} is never closed.`, { file, line, remedy: `Add {% end${name} %}.` })
}

function unknownTag(name: string): SiteError {
  if (name.startsWith('end') || ['else', 'elsif', 'when'].includes(name)) {
    return new SiteError(`{% ${name} %} does not belong to the block that is open here.`, {
      remedy: 'Close the open block first, or remove this tag.',
    })
  }
  return new SiteError(`The tag "${name}" is not defined.`, {
    remedy: 'Correct its name, or add a plugin that defines it. If one is left out, a warning says why.',
  })
}
