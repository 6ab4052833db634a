export function visibleLines(text: string): string[] {
  return text
    .trimEnd()
    .split('\n')
    .map((line) => `${line.trimEnd()}\n`)
}

/** `undefined` for a text that is not JSON. The order of keys does not count, nor the length of a run of spaces. */
export function visibleJson(text: string): string[] | undefined {
  const sorted = (_: string, value: unknown): unknown => {
    if (typeof value === 'string') return value.replace(/[ \t\r\n]+/g, ' ')
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
    return Object.fromEntries(Object.entries(value).sort(([left], [right]) => (left < right ? -1 : 1)))
  }
  try {
    return JSON.stringify(JSON.parse(text), sorted, 1).split(/\n */)
  } catch {
    return undefined
  }
}
