import type { Command } from 'commander'

/* Jekyll reads its command line more loosely than commander does, and scripts lean on that. */

/** Turns `--trace build` into `build --trace`. */
export function commandFirst(words: string[], names: string[]): string[] {
  const [first = ''] = words
  if (!first.startsWith('-') || /^(?:-h|--help|-v|--version)$/.test(first)) return words
  const at = words.findIndex((word) => names.includes(word))
  return at === -1 ? words : [words[at] as string, ...words.toSpliced(at, 1)]
}

/** A long flag may have `-` for `_` or the reverse, and may be cut short: `--limit-posts`, `--draft`. */
export function respell(words: string[], { options }: Command): string[] {
  const dashed = (name: string): string => name.replaceAll('_', '-')
  const longs = options.flatMap(({ long }) => long ?? [])
  const inFull = (written: string): string => {
    const candidates = longs.filter((long) => dashed(long).startsWith(dashed(written)))
    const [shortest = written] = candidates.sort((left, right) => left.length - right.length)
    // As `--live` means `--livereload`, although `--livereload-port` starts with it too.
    return candidates.every((long) => long.startsWith(shortest)) ? shortest : written
  }

  const respelt: string[] = []
  for (const word of words) {
    const isValue = options.some(
      ({ long, short, required }) => required && [long, short].includes(respelt.at(-1) ?? ''),
    )
    respelt.push(isValue || respelt.includes('--') ? word : word.replace(/^--[\w-]+/, inFull))
  }
  return respelt
}
