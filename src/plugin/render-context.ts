import type { Data, Page, RenderContext, Site, TextFilters } from '../api/types.ts'
import { Context } from '../liquid/context.ts'
import { hasLiquid } from '../liquid/engine.ts'
import { property } from '../liquid/properties.ts'
import { renderToText } from '../liquid/template.ts'
import type { View } from '../render/view.ts'
import { copyOf, expose } from '../site/expose.ts'
import { settle } from '../suspension.ts'
import { readSiteFile } from './site-files.ts'
import { textFilters } from './text-filters.ts'

/** Templates are only ever rendered with a View as their host. */
export const viewOf = (context: Context): View => context.host as View

/** Gives its methods as closures, so that a plugin can destructure it; each is made only when it is asked for. */
export class PluginContext implements RenderContext {
  readonly #view: View
  #site?: Site

  constructor(view: View) {
    this.#view = view
  }

  get page(): Page {
    this.#view.subjectiveReads++
    return this.#view.page
  }

  get site(): Site {
    this.#site ??= siteFor(this.#view)
    return this.#site
  }

  get renderLiquid(): RenderContext['renderLiquid'] {
    const view = this.#view
    return async (source, { variables = {}, file, line } = {}) => {
      if (!hasLiquid(source)) return source
      view.subjectiveReads++
      const context = new Context(view, view.globals)
      for (const [name, value] of Object.entries(variables)) context.assign(name, value)
      return renderToText(view.site.template(source, { file, line }), context)
    }
  }

  get renderMarkdown(): RenderContext['renderMarkdown'] {
    return async (text) => this.#view.convertMarkdown(text)
  }
}

export const renderContextFor = (view: View): RenderContext => new PluginContext(view)

/** Each domain of a site has a configuration of its own. */
const filtersByConfig = new WeakMap<Data, TextFilters>()

function filtersOf({ config, zone, now, site }: View): TextFilters {
  let filters = filtersByConfig.get(config)
  if (!filters) {
    filters = textFilters({ config, zone, now, smartify: (text) => site.markdown.smartify(text) })
    filtersByConfig.set(config, filters)
  }
  return filters
}

function siteFor(view: View): Site {
  return {
    config: view.config,
    time: copyOf(view.now),
    environment: view.reader.manifest.environment,
    filters: filtersOf(view),
    read: (...keys) => settle(() => expose(keys.reduce<unknown>(property, view.globals.get('site')))),
    load: (value) => settle(() => expose(value)),
    layout: (name) => settle(() => view.source('layout', name)),
    readFile: (path) => readSiteFile(view, path),
  }
}
