import type { FilterSpec, PluginSetup } from '../api/types.ts'
import { SiteError } from '../errors.ts'

/** Takes the place, in the Worker, of a plugin whose filters all run in the bundler, so that both plan the same chains. */
export function standIn(filters: FilterSpec[], liquidFilters: string[]): PluginSetup {
  const refuse = (): never => {
    throw new SiteError('It runs in the bundler, which did not foresee that this page needs it.', {
      remedy: 'List the page under edgewick.prerender in _config.yml.',
    })
  }
  return (plugin) => {
    for (const spec of filters) plugin.filter(spec, refuse)
    for (const name of liquidFilters) plugin.liquidFilter(name, refuse, { bundleTime: true })
  }
}
