import { choice, NAME, words } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

const TYPES =
  /\b(?:year|bool|double|enum|precision|unsigned|varying|varbinary|nchar|(?:tiny|medium|long)(?:text|blob)|mediumint|bigint|binary|bit|blob|boolean|char|character|date|datetime|dec|decimal|float|int|integer|numeric|real|serial|smallint|text|time|timestamp|tinyint|varchar)\b/i
const KEYWORDS =
  /\b(?:and|or|not|in|is|like|ilike|between|true|false|null|count|sum|avg|min|max|cast|lower|upper|length|trim|c|abs|at|both|cache|cascade|class|comment|extract|position|role|source|only|version|before|substring)\b/i
const NAMES =
  /\b(?:date|status|value|use|tables|databases|auto_increment|engine|over|partition|columns|hash|action|coalesce|file|hour|merge|if|innodb|charset)\b/i

export function sql(grammar: Grammar): Lexer {
  return scanner([
    [/--.*|\/\*[\s\S]*?\*\//, choice([[/^-/, 'c1']], 'cm')],
    [/'(?:''|\\.|[^'\\])*'/, 's1'],
    [/"(?:""|[^"])*"|`[^`]*`/, 'nv'],
    [
      NAME,
      words(
        {},
        [
          [TYPES, 'nb'],
          [NAMES, 'n'],
          [KEYWORDS, 'k'],
          [grammar.keyword, 'k'],
        ],
        'n',
      ),
    ],
    [/\d+/, 'mi'],
    [/[+*/<>=~!@#%&|?^-]/, 'o'],
    [/[;:()[\]{},.]/, 'p'],
  ])
}
