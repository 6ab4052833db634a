import { extname } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The file of a module under `src/`: TypeScript in a checkout, JavaScript in the installed package. */
export function enginePath(module: string): string {
  return fileURLToPath(new URL(`../../src/${module}${extname(import.meta.filename)}`, import.meta.url))
}
