import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { stringify } from 'yaml'
import type { Data, PluginSetup } from '../../src/api/types.ts'
import { describeProblem, SiteError, toProblem } from '../../src/errors.ts'
import { consoleLog, type Log } from '../../src/log.ts'
import { trigger } from '../../src/render/steps.ts'
import { makeBundle } from '../bundler.ts'
import { withCopies } from '../pack/copies.ts'
import { LocalRenderer } from '../prerender/local-renderer.ts'
import { openProject, type Project } from '../project/project.ts'
import { isInside } from '../source/input/source-files.ts'

/* The public module `edgewick/testing`. */

export interface SiteSetup {
  /** The plugins to test, in order, or by the names under which their options are. */
  plugins?: PluginSetup[] | Record<string, PluginSetup>
  /** Laid over the site's `_config.yml`. */
  config?: Data
  /** `JEKYLL_ENV`; `test` by default. */
  environment?: string
}

export interface PageSetup extends SiteSetup {
  /** The page's front matter. */
  data?: Data
  /** The page's file, whose extension picks the filters; `index.html` by default. */
  path?: string
  /** The site's other files, by path. */
  files?: Record<string, string>
}

/** Renders a site, given as the text of each file by its path. Gives each page's output by its URL. */
export async function renderSite(
  files: Record<string, string>,
  setup: SiteSetup = {},
): Promise<Record<string, string>> {
  const pages = await renderPages(files, setup, () => true)
  return Object.fromEntries(pages.map(({ url, output }) => [url, output]))
}

/** Renders a string as the content of a page. */
export async function render(content: string, setup: PageSetup = {}): Promise<string> {
  const { data = {}, path = 'index.html', files } = setup
  const source = `---\n${stringify(data, { version: '1.1' })}---\n${content}`
  const [page] = await renderPages({ ...files, [path]: source }, setup, (file) => file === path)
  if (page) return page.output
  throw new SiteError(`${path} is not published.`, { remedy: 'Check its path and its front matter.' })
}

async function renderPages(
  files: Record<string, string>,
  { plugins = [], config, environment = 'test' }: SiteSetup,
  isWanted: (file: string) => boolean,
): Promise<{ url: string; output: string }[]> {
  const root = mkdtempSync(join(tmpdir(), 'edgewick-'))
  const log: Log = {
    ...consoleLog,
    info: () => {},
    error: (problem) => {
      throw new SiteError(problem.message, problem)
    },
  }
  const named = Object.entries(plugins).map(([key, setup]) => {
    const name = Array.isArray(plugins) ? `plugin-${Number(key) + 1}` : key
    return { name, file: name, setup }
  })
  let ruby: Project['ruby']
  try {
    writeFiles(root, files)
    const project = await openProject({ root, environment, overrides: config, plugins: named }, log)
    ruby = project.ruby
    const { editions, blobs } = await makeBundle(project, 'local')
    const pages = []
    for (const { site, manifest, catalogue } of withCopies(editions[0])) {
      const renderer = await LocalRenderer.open(manifest, blobs, project.plugins, log)
      for (const { id, url, document, outputPath } of catalogue.all) {
        if (outputPath === undefined || !isWanted(document.file)) continue
        const view = await renderer.visit().render(id)
        pages.push({ url: site.copyFolder ? `/${site.copyFolder}${url}` : url, output: view.page.output })
        await trigger(view, 'post_write')
      }
    }
    return pages
  } catch (error) {
    // A test runner shows only the message.
    throw error instanceof SiteError ? Object.assign(error, { message: describeProblem(toProblem(error)) }) : error
  } finally {
    ruby?.close()
    rmSync(root, { recursive: true, force: true })
  }
}

function writeFiles(root: string, files: Record<string, string>): void {
  for (const [path, text] of Object.entries(files)) {
    const target = resolve(root, `./${path}`)
    if (!isInside(root, target)) throw new SiteError(`${path} is outside the site.`, { remedy: 'Remove the "..".' })
    mkdirSync(dirname(target), { recursive: true })
    writeFileSync(target, text)
  }
}
