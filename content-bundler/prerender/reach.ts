import { templateKey } from '../../src/bundle/format.ts'
import { hasLiquid } from '../../src/liquid/engine.ts'
import { toText } from '../../src/values/text.ts'
import { type IncludeName, includeNamesIn, namePattern } from '../site/include-names.ts'
import type { Document } from '../site/model/document.ts'
import type { Site } from '../site/model/site.ts'

const MARKUP = /\{\{.*?(?:\}\}|$)|\{%.*?(?:%\}|$)/gs
const UNREAD = /\{%-?\s*(raw|comment)\s*-?%\}.*?(?:\{%-?\s*end\1\s*-?%\}|$)/gs

/**
 * Answers whether a page's Liquid could meet some kind of markup, from the text alone. It errs toward yes: it follows
 * every branch, and an include with a computed name may be any file that fits.
 */
export class Reach {
  readonly #site: Site
  readonly #matches: (markup: string) => boolean
  readonly #layouts = new Map<string, boolean>()
  readonly #includes = new Map<string, boolean>()
  readonly #follow = (key: string): boolean => this.fromInclude(key)

  /** `matches` gets all the tags and outputs of one template, a line each. */
  constructor(site: Site, matches: (markup: string) => boolean) {
    this.#site = site
    this.#matches = matches
  }

  inContent(document: Document): boolean {
    return document.hasLiquid && document.data.render_with_liquid !== false && this.inText(document.content)
  }

  /** A plugin's tag or filter may render the text of a key. */
  inFrontMatter({ data }: Document): boolean {
    for (const key in data) if (this.inText(data[key])) return true
    return false
  }

  inText(text: unknown): boolean {
    return this.#inText(text, this.#follow)
  }

  inLayouts({ data }: Document): boolean {
    return this.#fromLayout(toText(data.layout))
  }

  #fromLayout(name: string): boolean {
    const layout = this.#site.templates.get(templateKey('layout', name))
    if (!layout) return false
    if (!this.#layouts.has(name)) {
      // Ends a cycle of layouts.
      this.#layouts.set(name, false)
      const own = this.inText(layout.body)
      this.#layouts.set(name, own || this.#fromLayout(toText(layout.data?.layout)))
    }
    return this.#layouts.get(name) === true
  }

  /** `start` is a `templateKey`. */
  fromInclude(start: string): boolean {
    const seen = new Set<string>()
    const visit = (key: string): boolean =>
      !seen.has(key) && seen.add(key) && this.#inText(this.#site.templates.get(key)?.body, visit)
    const found = this.#includes.get(start) ?? visit(start)
    this.#includes.set(start, found)
    return found
  }

  #inText(text: unknown, follow: (key: string) => boolean): boolean {
    if (typeof text !== 'string' || !hasLiquid(text)) return false
    const markups = text.replace(UNREAD, '').match(MARKUP) ?? []
    if (this.#matches(markups.join('\n'))) return true
    return markups.flatMap(includeNamesIn).some((include) => this.#keysFor(include).some(follow))
  }

  #keysFor({ name, isRelative }: IncludeName): string[] {
    if (!isRelative && !name.includes('{{')) return [templateKey('include', name)]
    const couldBe = namePattern(isRelative ? `file:{{ folder }}${name}` : `include:${name}`)
    return [...this.#site.templates.keys()].filter((key) => couldBe.test(key))
  }
}
