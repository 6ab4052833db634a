import type { SourceFile } from '../../../src/api/types.ts'
import { basename, dirname, extname } from '../../../src/values/paths.ts'
import { toText } from '../../../src/values/text.ts'
import type { Time } from '../../../src/values/time.ts'
import type { Hash } from '../../../src/values/types.ts'
import { escapePath, percentDecode, percentEncode } from '../../../src/values/uri.ts'
import type { SourceFiles } from '../../source/input/source-files.ts'
import { inDomainFolder, originOf } from './domains.ts'
import { type ExtensionKeys, extensionKeysOf } from './extension-keys.ts'
import type { Site } from './site.ts'
import { belowBase, fillTemplate, stemOf } from './urls.ts'

/** Where a static file's bytes are. */
export type FileHolder = Pick<SourceFiles, 'absolute' | 'contentHash'> & {
  stat(file: string): { size: number; mtimeMs: number; ctimeMs: number }
}

/** A file that is published as it is. */
export class StaticFile implements SourceFile {
  readonly path: string
  readonly file: string
  readonly collection: string | undefined
  /** The site's folder, the theme's, or that of the files which plugins made. */
  readonly files: FileHolder
  data: Hash
  readonly #site: Site

  constructor(
    site: Site,
    files: FileHolder,
    { path, file, collection }: { path: string; file: string; collection?: string },
  ) {
    this.#site = site
    this.files = files
    this.path = path
    this.file = file
    this.collection = collection
    this.data = site.defaults.for(path, collection)
  }

  get hasDigest(): boolean {
    return toText(this.data.permalink).includes(':digest')
  }

  get extensionKeys(): ExtensionKeys {
    return extensionKeysOf(this.data, this.#site.config)
  }

  get origin(): string | undefined {
    return originOf(this.extensionKeys, this.#site.domains, this.#site.config)
  }

  get url(): string {
    const path = belowBase(this)
    const [stem, extension] = [stemOf(path, this.#site.builder), extname(path)]
    const names = { collection: this.collection ?? '', name: basename(stem), basename: basename(stem) }
    // Jekyll moves no static file by a permalink. One with a digest cannot be meant for it.
    if (this.hasDigest) {
      const digest = this.files.contentHash(this.file).slice(0, 32)
      return fillTemplate(toText(this.data.permalink), { ...names, path: dirname(path), output_ext: extension, digest })
    }
    const template = this.collection && this.#site.collections.get(this.collection)?.urlTemplate
    // Jekyll escapes nothing here, but these three would end the path or start an escape.
    if (!template) return percentEncode(path, /[#?%]/g)
    if (!this.#site.builder.treatsCollectionFilesAsStatic) {
      // Jekyll 3 takes only the folder from the permalink.
      const filled = fillTemplate(template, { ...names, path, name: '', title: '', output_ext: '' })
      return `${filled.replace(/\/[^/]*\/?$/, '')}/${escapePath(basename(path))}`
    }
    return fillTemplate(template, { ...names, path: stem, title: '', output_ext: '' }).replace(/\/$/, '') + extension
  }

  get outputPath(): string {
    return inDomainFolder(percentDecode(this.url), this.origin)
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
      basename: stemOf(name, this.#site.builder),
      path: this.path,
      collection: this.collection ?? null,
    }
    return { ...this.data, ...own, modified_time: this.modifiedTime }
  }
}
