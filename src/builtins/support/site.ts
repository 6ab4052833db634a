import type { SourceFile, SourcePage, SourceSite } from '../../api/index.ts'
import { isSet, textOf } from './values.ts'

/** The documents that have a page of their own. */
export function writtenDocuments(site: SourceSite): SourcePage[] {
  const isDue = ({ date }: SourcePage): boolean => isSet(site.config.future) || date <= site.time
  return [...site.collections.values()].flatMap(({ metadata, docs }) =>
    isSet(metadata.output) ? docs.filter(isDue) : [],
  )
}

/** For after their dates have changed. */
export function sortPosts({ posts }: SourceSite): void {
  posts.sort((left, right) => left.date.getTime() - right.date.getTime() || (left.path < right.path ? -1 : 1))
}

export function isMarkdown(page: SourcePage): boolean {
  return page.sourceFormat === 'markdown'
}

/** The Markdown files that have no front matter. */
export function plainMarkdownFiles({ config, staticFiles }: SourceSite): SourceFile[] {
  const extensions = new Set(
    textOf(config.markdown_ext)
      .toLowerCase()
      .split(/[\s,]+/),
  )
  return staticFiles.filter(
    ({ path, data }) => extensions.has(path.slice(path.lastIndexOf('.') + 1).toLowerCase()) && data.published !== false,
  )
}

/** Gives nothing for a theme's file. */
export function addPageFrom(site: SourceSite, { path, file }: SourceFile): SourcePage | undefined {
  const content = site.readFile(file)
  return content === undefined ? undefined : site.addPage({ path, file, content })
}

export function removeFiles(site: SourceSite, files: SourceFile[]): void {
  const unwanted = new Set(files)
  site.staticFiles = site.staticFiles.filter((file) => !unwanted.has(file))
}

/** The name without its folder and extension. */
export function stemOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).replace(/\.[^.]*$/, '')
}

/** For bundler hooks. A Worker has no environment of this kind, so what it needs goes into the configuration. */
export function environmentVariable(name: string): string | undefined {
  return process.env[name]?.replace(/\/$/, '') || undefined
}
