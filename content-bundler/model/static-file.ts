import type { SourceFile } from '../../src/plugin/api.ts'
import { basename, extname } from '../../src/values/paths.ts'
import type { Time } from '../../src/values/time.ts'
import type { Hash } from '../../src/values/types.ts'
import { percentDecode } from '../../src/values/uri.ts'
import type { SourceFiles } from '../input/source-files.ts'
import type { Site } from './site.ts'
import { fillTemplate, stemOf } from './urls.ts'

/** A file that is published as it is. */
export class StaticFile implements SourceFile {
  readonly path: string
  readonly file: string
  readonly collection: string | undefined
  /** The site's folder, or the theme's. */
  readonly files: SourceFiles
  data: Hash
  readonly #site: Site

  constructor(
    site: Site,
    files: SourceFiles,
    { path, file, collection }: { path: string; file: string; collection?: string },
  ) {
    this.#site = site
    this.files = files
    this.path = path
    this.file = file
    this.collection = collection
    this.data = site.defaults.for(path, collection)
  }

  get url(): string {
    const template = this.collection && this.#site.collections.get(this.collection)?.urlTemplate
    if (!template) return this.path
    const stem = stemOf(this.path)
    const values = {
      collection: this.collection,
      path: stem.replace(`_${this.collection}`, ''),
      name: basename(stem),
      title: '',
      output_ext: '',
    }
    return fillTemplate(template, values).replace(/\/$/, '') + extname(this.path)
  }

  get outputPath(): string {
    return this.collection ? percentDecode(this.url) : this.path
  }

  get modifiedTime(): Time {
    return this.#site.zone.at(Math.floor(this.files.stat(this.file).mtimeMs))
  }

  /** As templates see it. */
  toHash(): Hash {
    const name = basename(this.path)
    const own = {
      name,
      extname: extname(name),
      basename: stemOf(name),
      path: this.path,
      collection: this.collection ?? null,
    }
    return { ...this.data, ...own, modified_time: this.modifiedTime }
  }
}
