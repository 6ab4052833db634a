import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseDocument } from 'yaml'
import type { Log } from '../../../src/log.ts'
import { PNPM_SETTINGS } from '../../source/own-files.ts'
import { textOrNothing } from '../../source/themes/site-gems.ts'
import { OWN_MANIFEST } from './own-package.ts'

export interface PackageManager {
  name: string
  lockfiles: string[]
  /** Installs, and brings the lockfile up to date. */
  install: string
  /** The workflow's steps, which install exactly what the lockfile says. */
  steps: string[]
}

const NPM: PackageManager = {
  name: 'npm',
  lockfiles: ['package-lock.json'],
  install: 'npm install --no-audit --no-fund',
  steps: ['run: npm ci'],
}
const OTHERS: PackageManager[] = [
  {
    name: 'pnpm',
    lockfiles: ['pnpm-lock.yaml'],
    install: 'pnpm install --no-frozen-lockfile',
    steps: ['run: corepack enable', 'run: pnpm install --frozen-lockfile'],
  },
  {
    name: 'yarn',
    lockfiles: ['yarn.lock'],
    install: 'yarn install',
    // Yarn 1 knows only this name of the flag, and later versions still take it.
    steps: ['run: corepack enable', 'run: yarn install --frozen-lockfile'],
  },
  {
    name: 'bun',
    lockfiles: ['bun.lock', 'bun.lockb'],
    install: 'bun install',
    steps: ['uses: oven-sh/setup-bun@v2', 'run: bun install --frozen-lockfile'],
  },
]

/** `declared` is package.json's "packageManager", such as "pnpm@10.1.0". */
export function packageManagerOf(site: string, declared = ''): PackageManager {
  return (
    [NPM, ...OTHERS].find(({ name }) => declared.startsWith(`${name}@`)) ??
    OTHERS.find(({ lockfiles }) => lockfiles.some((name) => existsSync(join(site, name)))) ??
    NPM
  )
}

/** Gives a package manager the settings that it needs outside package.json. */
export function preparePackageManager(site: string, { name }: PackageManager, log: Log): void {
  if (name === 'pnpm') allowBuildsInPnpm(join(site, PNPM_SETTINGS), log)
  const isModernYarn = name === 'yarn' && textOrNothing(join(site, 'yarn.lock')).includes('__metadata:')
  if (isModernYarn && !/^nodeLinker: *["']?(?:node-modules|pnpm)/m.test(textOrNothing(join(site, '.yarnrc.yml')))) {
    const remedy = 'Write "nodeLinker: node-modules" here, and run "yarn install".'
    log.warn({ file: '.yarnrc.yml', message: 'Edgewick and wrangler need a node_modules folder.', remedy })
  }
}

/** pnpm fails an install while a package has a script that is neither allowed nor denied. */
function allowBuildsInPnpm(path: string, log: Log): void {
  const settings = parseDocument(existsSync(path) ? readFileSync(path, 'utf8') : '# For edgewick.\npackages: []\n')
  const { node, ...wanted } = OWN_MANIFEST.allowScripts
  const undecided = Object.keys(wanted).filter((name) => typeof settings.getIn(['allowBuilds', name]) !== 'boolean')
  if (undecided.length === 0 || settings.errors.length > 0) return
  for (const name of undecided) settings.setIn(['allowBuilds', name], wanted[name])
  writeFileSync(path, String(settings))
  log.info(`Added to ${PNPM_SETTINGS}`)
}
