import { readFileSync, realpathSync, statSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { decodeText } from '../../source/input/decode.ts'
import { hasFrontMatter } from '../../source/input/front-matter.ts'
import { absoluteAsStored } from '../../source/input/names.ts'
import { isInside } from '../../source/input/source-files.ts'
import type { Theme } from '../../source/themes/index.ts'

/** A file's text, or why it cannot be imported. */
export type Lookup = string | typeof MISSING | typeof OUTSIDE | typeof PAGE

export const MISSING = Symbol('missing')
export const OUTSIDE = Symbol('outside')
export const PAGE = Symbol('page')

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() === true
  } catch {
    return false
  }
}

/**
 * The files that Sass may import, as one bundle finds them. It reads the disk itself, and not through SourceFiles,
 * because load paths lead where `dev` does not watch: into `node_modules`, or out of the site.
 */
export class Partials {
  readonly source: string
  readonly loadPaths: string[]
  readonly #theme: Theme | undefined
  readonly #roots: string[]
  readonly #known = new Map<string, Lookup>()

  constructor(source: string, configuredPaths: string[], theme: Theme | undefined) {
    this.source = source
    this.#theme = theme
    // The source comes last, for the older compilers' `@import "_sass/base"`.
    this.loadPaths = [...configuredPaths, ...(theme ? [theme.files.absolute('_sass')] : []), source]
    // A link in the site does not become a way out by being named as a load path, unless a package manager made it.
    const mayLeave = (path: string): boolean => !isInside(source, path) || path.split(sep).includes('node_modules')
    const outerRoots = configuredPaths.filter(mayLeave).map((path) => realpathSync(path))
    this.#roots = [source, ...outerRoots, ...(theme ? [theme.files.root] : [])]
  }

  read(path: string): Lookup {
    const partial = this.#known.get(path) ?? this.#readNow(path)
    this.#known.set(path, partial)
    return partial
  }

  /** For messages and source maps, which must not show where this machine keeps a theme. */
  nameOf(path: string): string {
    const theme = this.#theme
    const isOfTheme = theme && isInside(theme.files.root, path) && !isInside(theme.files.root, this.source)
    const name = isOfTheme ? join(theme.name, relative(theme.files.root, path)) : relative(this.source, path)
    return name.split(sep).join('/')
  }

  #readNow(typed: string): Lookup {
    const path = isFile(typed) ? typed : absoluteAsStored(typed)
    if (!isFile(path)) return MISSING
    const real = realpathSync(path)
    if (!this.#roots.some((root) => isInside(root, real))) return OUTSIDE
    const text = decodeText(readFileSync(real))
    return hasFrontMatter(text) ? PAGE : text
  }
}
