import { choice, ESCAPE, mostly } from '../parts.ts'
import { type Step, scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

/** Prism's grammar leaves plain scalars without a token, and they are most of what Rouge colours. */
export function yaml(): Lexer {
  const eachLine = mostly('', [/\S.*/, 's'])
  const blockScalar = scanner([[/^([|>][-+\d]*)([ \t]*)(#.*)?([\s\S]*)/, ['pi', '', 'c1', eachLine]]])
  const quoted = (kind: string, ...steps: Step[]): Lexer =>
    mostly('s', [/^["']/, kind], ...steps, [/\n\s*/, ''], [/ +/, 'nv'])
  const plain = mostly('s', [/(?<!\S)(?:true|false|null)\b/, 'no'], [/(?<!\S)\d+(?:\.\d+)?$/, 'm'])
  const shared: Step[] = [
    [/#.*/, 'c1'],
    [/"(?:\\[\s\S]|[^"\\])*"?/, quoted('s2', ESCAPE)],
    [/'[^']*'?/, quoted('s1')],
    [/&[\w-]+/, 'nl'],
    [/\*[\w-]+/, 'nv'],
    [/![\w!/:.-]*/, 'kt'],
    [/[[{]/, 'pi', 'flow'],
  ]
  return scanner(
    [
      [/^(?:---|\.\.\.)(?!\S)/m, 'nn'],
      [/^%.*/m, 'nt'],
      [/[-?:](?!\S)/, 'pi'],
      // The scalar's lines are those that are indented further than its key.
      [/[|>](?<=^( *(?:- +)?(?=\S))[^\n]{0,200})[-+\d]*[ \t]*(?:#.*)?(?=\n)(?:\n+\1 +.*)*/m, blockScalar],
      ...shared,
      [
        /(?<!\S)([^\s:#](?:[^\n:#]|:(?=\S)|(?<=\S)#){0,200})(:)(?!\S)/,
        [choice([[/^[\w<.$/][\w <./()+@-]*$/, 'na']], 's'), 'pi'],
      ],
      [/\S(?:\S|[ \t]+(?=[^\s#]))*/, plain],
    ],
    {
      flow: [
        [/[\]}]/, 'pi', '..'],
        [/[,:?]/, 'pi'],
        ...shared,
        [/[^\s,:?[\]{}](?:[^\s,:?[\]{}]| +(?=[^\s,:?[\]{}#]))*/, 'nv'],
      ],
    },
  )
}
