import type { Data, Page, RenderContext, Site, TextFilters } from '../api/types.ts'
import { StepContext } from '../chain/run-step.ts'
import { Context } from '../liquid/context.ts'
import { hasLiquid } from '../liquid/engine.ts'
import { property } from '../liquid/properties.ts'
import { renderToText } from '../liquid/template.ts'
import { copyOf, expose } from '../site/expose.ts'
import { settle } from '../suspension.ts'
import { readSiteFile } from './site-files.ts'
import type { TagHost } from './tag-host.ts'
import { textFilters } from './text-filters.ts'

/** Gives its methods as closures, so that a plugin can destructure it; each is made only when it is asked for. */
export class PluginContext implements RenderContext {
  readonly #host: TagHost
  #site?: Site

  /** For the host of Ruby plugins, whose classes reach further into a render than the API does. */
  static hostOf(context: RenderContext): TagHost {
    return (StepContext.around(context) as PluginContext).#host
  }

  constructor(host: TagHost) {
    this.#host = host
  }

  get page(): Page {
    this.#host.scope.viewpoint.reads.noteDependenceOnPage()
    this.#host.indexes.forget()
    return this.#host.page
  }

  get site(): Site {
    this.#site ??= siteFor(this.#host)
    return this.#site
  }

  get renderLiquid(): RenderContext['renderLiquid'] {
    const host = this.#host
    return async (source, { variables = {}, file, line } = {}) => {
      if (!hasLiquid(source)) return source
      host.scope.viewpoint.reads.noteDependenceOnPage()
      const context = new Context(host, host.globals)
      for (const [name, value] of Object.entries(variables)) context.assign(name, value)
      return renderToText(host.scope.caches.template(source, { file, line }), context)
    }
  }

  get renderMarkdown(): RenderContext['renderMarkdown'] {
    return async (text) => this.#host.convertMarkdown(text)
  }
}

/** Each domain of a site has a configuration of its own. */
const filtersByConfig = new WeakMap<Data, TextFilters>()

function filtersOf({ builder, config, zone, now, languages }: TagHost): TextFilters {
  let filters = filtersByConfig.get(config)
  if (!filters) {
    filters = textFilters({ builder, config, zone, now, smartify: (text) => languages.markdown.smartify(text) })
    filtersByConfig.set(config, filters)
  }
  return filters
}

function siteFor(host: TagHost): Site {
  return {
    config: host.config,
    time: copyOf(host.now),
    environment: host.scope.reader.manifest.environment,
    jekyllVersion: host.builder.version,
    filters: filtersOf(host),
    read: (...keys) => settle(() => expose(keys.reduce<unknown>(property, host.globals.get('site')))),
    load: (value) => settle(() => expose(value)),
    layout: (name) => settle(() => host.templates.source('layout', name)),
    readFile: (path) => readSiteFile(host, path),
  }
}
