import type { Data } from '../../../src/api/types.ts'
import { Context } from '../../../src/liquid/context.ts'
import { renderToText } from '../../../src/liquid/template.ts'
import { TagHost } from '../../../src/plugin/tag-host.ts'
import { fork } from '../../../src/plugin/tags/fork.ts'
import { DocumentDrop } from '../../../src/site/document-drop.ts'
import { settle } from '../../../src/suspension.ts'
import { toPlainHash } from '../../../src/values/types.ts'
import { applyChanges, type HashChanges } from './told-hash.ts'

/** What Ruby has done to a render. */
export interface RenderChanges {
  data?: HashChanges
  assigns?: HashChanges
  globals?: HashChanges
  texts?: { content?: string; output?: string }
}

export interface LiquidRequest {
  kind: 'template' | 'expression' | 'pipeline'
  source: string
  /** Where a block's body starts, in the file that its tag is in. */
  line?: number | null
  /** Laid over the variables of the place that Ruby was called from. */
  locals?: Data
  /** All the variables, for a template that stands alone. */
  variables?: Data
}

type Place = 'locals' | 'assigns' | 'globals'
const PLACES: Record<string, Place[]> = {
  any: ['locals', 'assigns', 'globals'],
  assigned: ['assigns'],
  globals: ['globals'],
}
/** Layouts get these as if they were assigned. */
const FROM_LAYOUTS = ['content', 'layout']

/** The variables that Ruby has set in each render, by their place and name. */
const fromRuby = new WeakMap<object, Map<string, unknown>>()

function setVariables(context: Context, place: Place, variables: unknown): void {
  const own = fromRuby.get(context.host) ?? new Map()
  fromRuby.set(context.host, own)
  for (const [name, value] of Object.entries(toPlainHash(variables))) {
    context[place].set(name, value)
    if (typeof value === 'object') own.set(`${place} ${name}`, value)
  }
}

export function applyRenderChanges(context: Context, { data, assigns, globals, texts }: RenderChanges = {}): void {
  const { page } = TagHost.of(context)
  if (data) applyChanges(page.data, data)
  Object.assign(page, texts)
  setVariables(context, 'assigns', assigns?.set)
  setVariables(context, 'globals', globals?.set)
}

/** A variable's value or, if Ruby has the original, only where that is. */
export function findVariable(context: Context, name: string, among: string): [place: string | null, value?: unknown] {
  const places = PLACES[among === 'globals' && FROM_LAYOUTS.includes(name) ? 'any' : among] ?? []
  const place = places.find((candidate) => context[candidate].get(name) !== undefined)
  const value = place && context[place].get(name)
  if (value === null || value === undefined) return [null]
  if (value instanceof DocumentDrop && value === context.globals.get('page')) return ['page']
  return fromRuby.get(context.host)?.get(`${place} ${name}`) === value ? [place ?? null] : [null, value]
}

export function runLiquid(around: Context, request: LiquidRequest, file: string | undefined): Promise<unknown> {
  const host = TagHost.of(around)
  const { kind, source, line, locals, variables } = request
  const context = variables ? new Context(host, new Map(Object.entries(toPlainHash(variables)))) : fork(around)
  setVariables(context, 'locals', locals)
  if (kind === 'template') return renderToText(host.scope.caches.template(source, line ? { file, line } : {}), context)
  const evaluate = host.languages.liquid.parser('', {})[kind](source)
  return settle(() => evaluate(context))
}
