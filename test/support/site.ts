import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { makeBundle } from '../../content-bundler/bundler.ts'
import { buildSite } from '../../content-bundler/emit/static/build.ts'
import { openProject } from '../../content-bundler/project/project.ts'
import { describeProblem } from '../../src/errors.ts'

export const CHECKOUT = join(import.meta.dirname, '../..')

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'edgewick-test-')))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

// No test downloads a theme from the real hosts, or shares the user's cache.
Object.assign(process.env, {
  EDGEWICK_RUBYGEMS_URL: 'http://127.0.0.1:1',
  EDGEWICK_GITHUB_URL: 'http://127.0.0.1:1',
  EDGEWICK_CACHE_DIR: join(scratch, 'cache'),
})

export function temporaryFolder() {
  return mkdtempSync(join(scratch, 'folder-'))
}

/** Writes `{ path: content }` into a folder, by default a new one. */
export function writeSite(files, root = temporaryFolder()) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), content)
  }
  return root
}

/** `{ path: text }` for each file below a folder. */
export function readFolder(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
  const paths = entries.map((entry) => join(entry.parentPath, entry.name)).sort()
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, 'utf8')]))
}

/** A file with front matter. JSON is YAML too. */
export function page(content, data = {}) {
  return `---\n${JSON.stringify(data)}\n---\n${content}`
}

/** A log that keeps what it is told, each thing once. */
export function recordingLog() {
  const lines = { infos: [], warnings: [], errors: [] }
  const into = (list) => (text) => void (list.includes(text) || list.push(text))
  return {
    ...lines,
    debug: () => {},
    info: into(lines.infos),
    warn: (problem) => into(lines.warnings)(describeProblem(problem)),
    error: (problem) => into(lines.errors)(describeProblem(problem)),
  }
}

/** `site` is a folder or `{ path: content }`. `overrides` are laid over its configuration. */
export function open(site, { environment = 'production', overrides = {}, configFiles, log = recordingLog() } = {}) {
  return openProject(
    { root: typeof site === 'string' ? site : writeSite(site), environment, overrides, configFiles },
    log,
  )
}

/** Runs `edgewick build` in this process. Gives `{ files, infos, warnings, errors }`. */
export async function build(site, { inOneThread, destination = temporaryFolder(), ...options } = {}) {
  const log = recordingLog()
  const project = await open(site, { ...options, log, overrides: { ...options.overrides, destination } })
  await buildSite(await makeBundle(project, 'local'), { inOneThread })
  return { files: readFolder(destination), infos: log.infos, warnings: log.warnings, errors: log.errors }
}
