import { downcase, SPACES } from '../../values/strings.ts'

/** Labels match whatever their case and spacing. */
export function linkLabel(text: string): string {
  return downcase(text.replace(SPACES, ' '))
}
