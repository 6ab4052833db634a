import type { Bundle } from '../bundler.ts'

/** Runs the `site:post_write` hooks. */
export async function announceWritten({ project, editions }: Bundle): Promise<void> {
  await project.registry.hooks.trigger(['site'], 'post_write', editions[0].site)
}
