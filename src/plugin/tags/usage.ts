import { SiteError } from '../../errors.ts'
import type { Context } from '../../liquid/context.ts'
import type { Evaluate } from '../../liquid/expressions.ts'
import { compileBody, type TagCompiler, type TagSource, type TemplateParser } from '../../liquid/parser.ts'
import type { Template } from '../../liquid/template.ts'
import { toText } from '../../values/text.ts'
import { TagHost } from '../tag-host.ts'
import type { TagDefinition } from './definition.ts'
import { hiddenName } from './fork.ts'

export const RENDERED_BODY = hiddenName('body')
const MOST_KEPT = 8

/** One place in a template where a plugin's tag stands, with what it has had parsed there. */
export class Usage {
  readonly definition: TagDefinition
  readonly source: TagSource
  /** For a tag that runs in the bundler: itself and its end tag, as they are written. */
  delimiters: string[] = []
  readonly #parser: TemplateParser
  readonly #childTags: Map<string, TagCompiler>
  readonly #replaced?: TagCompiler
  readonly #parsed = new Map<string, unknown>()

  constructor(definition: TagDefinition, source: TagSource, parser: TemplateParser, replaced?: TagCompiler) {
    this.definition = definition
    this.source = source
    this.#parser = parser
    this.#childTags = parser.childTags
    this.#replaced = replaced
  }

  get hasChildTags(): boolean {
    return this.#childTags.size > 0
  }

  expression(markup: string): Evaluate {
    return this.#once(`expression ${markup}`, () => this.#parser.pipeline(markup))
  }

  template(liquid: string, context: Context): Template {
    return this.#once(`template ${liquid}`, () => this.#parse(liquid, new Map(this.#childTags), context))
  }

  /** The tag that this one replaced. A body that is not given as `liquid` is taken from the local RENDERED_BODY. */
  replaced(markup: string, liquid: string | undefined, context: Context): Template {
    const { name, isBlock } = this.definition
    const compile = this.#replaced
    if (!compile) throw new SiteError(`There is no other "${name}" for next() to call.`, { remedy: 'Leave it out.' })
    return this.#once(`replaced ${JSON.stringify([markup, liquid])}`, () => {
      const tags = new Map(this.#childTags)
      tags.set('__replaced', (_, parser) => compile({ ...this.source, markup }, parser))
      tags.set('__body', () => (inner) => {
        inner.output += toText(inner.locals.get(RENDERED_BODY))
      })
      const rest = isBlock ? `${liquid ?? '{% __body %}'}{% end${name} %}` : ''
      return this.#parse(`{% __replaced %}${rest}`, tags, context)
    })
  }

  #parse(liquid: string, childTags: Map<string, TagCompiler>, context: Context): Template {
    const parser = TagHost.of(context).languages.liquid.parser(liquid, this.source)
    parser.childTags = childTags
    return { run: compileBody(parser.document()) }
  }

  #once<T>(key: string, parse: () => T): T {
    if (!this.#parsed.has(key)) {
      if (this.#parsed.size === MOST_KEPT) this.#parsed.clear()
      this.#parsed.set(key, parse())
    }
    return this.#parsed.get(key) as T
  }
}
