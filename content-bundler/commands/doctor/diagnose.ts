import type { Problem } from '../../../src/errors.ts'
import { toText } from '../../../src/values/text.ts'
import { isTruthy } from '../../../src/values/types.ts'
import { type Bundle, makeBundle } from '../../bundler.ts'
import type { Project } from '../../project/project.ts'
import { attempt } from '../../site/attempt.ts'
import { folderSetting } from '../../source/config/load.ts'

/** What `jekyll doctor` fails on. The bundler logs the rest on the way. */
export async function diagnose(project: Project): Promise<Problem[]> {
  return [...inSettings(project), ...inAddresses(await makeBundle(project, 'local'))]
}

function* inSettings({ config, files }: Project): Generator<Problem> {
  const file = '_config.yml'
  const url = toText(config.url)
  if (!URL.canParse(url)) {
    const fault = url === '' ? '"url" is not set' : `"url: ${url}" is not a whole address`
    yield {
      file,
      message: `${fault}, and feeds and sitemaps need one.`,
      remedy: 'Write it as "url: https://example.org".',
    }
  }
  if (isTruthy(config.relative_permalinks)) {
    const message = '"relative_permalinks" has had no effect since Jekyll 3.'
    yield { file, message, remedy: "Remove it, and start each permalink at the site's root." }
  }
  const collections = folderSetting(config.collections_dir)
  if (collections !== '' && files.isFolder('_posts')) {
    const message = 'These posts are not read, because they are outside "collections_dir".'
    yield { file: '_posts', message, remedy: `Move them to ${collections}/_posts.` }
  }
}

function* inAddresses({ project, editions: [{ site, catalogue }] }: Bundle): Generator<Problem> {
  // Jekyll lets a page take the address of a redirect.
  const pages = catalogue.all.flatMap(({ document: { file, generated, data }, outputPath: path }) =>
    path === undefined || (generated && data.redirect) ? [] : { file, path },
  )
  const staticFiles = site.staticFiles
    .filter((file) => site.isWritten(file))
    .flatMap((file) => attempt(project.log, () => ({ file: file.file, path: file.outputPath })) ?? [])

  const taken = new Map<string, { file: string; path: string }>()
  for (const { file, path } of [...pages, ...staticFiles]) {
    const earlier = taken.get(path.toLowerCase())
    taken.set(path.toLowerCase(), { file, path })
    if (!earlier) continue
    const message =
      earlier.path === path
        ? `${earlier.file} gives ${path} too.`
        : `${path} differs only in case from ${earlier.path}, so one replaces the other on macOS and Windows.`
    yield { file, message, remedy: 'Give one of them another permalink, or remove it.' }
  }
}
