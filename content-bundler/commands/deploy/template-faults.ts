import { templateKey } from '../../../src/bundle/format.ts'
import type { BundleReader } from '../../../src/bundle/reader.ts'
import { locate, type Problem, toProblem } from '../../../src/errors.ts'
import { hasLiquid } from '../../../src/liquid/engine.ts'
import type { TagSource } from '../../../src/liquid/parser.ts'
import { splitIncludeMarkup } from '../../../src/liquid/tags/include.ts'
import { findFile, findPost } from '../../../src/site/links.ts'
import { dirname, joinPath } from '../../../src/values/paths.ts'
import { toText } from '../../../src/values/text.ts'
import type { Listing } from '../../pack/catalogue.ts'
import { namePattern } from '../../site/include-names.ts'
import type { Site, TemplateSource } from '../../site/model/site.ts'

interface Reading {
  faults: Problem[]
  /** The keys of the templates that it may use. */
  uses: string[]
}

/** Finds, without rendering, what would fail if a page came to it: bad syntax, and literal names that name nothing. */
export class TemplateFaults {
  readonly #site: Site
  readonly #reader: BundleReader
  readonly #readings = new Map<string, Reading>()
  readonly #reachable = new Map<string, Problem[]>()

  /** `reader` must never suspend. */
  constructor(site: Site, reader: BundleReader) {
    this.#site = site
    this.#reader = reader
  }

  /** In all layouts and includes, used or not. */
  inTemplates(): Problem[] {
    const keys = [...this.#site.templates.keys()].filter((key) => !key.startsWith(templateKey('file', '')))
    return keys.flatMap((key) => this.#readTemplate(key, undefined).faults)
  }

  /** In a page, and in the layouts and includes of all its branches. */
  inReachOf({ document, format }: Listing): Problem[] {
    const { file, line, content, data } = document
    const expands = this.#site.chain.plan(format).some(({ filters }) => filters.some(({ name }) => name === 'liquid'))
    const body = expands && data.render_with_liquid !== false ? content : ''
    const { faults, uses } = this.#read({ file, line, body, data }, dirname(file))
    return [...faults, ...uses.flatMap((key) => this.#reachableFrom(key, dirname(file)))]
  }

  #reachableFrom(start: string, folder: string): Problem[] {
    return remember(this.#reachable, `${folder}\n${start}`, () => {
      const keys = new Set([start])
      for (const key of keys) for (const used of this.#readTemplate(key, folder).uses) keys.add(used)
      return [...keys].flatMap((key) => this.#readTemplate(key, folder).faults)
    })
  }

  #readTemplate(key: string, folder: string | undefined): Reading {
    const template = this.#site.templates.get(key)
    if (!template) return { faults: [], uses: [] }
    const dependsOnPage = typeof template.body === 'string' && template.body.includes('include_relative')
    return remember(this.#readings, dependsOnPage ? `${key}\n${folder}` : key, () => this.#read(template, folder))
  }

  /** `folder` is the page's, where there is one. */
  #read({ file, line, body, data }: TemplateSource, folder: string | undefined): Reading {
    const reading: Reading = { faults: [], uses: data?.layout ? [templateKey('layout', toText(data.layout))] : [] }
    const { liquid } = this.#site.project.registry
    try {
      if (typeof body !== 'string') throw body
      const { tags } = hasLiquid(body) ? liquid.outline(body, { file, line }) : { tags: [] }
      for (const tag of tags) this.#readTag(tag, folder, reading)
      // An outline passes over the tags that it does not know.
      if (tags.some(({ name }) => !liquid.hasTag(name))) liquid.parse(body, { file, line })
    } catch (error) {
      reading.faults.push(toProblem(locate(error, { file })))
    }
    return reading
  }

  #readTag({ name, markup, file, line }: TagSource, folder: string | undefined, { faults, uses }: Reading): void {
    const missing = (kind: string, target: string): void =>
      void faults.push({ file, line, message: `No ${kind} is called "${target}".`, remedy: 'Correct the name.' })
    if (name === 'link' || name === 'post_url') {
      const [target, find] = [markup.trim(), name === 'link' ? findFile : findPost]
      const isFound = hasLiquid(target) || find(this.#reader, target) !== undefined
      if (!isFound) missing(name === 'link' ? 'published file' : 'published post', target)
      return
    }
    const isRelative = name === 'include_relative'
    if (isRelative ? folder === undefined : name !== 'include' && name !== 'include_cached') return
    const target = splitIncludeMarkup(markup)[0].replace(/^\//, '').normalize()
    const key = isRelative ? templateKey('file', joinPath(folder ?? '', target)) : templateKey('include', target)
    const { templates } = this.#site
    if (hasLiquid(target)) {
      const couldBe = namePattern(key)
      for (const candidate of templates.keys()) if (couldBe.test(candidate)) uses.push(candidate)
    } else if (templates.has(key)) uses.push(key)
    else missing('file to include', target)
  }
}

function remember<T>(known: Map<string, T>, key: string, work: () => T): T {
  if (!known.has(key)) known.set(key, work())
  return known.get(key) as T
}
