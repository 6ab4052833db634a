import { type Construct, token } from '../tokens.ts'

/** Two spaces or two backslashes at the end of a line. */
export const lineBreak: Construct = {
  type: 'lineBreak',
  leads: ' \\',
  start: /(?: {2}|\\\\)\n/y,
  read(run) {
    run.at += 2
    return token('lineBreak')
  },
  write: () => '<br />',
}
