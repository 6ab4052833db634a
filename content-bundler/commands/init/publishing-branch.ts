import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseDocument } from 'yaml'
import { askGit } from './programs.ts'

const PAGES_BRANCH = 'gh-pages'
const USUAL_DEFAULTS = ['main', 'master']

/** The branches whose pushes start a workflow that builds with Jekyll and publishes to GitHub Pages. */
function branchesOfPagesWorkflows(repository: string): string[] {
  return globSync('.github/workflows/*.{yml,yaml}', { cwd: repository })
    .map((path) => readFileSync(join(repository, path), 'utf8'))
    .filter((text) => /jekyll/i.test(text) && /deploy-pages|gh-pages|pages-deploy/.test(text))
    .map((text) => parseDocument(text))
    .flatMap((workflow) => (workflow.errors.length > 0 ? [] : (workflow.toJS()?.on?.push?.branches ?? [])))
    .filter((name) => typeof name === 'string' && /^[\w./-]+$/.test(name))
}

/** The branch that holds the site's sources, or `undefined` for the repository's default branch. */
export function publishingBranch(site: string, repository: string): string | undefined {
  const current = askGit(site, 'branch', '--show-current')
  if (current === undefined) return undefined
  if (current === PAGES_BRANCH) return current
  const remoteDefault = askGit(site, 'symbolic-ref', '--short', 'refs/remotes/origin/HEAD')?.replace(/^origin\//, '')
  const defaults = remoteDefault ? [remoteDefault] : USUAL_DEFAULTS

  const built = branchesOfPagesWorkflows(repository)
  if (built.some((name) => defaults.includes(name))) return undefined
  if (built.length > 0) return built.includes(current) ? current : built[0]

  // A gh-pages branch may also hold built pages, which have no configuration.
  const holdsSources = (branch: string): boolean =>
    [branch, `origin/${branch}`].some((ref) => askGit(site, 'cat-file', '-e', `${ref}:./_config.yml`) !== undefined)
  return holdsSources(PAGES_BRANCH) && !defaults.some(holdsSources) ? PAGES_BRANCH : undefined
}
