import type { WorkDoneAhead } from '../bundle/format.ts'
import type { Step } from '../chain/chain.ts'
import { isOutput } from '../chain/formats.ts'
import { ownersOf } from '../chain/hooks.ts'
import { runStep } from '../chain/run-step.ts'
import { settle } from '../suspension.ts'
import { deepCopy } from '../values/merge.ts'
import { withPayload } from './payload.ts'
import type { View } from './view.ts'

/* A page's way through its chain: the steps before the layouts make its content, and the rest its output. */

function split(steps: Step[]): [converting: Step[], finishing: Step[]] {
  const first = steps.findIndex(({ to }) => isOutput(to))
  return first === -1 ? [steps, []] : [steps.slice(0, first), steps.slice(first)]
}

export async function runSteps(steps: Step[], content: string, view: View): Promise<string> {
  let result = content
  for (const step of steps) {
    const finished = view.observer?.step(step)
    result = await runStep(step, result, view.pluginContext)
    finished?.()
  }
  return result
}

export const ownersIn = (view: View): string[] =>
  ownersOf({ collection: view.page.collection, generated: view.record.generated })

export async function trigger(view: View, event: string, ...args: unknown[]): Promise<void> {
  const { hooks } = view.site.registry
  if (hooks.has(event)) await hooks.trigger(ownersIn(view), event, view.page, ...args, view.pluginContext)
}

export async function beforeRender(view: View): Promise<void> {
  if (!view.site.registry.hooks.has('pre_render', ownersIn(view))) return
  await withPayload(view, (payload) => trigger(view, 'pre_render', payload))
}

/** Sets `page.content`, and gives the steps that are left. */
export async function convert(view: View, headStart: WorkDoneAhead['headStart']): Promise<Step[]> {
  const { page, site } = view
  await beforeRender(view)
  if (headStart) {
    page.content = (await settle(() => view.scope.decode(headStart.content))) as string
    Object.assign(page.data, deepCopy(await settle(() => view.scope.decodeAll(headStart.data))))
  }
  const steps = site.registry.chain.plan(headStart?.format ?? view.record.format).slice(headStart?.stepsDone)
  const [converting, finishing] = split(steps)
  page.content = await runSteps(converting, page.content, view)
  view.scope.viewpoint.converted = page
  await trigger(view, 'post_convert')
  view.contentForOthers = page.content
  return finishing
}

/** Sets `page.output`. */
export async function finish(view: View, steps: Step[]): Promise<void> {
  view.page.output = await runSteps(steps, view.page.content, view)
  await trigger(view, 'post_render')
}

/** Runs the chain for as long as it gives Markdown. */
export function convertToMarkdown(view: View): Promise<string> {
  const steps = view.site.registry.chain.plan(view.record.format).filter(({ to }) => to.endsWith('markdown'))
  return runSteps(steps, view.page.content, view)
}

/** An excerpt goes through the same filters as its page, with no hook and no layout. */
export function convertExcerpt(view: View, source: string): Promise<string> {
  const [converting] = split(view.site.registry.chain.plan(view.record.format))
  return runSteps(converting, source, view)
}
