import { Context } from '../liquid/context.ts'
import { hasLiquid } from '../liquid/engine.ts'
import { property } from '../liquid/properties.ts'
import { renderToText } from '../liquid/template.ts'
import type { View } from '../site/view.ts'
import { settle } from '../suspension.ts'
import type { RenderContext, Site } from './api.ts'
import { expose } from './expose.ts'

function siteFor(view: View): Site {
  return {
    config: view.config,
    time: view.now,
    environment: view.reader.manifest.environment,
    read: (...keys) => settle(() => expose(keys.reduce<unknown>(property, view.globals.get('site')))),
    load: (value) => settle(() => expose(value)),
    layout: (name) => settle(() => view.source('layout', name)),
    readFile: (path) => settle(() => view.source('file', path.replace(/^\//, ''))?.content),
  }
}

export function renderContextFor(view: View): RenderContext {
  return {
    page: view.page,
    site: siteFor(view),
    renderLiquid: async (source, { variables = {}, file, line } = {}) => {
      if (!hasLiquid(source)) return source
      const context = new Context(view, view.globals)
      for (const [name, value] of Object.entries(variables)) context.assign(name, value)
      return renderToText(view.site.template(source, { file, line }), context)
    },
    renderMarkdown: async (text) => view.convertMarkdown(text),
  }
}
