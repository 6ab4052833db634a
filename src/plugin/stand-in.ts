import type { BlockOptions, FilterSpec, PluginSetup } from '../api/types.ts'
import { SiteError } from '../errors.ts'

/** What the Worker must know of a plugin that runs in the bundler alone, to plan the same chains and read the same Liquid. */
export interface StandIn {
  filters: FilterSpec[]
  processors: string[]
  liquidFilters: string[]
  tags: (BlockOptions & { name: string; isBlock: boolean })[]
}

/** Takes the place, in the Worker, of a callback that runs in the bundler. */
export function leftInBundler(): never {
  throw new SiteError('It runs in the bundler, which did not foresee that this page needs it.', {
    remedy: 'List the page under edgewick.prerender in _config.yml, or mark what calls it with "bundleTime: true".',
  })
}

export function standIn({ filters, processors, liquidFilters, tags }: StandIn): PluginSetup {
  return (plugin) => {
    for (const spec of filters) plugin.filter(spec, leftInBundler)
    for (const name of processors) plugin.markdown(name, leftInBundler, { bundleTime: true })
    for (const name of liquidFilters) plugin.liquidFilter(name, leftInBundler, { bundleTime: true })
    for (const { name, isBlock, ...options } of tags) plugin[isBlock ? 'block' : 'tag'](name, leftInBundler, options)
  }
}
