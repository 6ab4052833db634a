import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { findPackageJSON } from 'node:module'
import { join } from 'node:path'

/** Relative to this file. They hold all the code whose results are kept. */
const FOLDERS = ['../../../src', '../sass']
const LIBRARIES = [
  'character-entities-html4',
  'entities',
  'marked',
  'refractor',
  'sass',
  'sass-1.77',
  'color-name',
  'postcss',
  'postcss-value-parser',
  'source-map-js',
]

/** Changes whenever Markdown or Sass could give another result. A version number would not: a checkout keeps its own. */
export function engineFingerprint(): string {
  const code = FOLDERS.flatMap((folder) =>
    readdirSync(join(import.meta.dirname, folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name))
      .sort(),
  )
  const manifests = LIBRARIES.flatMap((name) => findPackageJSON(name, import.meta.url) ?? [])
  const digest = createHash('sha256').update(process.version)
  for (const file of [...code, ...manifests]) digest.update(readFileSync(file))
  return digest.digest('base64url')
}
