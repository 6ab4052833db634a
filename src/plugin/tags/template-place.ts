import type { Data, TemplateContext } from '../../api/types.ts'
import type { Context } from '../../liquid/context.ts'
import type { Evaluate } from '../../liquid/expressions.ts'
import { renderToText, type Template } from '../../liquid/template.ts'
import { expose } from '../../site/expose.ts'
import { settle } from '../../suspension.ts'
import { toPlainHash } from '../../values/types.ts'
import { PluginContext } from '../render-context.ts'
import { TagHost } from '../tag-host.ts'
import { fork, isHiddenName } from './fork.ts'
import { renderShared } from './shared-results.ts'

/** Reads the Liquid that a plugin gives at one place of a template. */
export interface LiquidReader {
  /** The same source may mean something else here, so its results are not shared. */
  readonly hasChildTags: boolean
  expression(markup: string): Evaluate
  template(liquid: string, context: Context): Template
}

/** One place in a running template, as a plugin's tag or filter sees it. */
export class TemplatePlace extends PluginContext implements TemplateContext {
  readonly #context: Context
  readonly #reader: LiquidReader

  /** As `hostOf`. */
  static contextOf(place: TemplateContext): Context {
    return (place as TemplatePlace).#context
  }

  constructor(context: Context, reader: LiquidReader) {
    super(TagHost.of(context))
    this.#context = context
    this.#reader = reader
  }

  get evaluate(): TemplateContext['evaluate'] {
    return async (expression) => {
      const [value, context] = [this.#reader.expression(expression), fork(this.#context)]
      return settle(() => expose(value(context)))
    }
  }

  get scopes(): TemplateContext['scopes'] {
    const { assigns, locals } = this.#context
    const copy = (scope: Map<string, unknown>): Data =>
      toPlainHash(expose(new Map([...scope].filter(([name, value]) => value !== undefined && !isHiddenName(name)))))
    return () => settle(() => ({ assigned: copy(assigns), local: copy(locals) }))
  }

  get assign(): TemplateContext['assign'] {
    return (name, value) => this.#context.assign(name, value)
  }

  get expand(): TemplateContext['expand'] {
    return async (source, { cache = false } = {}) => {
      const template = this.#reader.template(source, this.#context)
      const isShared = cache && !this.#reader.hasChildTags
      return isShared ? renderShared(source, template, this.#context) : renderToText(template, fork(this.#context))
    }
  }
}
