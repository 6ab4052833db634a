import { spawnSync } from 'node:child_process'
import { appendFileSync, existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import { SiteError } from '../../../src/errors.ts'
import type { Log } from '../../../src/log.ts'
import { COMPATIBILITY_DATE } from '../../emit/worker/script/worker-script.ts'
import { OTHER_LOCKFILES, WORKFLOW_FILE, WRANGLER_FILES } from '../../source/own-files.ts'
import { dnsLabel } from '../deploy/preview-name.ts'
import { contentOf } from './content.ts'
import { COPIED_BY_JEKYLL, copyExampleSite } from './example-site.ts'
import { completePackageFile } from './package-file.ts'

const IGNORED = ['node_modules', '.edgewick', '.wrangler', '.dev.vars']
/** Leaves room for a branch's name in a preview's host. */
const LONGEST_WORKER_NAME = 36

const readIfThere = (path: string): string | undefined => (existsSync(path) ? readFileSync(path, 'utf8') : undefined)

function fromTemplate(name: string, values: Record<string, string>): string {
  const template = readFileSync(new URL(`templates/${name}`, import.meta.url), 'utf8')
  return template.replace(/<(\w+)>/g, (written, key) => values[key] ?? written)
}

/** GitHub finds workflows only at the top of a repository, and a site may be in `docs/`. */
function repositoryOf(site: string): string {
  const top = spawnSync('git', ['rev-parse', '--show-toplevel'], { cwd: site, encoding: 'utf8' }).stdout?.trim()
  return top ? realpathSync(top) : site
}

interface InitOptions {
  install: boolean
  /** Called once the files are in place, since the install may fail. */
  beforeInstall?(): void
}

/** Adds what is missing, and so can be run again. */
export function init(folder: string, { install, beforeInstall }: InitOptions, log: Log): void {
  mkdirSync(folder, { recursive: true })
  const site = realpathSync(folder)
  // First, because it alone can be refused.
  const packageText = readIfThere(join(site, 'package.json'))
  const completed = completePackageFile(site, packageText)
  const create = (path: string, text: string): void => {
    if (existsSync(path)) return
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text, { flag: 'wx' })
    log.info(`Created ${relative(site, path)}`)
  }

  const isNew = contentOf(site).length === 0
  if (isNew) {
    copyExampleSite(site)
    log.info('Started a new site')
  }

  const repository = repositoryOf(site)
  const wranglerFile = WRANGLER_FILES.find((name) => existsSync(join(site, name)))
  if (wranglerFile === undefined) {
    const values = {
      name: dnsLabel(`${basename(repository)}-${relative(repository, site)}`, LONGEST_WORKER_NAME) || 'my-site',
      date: COMPATIBILITY_DATE,
      // wrangler's watcher does not notice listed paths that appear later.
      watched: contentOf(site)
        .map((name) => JSON.stringify(name))
        .join(', '),
    }
    create(join(site, 'wrangler.toml'), fromTemplate('wrangler.toml', values))
  } else if (!readIfThere(join(site, wranglerFile))?.includes('.edgewick')) {
    const remedy = 'For plain wrangler to serve the site, move it away, run init again, and copy your settings over.'
    log.warn({ file: wranglerFile, message: 'This file is kept as it is, and does not use Edgewick.', remedy })
  }

  const workingFolder = JSON.stringify(relative(repository, site).split(sep).join('/') || '.')
  create(join(repository, WORKFLOW_FILE), fromTemplate('workflow.yml', { folder: workingFolder }))
  addIgnoredNames(join(site, '.gitignore'), log)
  if (completed !== packageText) {
    writeFileSync(join(site, 'package.json'), completed)
    log.info(`${packageText === undefined ? 'Created' : 'Added to'} package.json`)
  }
  beforeInstall?.()
  installPackages(site, install, log)
  if (!isNew) log.info(`If you also build with Jekyll, add these to "exclude" in _config.yml: ${COPIED_BY_JEKYLL}`)
  log.info('Next: "npx edgewick dev" to look at the site, and "npx edgewick deploy" to put it online.')
}

function addIgnoredNames(path: string, log: Log): void {
  const text = readIfThere(path) ?? ''
  const present = text.split('\n').map((line) => line.trim().replace(/^\/|\/$/g, ''))
  const missing = IGNORED.filter((name) => !present.includes(name))
  if (missing.length === 0) return
  const lineBreak = text.includes('\r\n') ? '\r\n' : '\n'
  appendFileSync(path, [...(/[^\n]$/.test(text) ? [''] : []), ...missing, ''].join(lineBreak))
  log.info(`${text === '' ? 'Created' : 'Added to'} .gitignore`)
}

function installPackages(site: string, isWanted: boolean, log: Log): void {
  if (!isWanted || OTHER_LOCKFILES.some((name) => existsSync(join(site, name)))) {
    log.info('Install the packages in package.json before you run wrangler.')
    return
  }
  log.info('Running "npm install"')
  const { status } = spawnSync('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd: site,
    stdio: ['ignore', 'ignore', 'inherit'],
    shell: process.platform === 'win32',
  })
  if (status !== 0) throw new SiteError('"npm install" failed.', { remedy: 'All else is in place. Run it again.' })
}
