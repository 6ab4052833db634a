import { basename, dirname, extname, join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { CanonicalizeContext, Importer, ImporterResult, Syntax } from 'sass'
import { percentDecode } from '../../../src/values/uri.ts'
import { type Lookup, MISSING, type Partials } from './partials.ts'

/** Not `file:`, so that Sass never goes to the disk by itself. */
export const SCHEME = 'edgewick:'
const SYNTAXES: Record<string, Syntax> = { '.scss': 'scss', '.sass': 'indented', '.css': 'css' }

export const urlOf = (path: string): URL => new URL(pathToFileURL(path).href.replace('file:', SCHEME))
export const pathOf = (url: URL | string): string => fileURLToPath(String(url).replace(SCHEME, 'file:'))

/** The files that a path may mean by Sass's rules, in groups. The first group that has a file wins. */
function candidates(path: string, fromImport: boolean): string[][] {
  const extension = extname(path)
  const isExplicit = Object.hasOwn(SYNTAXES, extension)
  const stems = isExplicit ? [path.slice(0, -extension.length)] : [path, join(path, 'index')]
  const endings = isExplicit ? [[extension]] : [['.sass', '.scss'], ['.css']]
  const withPartial = (file: string): string[] => [join(dirname(file), `_${basename(file)}`), file]
  return stems
    .flatMap((stem) => (fromImport ? [`${stem}.import`, stem] : [stem]))
    .flatMap((stem) => endings.map((group) => group.flatMap((ending) => withPartial(stem + ending))))
}

/**
 * Finds the imports of one compile. It passes over files with front matter, which Sass could not parse, so that
 * `assets/main.scss` can import `_sass/main.scss` as "main".
 */
export class PartialImporter implements Importer<'sync'> {
  /** Every path that was tried. The compile's result holds for as long as these stay the same. */
  readonly tried = new Map<string, Lookup>()
  /** By URL. A repair changes the text here, and the next attempt loads that. */
  readonly loaded = new Map<string, ImporterResult>()
  /** A file that the latest import could have meant, but may not load. */
  passedOver: string | undefined
  readonly #partials: Partials
  readonly #prepare: (text: string) => string

  constructor(partials: Partials, prepare = (text: string): string => text) {
    this.#prepare = prepare
    this.#partials = partials
  }

  // Sass calls these two without their object.
  readonly canonicalize = (url: string, { fromImport }: CanonicalizeContext): URL | null => {
    // Sass asks first with the URL resolved against the importing file, and then as it was written.
    const isResolved = url.startsWith(SCHEME)
    if (isResolved) this.passedOver = undefined
    const paths = isResolved
      ? [pathOf(url)]
      : this.#partials.loadPaths.map((folder) => resolve(folder, percentDecode(url)))
    for (const group of paths.flatMap((path) => candidates(path, fromImport))) {
      const [found, ...others] = group.filter((path) => this.#canLoad(path))
      if (found === undefined) continue
      if (others.length === 0) return urlOf(found)
      throw new Error(`The import could mean ${[found, ...others].map((path) => basename(path)).join(' or ')}.`)
    }
    return null
  }

  readonly load = (url: URL): ImporterResult => {
    const known = this.loaded.get(String(url))
    if (known) return known
    const path = pathOf(url)
    const [text, syntax] = [this.tried.get(path) as string, SYNTAXES[extname(path)] as Syntax]
    const file = { contents: syntax === 'css' ? text : this.#prepare(text), syntax, sourceMapUrl: url }
    this.loaded.set(String(url), file)
    return file
  }

  #canLoad(path: string): boolean {
    const partial = this.#partials.read(path)
    this.tried.set(path, partial)
    if (typeof partial !== 'string' && partial !== MISSING) this.passedOver = path
    return typeof partial === 'string'
  }
}
