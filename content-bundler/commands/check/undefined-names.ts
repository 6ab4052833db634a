import { describePlace, type Place, type Problem, SiteError } from '../../../src/errors.ts'
import { hasLiquid, type LiquidEngine, type Outline } from '../../../src/liquid/engine.ts'
import { toPlainHash } from '../../../src/values/types.ts'
import type { Site } from '../../site/model/site.ts'
import type { Findings } from './findings.ts'
import type { MissingPlugin } from './ruby-plugins.ts'

interface UndefinedName {
  sort: 'tag' | 'filter'
  name: string
  places: Place[]
  /** Those whose render came to it. */
  pages: Set<string>
}

/** These belong to a block, which reports them itself when they are out of place. */
const PART_OF_BLOCK = /^(?:end.*|else|elsif|when|)$/

/** The tags and filters that a site's templates use and nothing defines. */
export class UndefinedNames {
  readonly #names = new Map<string, UndefinedName>()
  readonly #stopsOnFilters: boolean

  constructor(site: Site) {
    const { liquid } = site.project.registry
    this.#stopsOnFilters = toPlainHash(site.config.liquid).strict_filters === true
    const documents = [...site.documents, ...site.pages].filter(({ data }) => data.render_with_liquid !== false)
    const sources = [
      ...site.templates.values(),
      ...documents.map(({ file, line, content }) => ({ file, line, body: content })),
    ]
    for (const { body, file, line } of sources) {
      if (typeof body !== 'string' || !hasLiquid(body)) continue
      const { tags, filters } = outlineOf(liquid, body, { file, line })
      for (const tag of tags) if (!liquid.hasTag(tag.name) && !PART_OF_BLOCK.test(tag.name)) this.#note('tag', tag)
      for (const filter of filters) if (!liquid.filter(filter.name)) this.#note('filter', filter)
    }
  }

  /** Liquid passes over a filter that it does not know. So do these, and they note the page. */
  watchFilters(liquid: LiquidEngine): void {
    for (const { sort, name, pages } of this.#stopsOnFilters ? [] : this.#names.values()) {
      if (sort !== 'filter') continue
      liquid.addFilter(name, function (input) {
        pages.add(this.host.file)
        return input
      })
    }
  }

  /** Whether one of the names is why a page failed. */
  explains({ message }: Problem, page: string): boolean {
    const [, sort, name] = /^The (tag|filter) "(.+)" is not defined/.exec(message) ?? []
    return this.#names.get(`${sort} ${name}`)?.pages.add(page) !== undefined
  }

  report(plugins: MissingPlugin[], findings: Findings): void {
    for (const { sort, name, places, pages } of this.#names.values()) {
      const owner = plugins.find((plugin) => plugin[`${sort}s`].includes(name))
      const gem = plugins.find((plugin) => plugin.name.replaceAll('-', '_').includes(name))
      const source = (owner ?? gem)?.name
      // A name that no page comes to, and that no plugin is known for, does nothing under Jekyll either.
      if (pages.size === 0 && source === undefined) continue
      const fails = sort === 'tag' || this.#stopsOnFilters
      const outcome = fails ? 'Its pages fail.' : 'It is passed over.'
      const effect = pages.size === 0 ? 'No page comes to it.' : outcome
      const elsewhere =
        places.length > 1
          ? ` It is written in ${places.length} places, also at ${describePlace(places[1] as Place)}.`
          : ''
      const problem = {
        ...places[0],
        message: `The ${sort} "${name}" is not defined. ${effect}${elsewhere}`,
        remedy: source
          ? `Port ${source} (see docs/porting.md), or stop using it.`
          : 'Correct its name, or add a plugin that defines it.',
      }
      findings.takeLogged(({ message }) => message.startsWith(`The ${sort} "${name}" is not defined`))
      const severity = pages.size > 0 && (fails || source) ? 'error' : 'warning'
      findings.add('liquid', severity, problem)
      for (const page of pages) findings.add('liquid', severity, problem, page)
    }
  }

  #note(sort: UndefinedName['sort'], { name, file, line }: Place & { name: string }): void {
    const key = `${sort} ${name}`
    if (!this.#names.has(key)) this.#names.set(key, { sort, name, places: [], pages: new Set() })
    this.#names.get(key)?.places.push({ file, line })
  }
}

function outlineOf(liquid: LiquidEngine, source: string, place: Place): Outline {
  try {
    return liquid.outline(source, place)
  } catch (error) {
    // The pages that use the template fail with this error, and are reported then.
    if (error instanceof SiteError) return { tags: [], filters: [] }
    throw error
  }
}
