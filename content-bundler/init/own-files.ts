import type { SourceFiles } from '../input/source-files.ts'

/** Files that are in the source only to run Edgewick. Jekyll would publish them; Edgewick does not. */
export function ownFiles(files: SourceFiles): string[] {
  const mentionsEdgewick = (path: string): boolean => files.isFile(path) && files.text(path).includes('edgewick')
  return ['wrangler.toml', 'package.json', 'package-lock.json'].filter(mentionsEdgewick)
}
