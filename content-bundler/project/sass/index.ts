import type { Plugin } from '../../../src/api/types.ts'
import { toText } from '../../../src/values/text.ts'
import type { LoadedPlugin } from '../loaded-plugin.ts'
import { Compiler, type SassSite } from './compiler.ts'
import { compilerOptions, wantsSourceMaps } from './options.ts'
import { MAP_FORMAT, SourceMaps } from './source-maps.ts'

const DIALECTS = [
  { from: 'scss', syntax: 'scss', liquidFilter: 'scssify' },
  { from: 'sass', syntax: 'indented', liquidFilter: 'sassify' },
] as const

/** jekyll-sass-converter 3. `setup` runs for each renderer, and all share what is compiled. */
export function sassPlugin(setting: SassSite): LoadedPlugin {
  const compiler = new Compiler(setting)
  let maps = new SourceMaps()

  const setup = (plugin: Plugin): void => {
    const { config } = plugin
    const spec = { name: 'sass', priority: 'lower', bundleTime: true } as const
    const gap = compilerOptions(config).style === 'compressed' ? '' : '\n\n'

    plugin.generator(
      (site) => {
        compiler.lookAgain()
        maps = new SourceMaps()
        if (wantsSourceMaps(config, site.environment)) maps.addPages(site)
      },
      { priority: 'lowest' },
    )
    plugin.filter({ ...spec, from: MAP_FORMAT, to: 'map' }, (stylesheetUrl) => maps.get(stylesheetUrl))

    for (const { from, syntax, liquidFilter } of DIALECTS) {
      plugin.filter({ ...spec, from, to: 'css' }, async (content, { page }) => {
        const origin = { file: page.file, line: page.line }
        const { css, map } = await compiler.compile({ content, syntax, origin, wantsMap: maps.has(page.url) }, plugin)
        return map ? css + gap + maps.link(page, map) : css
      })
      plugin.liquidFilter(
        liquidFilter,
        async (input) => (await compiler.compile({ content: toText(input), syntax }, plugin)).css,
        { bundleTime: true },
      )
    }
  }
  return { name: 'jekyll-sass-converter', setup }
}
