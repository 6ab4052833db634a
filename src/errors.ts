export interface Place {
  /** Relative to the site's source. */
  file?: string
  line?: number
}

/** A fault in the site, as plain data: it can be stored in a bundle or sent between threads. */
export interface Problem extends Place {
  message: string
  remedy?: string
  /** The includes, layouts and pages that led here, innermost first. */
  trail?: Place[]
  /** The error behind it, for `--trace`. It is not enumerable, so no stack is ever stored or served. */
  cause?: unknown
}

/** A mistake that the site's owner can mend. It is shown without a stack trace. */
export class SiteError extends Error implements Problem {
  file?: string
  line?: number
  remedy?: string
  trail: Place[]

  constructor(message: string, details: Omit<Problem, 'message'> = {}) {
    super(message, { cause: details.cause })
    this.file = details.file
    this.line = details.line
    this.remedy = details.remedy
    this.trail = [...(details.trail ?? [])]
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** Gives an error its place or, when it has one already, adds the place to its trail. */
export function locate(error: unknown, place: Place): SiteError {
  if (error instanceof RangeError && error.message.includes('call stack')) {
    return new SiteError('This is nested too deeply.', { ...place, remedy: 'Split it into smaller steps.' })
  }
  if (!(error instanceof SiteError)) return new SiteError(messageOf(error), { ...place, cause: error })
  if (error.file === undefined) return Object.assign(error, { file: place.file, line: error.line ?? place.line })
  if ((error.trail.at(-1) ?? error).file !== place.file) error.trail.push({ file: place.file, line: place.line })
  return error
}

export function toProblem(error: unknown): Problem {
  if (!(error instanceof SiteError)) return withCause({ message: messageOf(error) }, error)
  const { message, file, line, remedy, trail } = error
  return withCause({ message, file, line, remedy, trail }, error)
}

export function withCause<T extends Problem>(problem: T, cause: unknown): T {
  return Object.defineProperty(problem, 'cause', { value: cause, enumerable: false })
}

export function describePlace({ file, line }: Place): string {
  return line === undefined ? `${file}` : `${file}:${line}`
}

export function describeProblem(problem: Problem): string {
  const heading = problem.file === undefined ? problem.message : `${describePlace(problem)}: ${problem.message}`
  const trail = (problem.trail ?? []).map((place) => `from ${describePlace(place)}`)
  return [heading, ...trail, ...(problem.remedy ? [problem.remedy] : [])].join('\n  ')
}
