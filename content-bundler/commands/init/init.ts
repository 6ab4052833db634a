import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import { SiteError } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { COMPATIBILITY_DATE } from '../../emit/worker/script/worker-script.ts'
import { PACKAGE_FOLDER, WORKFLOW_FILE, wranglerFileIn } from '../../source/own-files.ts'
import { dnsLabel } from '../deploy/preview-name.ts'
import { contentOf } from './content.ts'
import { copiedByJekyll, copyExampleSite } from './example-site.ts'
import { completeGitignore } from './ignored-files.ts'
import { settleOwnSource, withSlashes } from './own-package.ts'
import { completePackageFile, edgewickIn, NEW_PACKAGE_FILE, parsePackageFile } from './package-file.ts'
import { type PackageManager, packageManagerOf, preparePackageManager } from './package-manager.ts'
import { askGit, runIn } from './programs.ts'
import { publishingBranch } from './publishing-branch.ts'
import { fromTemplate } from './template.ts'
import { workflowFor } from './workflow.ts'

/** Leaves room for a branch's name in a preview's host. */
const LONGEST_WORKER_NAME = 36

interface InitOptions {
  install: boolean
  /** Called once the files are in place, since the install may fail. */
  beforeInstall?(): void
}

/** Adds what is missing, and so can be run again. */
export function init(folder: string, { install, beforeInstall }: InitOptions, log: Log): void {
  mkdirSync(folder, { recursive: true })
  const site = realpathSync(folder)
  // GitHub finds workflows only at the top of a repository, and a site may be in `docs/`.
  const repository = realpathSync(askGit(site, 'rev-parse', '--show-toplevel') ?? site)
  // First, because these alone can be refused.
  const packagePath = join(site, 'package.json')
  const packageText = existsSync(packagePath) ? readFileSync(packagePath, 'utf8') : NEW_PACKAGE_FILE
  const packageFile = parsePackageFile(packageText)
  const edgewick = settleOwnSource(site, edgewickIn(packageFile), install, log)

  const manager = packageManagerOf(site, packageFile.packageManager)
  const completed = completePackageFile(packageText, edgewick, manager.name === 'npm')
  if (completed !== packageText) {
    log.info(`${existsSync(packagePath) ? 'Added to' : 'Created'} package.json`)
    writeFileSync(packagePath, completed)
  }
  const isNew = contentOf(site).length === 0
  if (isNew) {
    copyExampleSite(site, manager.lockfiles)
    log.info('Started a new site')
  }
  preparePackageManager(site, manager, log)
  addWranglerFile(site, repository, log)
  addWorkflow(site, repository, manager, log)
  const archive = edgewick.includes(PACKAGE_FOLDER) ? [PACKAGE_FOLDER, edgewick.replace(/^file:(?:\.\/)?/, '')] : []
  const workflow = site === repository ? ['.github', WORKFLOW_FILE] : []
  completeGitignore(site, ['package.json', 'wrangler.toml', ...manager.lockfiles, ...archive, ...workflow], log)

  beforeInstall?.()
  if (!install || !installPackages(site, manager, log))
    log.info(`Run "${manager.name} install" before you run wrangler.`)
  if (!isNew)
    log.info(
      `If you also build with Jekyll, add these to "exclude" in _config.yml: ${copiedByJekyll(manager.lockfiles)}`,
    )
  log.info('Next: "npx edgewick dev" to look at the site, and "npx edgewick deploy" to put it online.')
}

function addWranglerFile(site: string, repository: string, log: Log): void {
  const present = wranglerFileIn(site)
  if (present === undefined) {
    const values = {
      name: dnsLabel(`${basename(repository)}-${relative(repository, site)}`, LONGEST_WORKER_NAME) || 'my-site',
      date: COMPATIBILITY_DATE,
      // wrangler's watcher does not notice listed paths that appear later.
      watched: contentOf(site)
        .map((name) => JSON.stringify(name))
        .join(', '),
    }
    writeFileSync(join(site, 'wrangler.toml'), fromTemplate('wrangler.toml', values), { flag: 'wx' })
    log.info('Created wrangler.toml')
  } else if (!readFileSync(join(site, present), 'utf8').includes('.edgewick')) {
    const remedy = 'For plain wrangler to serve the site, move it away, run init again, and copy your settings over.'
    log.warn({ file: present, message: 'This file is kept as it is, and does not use Edgewick.', remedy })
  }
}

function addWorkflow(site: string, repository: string, manager: PackageManager, log: Log): void {
  const path = join(repository, WORKFLOW_FILE)
  if (existsSync(path)) return
  const branch = publishingBranch(site, repository)
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, workflowFor(withSlashes(relative(repository, site)), branch, manager), { flag: 'wx' })
  log.info(`Created ${relative(site, path)}, which deploys from ${branch ?? 'the default branch'}`)
}

/** Tells whether the package manager is there. */
function installPackages(site: string, { name, install }: PackageManager, log: Log): boolean {
  log.info(`Running "${name} install"`)
  const outcome = runIn(site, install)
  if (outcome === 'failed')
    throw new SiteError(`"${name} install" failed.`, { remedy: 'All else is in place. Run it again.' })
  return outcome === 'done'
}
