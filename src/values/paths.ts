/** Paths inside a site always use `/`, and the engine cannot import `node:path`. */

export function basename(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1)
}

/** The folder, without a final slash; empty at the top. */
export function dirname(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')))
}

/** With its dot. A name that only starts with a dot has none. */
export function extname(path: string): string {
  const dot = path.lastIndexOf('.')
  return dot > path.lastIndexOf('/') + 1 ? path.slice(dot) : ''
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length)
}

export function joinPath(...parts: string[]): string {
  let path = ''
  for (const part of parts) path = path === '' || part === '' ? path + part : `${path}/${part}`
  return path
}

export function isHtmlExtension(extension: string): boolean {
  return /^\.(?:html|htm|xhtml)$/i.test(extension)
}
