import { servesMarkdown } from '../../src/render/markdown-form.ts'
import type { Project } from './project.ts'

/** What the site does that only a Worker can, each with its plugin. */
export function requestTimeFeatures({ registry, config }: Project): string[] {
  const ofPlugins = [...registry.registrations].flatMap(([{ name, file }, { requestTimeWork }]) =>
    requestTimeWork.map((what) => `${what} (${file ?? name})`),
  )
  return [...ofPlugins, ...(servesMarkdown(config) ? ['Markdown responses (edgewick.markdown_responses)'] : [])]
}

export const hasResponseHooks = ({ registry }: Project): boolean => registry.hooks.has('response', ['requests'])
