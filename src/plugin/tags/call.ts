import type { Block, Data, Logger, Tag } from '../../api/types.ts'
import { SiteError } from '../../errors.ts'
import type { Context } from '../../liquid/context.ts'
import { runInclude } from '../../liquid/tags/include.ts'
import { renderToText } from '../../liquid/template.ts'
import { expose } from '../../site/expose.ts'
import { settle } from '../../suspension.ts'
import { isPlainHash, toPlainHash, valueAt } from '../../values/types.ts'
import { loggerFor } from '../logger.ts'
import { TagHost } from '../tag-host.ts'
import { modeOf } from '../variables.ts'
import { type Argument, byName } from './arguments.ts'
import { errorTypesOf } from './errors.ts'
import { fork } from './fork.ts'
import { TemplatePlace } from './template-place.ts'
import { RENDERED_BODY, type Usage } from './usage.ts'

/** One run of a plugin's tag or block, as the plugin sees it. */
export class TagCall extends TemplatePlace implements Block {
  readonly name: string
  readonly raw: string
  readonly children: Block[] = []
  body = ''
  readonly #usage: Usage
  readonly #context: Context
  readonly #arguments: Argument[]
  readonly #paginator: unknown

  /** May suspend. */
  constructor(usage: Usage, context: Context, list: Argument[]) {
    super(context, usage)
    this.name = usage.source.name
    this.raw = usage.source.markup
    this.#usage = usage
    this.#context = context
    this.#arguments = list
    this.#paginator = paginatorOf(context)
  }

  static usageOf(tag: Tag): Usage {
    return (tag as TagCall).#usage
  }

  get args(): Tag['args'] {
    return byName(this.#arguments)
  }

  get positional(): string[] {
    return this.#ownArguments([]).flatMap(({ isPositional, value }) => (isPositional ? [value] : []))
  }

  get remaining(): Tag['remaining'] {
    return (...names) => {
      if (this.#usage.definition.parse === false) return this.raw
      return this.#ownArguments(names)
        .map(({ text }) => text)
        .join(' ')
    }
  }

  get layout(): Data | undefined {
    return hashOrNothing(expose(this.#context.lookUp('layout')))
  }

  get paginator(): Data | undefined {
    TagHost.of(this.#context).scope.viewpoint.reads.noteDependenceOnPage()
    return hashOrNothing(expose(this.#paginator))
  }

  get theme(): Data | undefined {
    return hashOrNothing(expose(this.#context.globals.get('theme')))
  }

  get mode(): Tag['mode'] {
    return modeOf(TagHost.of(this.#context).scope.reader.manifest.environment)
  }

  get options(): Data {
    return toPlainHash(valueAt(this.#context.host.config, this.name))
  }

  get log(): Logger {
    return loggerFor(this.name, this.#usage.definition.log, this.#usage.source)
  }

  get Error(): Tag['Error'] {
    return errorTypesOf(this.#usage.definition).thrown
  }

  get include(): Tag['include'] {
    return async (name, parameters = {}) => {
      const template = await settle(() => this.#context.host.templates.include(name.replace(/^\//, '')))
      if (!template) {
        throw new SiteError(`There is no file "${name}" to include.`, { remedy: 'Add it to the includes folder.' })
      }
      return renderToText({ run: (context) => runInclude(template, parameters, context) }, fork(this.#context))
    }
  }

  get next(): Tag['next'] {
    return async (markup = this.credit === undefined ? this.raw : this.remaining(), body = this.body) => {
      const context = fork(this.#context)
      context.locals.set(RENDERED_BODY, body)
      const liquid = this.#usage.definition.render === false ? body : undefined
      return renderToText(this.#usage.replaced(markup, liquid, context), context)
    }
  }

  /** The `attribution` argument. In a tag that comes with Edgewick, that word is as plain as it is in Jekyll. */
  get credit(): string | true | undefined {
    const isAsked = this.#arguments.some(({ name }) => name === 'attribution')
    return isAsked && this.#usage.definition.culprit.module.file !== undefined ? this.args.attribution : undefined
  }

  #ownArguments(except: string[]): Argument[] {
    const left = this.credit === undefined ? except : [...except, 'attribution']
    return this.#arguments.filter(({ name }) => name === undefined || !left.includes(name))
  }
}

const hashOrNothing = (value: unknown): Data | undefined => (isPlainHash(value) ? value : undefined)

const loadedPaginators = new WeakSet<object>()

/** Loads the paginator's posts before the plugin runs, since it cannot wait for them. */
function paginatorOf(context: Context): unknown {
  const host = TagHost.of(context)
  const paginator = host.globals.get('paginator')
  if (paginator && !loadedPaginators.has(host)) {
    expose(paginator)
    loadedPaginators.add(host)
  }
  return paginator
}
