import { setFlagsFromString } from 'node:v8'
import { type Bundle, makeBundle } from '../../bundler.ts'
import type { Project } from '../../project/project.ts'

/** Makes the bundle for a deployed Worker, and saves the work that the next one can use. */
export async function makeStoreBundle(project: Project): Promise<Bundle> {
  // Left alone, V8 lets the heap grow to four times what is in use.
  setFlagsFromString('--heap-growing-percent=30')
  try {
    return await makeBundle(project, 'store')
  } finally {
    project.keptWork?.close()
  }
}
