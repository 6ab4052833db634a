import { mostly } from '../parts.ts'
import { type Step, scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

const KEYWORDS = 'if fi else while do done for then return function select continue until esac elif in'

/** The shell's own commands, GNU coreutils, and a few more. */
const COMMANDS = `alias bg bind break builtin caller cd command compgen complete declare dirs disown enable eval exec exit
  export false fc fg getopts hash help history jobs let local logout mapfile popd pushd pwd read readonly set shift shopt
  source suspend test time times trap true type typeset ulimit umask unalias unset wait arch awk base32 base64 basename
  cat chcon chgrp chmod chown chroot cksum comm cp csplit cut date dd df dir dircolors dirname du echo env expand expr
  factor fmt fold grep groups gunzip gzip head hostid hostname id install join kill link ln logname ls md5sum mkdir mkfifo mknod
  mktemp mv nice nl nohup nproc numfmt od paste pathchk pinky pr printenv printf ptx readlink realpath rm rmdir runcon
  sed seq sha1sum sha224sum sha256sum sha384sum sha512sum shred shuf sleep sort split stat stdbuf stty sudo sum sync tac
  tail tar tee timeout touch tr truncate tsort tty uname unexpand uniq unlink uptime users vdir wc who whoami yes`

const VARIABLE: Step = [/\$#?(?:\w+|[^\n({"])/, 'nv']

/** Prism's grammar colours every well-known program and no option, which is the reverse of Rouge. */
export function shell(): Lexer {
  const anyOf = (list: string): string => list.split(/\s+/).join('|')
  const expansions: Step[] = [
    [/\\.?/, 'se'],
    [/\$\(\(/, 'k', 'arithmetic'],
    [/\$\(/, 'si', 'substitution'],
    [/\$\{#?/, 'k', 'parameter'],
    [/`/, 'sb', 'backticks'],
    VARIABLE,
  ]
  const strings: Step[] = [
    [/\$'(?:\\[\s\S]|[^'\\])*'?/, mostly('s1', [/\\[\s\S]/, 'se'])],
    [/'[^']*'?/, 's1'],
    [/\$?"/, 's2', 'string'],
  ]
  const heredoc = mostly(
    'sh',
    [/^(<<-?)(\s*)(["']?)(\w+)(["']?)/, ['o', '', 'sh', 'no', 'sh']],
    [/^[ \t]*\w+\n?(?![\s\S])/m, 'no'],
    [/\\./, 'se'],
    VARIABLE,
  )
  const code: Step[] = [
    [/#.*/, 'c'],
    [new RegExp(String.raw`\b(?:${anyOf(KEYWORDS)})\s*\b`), 'k'],
    [/\bcase\b/, 'k', 'case'],
    [new RegExp(String.raw`\b(?:${anyOf(COMMANDS)})\s*\b(?![.-])`), 'nb'],
    [/\b(\w+)(=)/, ['nv', 'o']],
    [/[[\]{}()!=>]|&&|\|\||<<</, 'o'],
    [/<<-?\s*(["']?)(\w+)\1.*\n(?:.*\n)*?[ \t]*\2$\n?/m, heredoc],
    ...strings,
    ...expansions,
    [/\$$/m, 'err'],
    [/\*/, 'k'],
    [/\.(?=\s)/, 'nb'],
    [/;/, 'p'],
    [/--?[\w-]+/, 'nt'],
    // The rest of a word is plain, whatever is in it.
    [/[^=*\s{}()$"'`;\\<]+/, ''],
  ]
  return scanner(code, {
    string: { between: 's2', steps: [[/"/, 's2', '..'], ...expansions] },
    backticks: [[/`/, 'sb', '..'], ...code],
    substitution: [[/\)/, 'si', '..'], [/\(/, 'o', 'subshell'], ...code],
    subshell: [[/\)/, 'o', '..'], [/\(/, 'o', 'subshell'], ...code],
    parameter: [
      [/\}/, 'k', '..'],
      [/:[-=?+]/, 'k'],
      [/(?<=\{#?|:[-=?+])\w+/y, 'nv'],
      ...strings,
      ...expansions,
      [/[^}"'`$:\\]+|:/, 'p'],
    ],
    arithmetic: [[/\)\)/, 'k', '..'], [/[-+*/%^|&!<>=]/, 'o'], [/\d+(?:#\w+)?/, 'm'], ...code],
    case: [[/\besac\b/, 'k', '..'], [/\|/, 'p'], [/\)/, 'p', 'branch'], ...code],
    branch: [[/;;/, 'p', '..'], [/(?=\besac\b)/, '', '..'], ...code],
  })
}
