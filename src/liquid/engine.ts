import type { Place, Problem } from '../errors.ts'
import { type Hash, toPlainHash } from '../values/types.ts'
import type { LiquidFilter } from './expressions.ts'
import * as collectionFilters from './filters/collections.ts'
import * as dateFilters from './filters/dates.ts'
import { expressionFilters } from './filters/expressions.ts'
import * as listFilters from './filters/lists.ts'
import * as markupFilters from './filters/markup.ts'
import * as mathFilters from './filters/math.ts'
import * as stringFilters from './filters/strings.ts'
import * as urlFilters from './filters/urls.ts'
import { compileBody, type ParseOptions, type TagCompiler, type TagSource, TemplateParser } from './parser.ts'
import { blockTags, simpleTags } from './tags/index.ts'
import type { Template } from './template.ts'

export interface Outline {
  /** In order, and without those in comments and raw blocks. */
  tags: TagSource[]
  filters: (Place & { name: string })[]
}

/** A site's Liquid: its tags, its filters and its settings. */
export class LiquidEngine {
  readonly #tags = new Map<string, TagCompiler>()
  readonly #filters = new Map<string, LiquidFilter>()
  readonly #options: ParseOptions
  readonly #blockNames = new Set<string>()
  /** The tags that exist only inside some block, and their end tags. An include may be used there. */
  readonly childTagNames = new Set<string>()

  constructor(config: Hash, warn: (problem: Problem) => void) {
    const settings = toPlainHash(config.liquid)
    this.#options = {
      errorMode: settings.error_mode === 'strict' || settings.error_mode === 'lax' ? settings.error_mode : 'warn',
      strictVariables: settings.strict_variables === true,
      strictFilters: settings.strict_filters === true,
      filter: (name) => this.filter(name),
      tag: (name) => this.#tags.get(name),
      warn,
    }
    const filters: Record<string, LiquidFilter> = {
      ...collectionFilters,
      ...dateFilters,
      ...listFilters,
      ...markupFilters,
      ...mathFilters,
      ...stringFilters,
      ...urlFilters,
      ...expressionFilters(this.#options),
    }
    for (const [name, filter] of Object.entries(filters)) this.addFilter(name, filter)
    for (const [name, compile] of Object.entries(simpleTags)) this.addTag(name, compile, false)
    for (const [name, compile] of Object.entries(blockTags)) this.addTag(name, compile, true)
  }

  addFilter(name: string, filter: LiquidFilter): void {
    this.#filters.set(name, filter)
  }

  filter(name: string): LiquidFilter | undefined {
    return this.#filters.get(name)
  }

  addTag(name: string, compile: TagCompiler, isBlock: boolean): void {
    this.#tags.set(name, compile)
    if (isBlock) this.#blockNames.add(name)
    else this.#blockNames.delete(name)
  }

  isBlock(name: string): boolean {
    return this.#blockNames.has(name)
  }

  parser(source: string, place: Place): TemplateParser {
    return new TemplateParser(this.#options, source, place)
  }

  hasTag(name: string): boolean {
    return this.#tags.has(name) || this.childTagNames.has(name)
  }

  /** What a template uses, without rendering it. It throws as `parse` does, except for a tag that is not defined. */
  outline(source: string, start: Place): Outline {
    const outline: Outline = { tags: [], filters: [] }
    let current = start
    const options: ParseOptions = {
      ...this.#options,
      listener: (place, tag) => {
        current = place
        if (tag) outline.tags.push(tag)
      },
      filter: (name) => {
        outline.filters.push({ name, ...current })
        return this.filter(name)
      },
    }
    new TemplateParser(options, source, start).document()
    return outline
  }

  parse(source: string, place: Place): Template {
    return { run: compileBody(this.parser(source, place).document()) }
  }
}

export function hasLiquid(text: string): boolean {
  return text.includes('{{') || text.includes('{%')
}
