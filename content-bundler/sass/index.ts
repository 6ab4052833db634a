import { pathToFileURL } from 'node:url'
import { toText } from '../../src/values/text.ts'
import { toPlainHash } from '../../src/values/types.ts'
import type { SourceFiles } from '../input/source-files.ts'
import type { LoadedPlugin } from '../plugins/load.ts'
import type { Theme } from '../themes/index.ts'

export function sassPlugin(files: SourceFiles, theme: Theme | undefined): LoadedPlugin {
  return {
    name: 'jekyll-sass-converter',
    setup: (plugin) => {
      const options = toPlainHash(plugin.config.sass)
      const loadPaths = [
        files.absolute(toText(options.sass_dir ?? '_sass')),
        ...(theme ? [theme.files.absolute('_sass')] : []),
      ]
      for (const [from, syntax] of [
        ['scss', 'scss'],
        ['sass', 'indented'],
      ] as const) {
        plugin.filter(
          { name: 'sass', from, to: 'css', priority: 'lower', bundleTime: true },
          async (content, { page }) => {
            const sass = await import('sass')
            const style = toText(options.style).endsWith('compressed') ? 'compressed' : 'expanded'
            const url = pathToFileURL(`${files.absolute(page.file)}.entry`)
            return sass.compileString(content, { syntax, loadPaths, style, url, logger: sass.Logger.silent }).css
          },
        )
      }
    },
  }
}
