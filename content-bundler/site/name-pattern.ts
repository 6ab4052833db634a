/** Matches what a name with `{{ outputs }}` in it could come to be. */
export function namePattern(name: string): RegExp {
  const fixedParts = name.split(/\{\{.*?\}\}/s).map((part) => part.replace(/[^\w/]/g, '\\$&'))
  return new RegExp(`^${fixedParts.join('.*')}$`)
}
