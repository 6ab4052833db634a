/** A format is `type` or `type.subtype`. A file with no extension has the empty type. */

export function typeOf(format: string): string {
  const dot = format.indexOf('.')
  return dot === -1 ? format : format.slice(0, dot)
}

export function subtypeOf(format: string): string | undefined {
  const dot = format.indexOf('.')
  return dot === -1 ? undefined : format.slice(dot + 1)
}

export function isOutput(format: string): boolean {
  return format.startsWith('output.')
}

export interface Conversion {
  from: string
  to: string
}

/** The format that a filter gives for this input, or `undefined` if it does not take it. */
export function resultOf({ from, to }: Conversion, format: string): string | undefined {
  if (from === '*') {
    if (isOutput(format)) return undefined
    return subtypeOf(to) === undefined ? `${to}.${typeOf(format)}` : to
  }
  if (from !== format && from !== typeOf(format)) return undefined
  if (to === '*') return subtypeOf(format)
  if (to === from) return format
  return to === 'output' ? `output.${typeOf(format)}` : to
}
