/**
 * The plugins that come with Edgewick, by the name of the gem that each stands in for. The values are module names in
 * this folder, so that a Worker holds only the ones that its site uses.
 */
export const BUILTINS: Record<string, string> = {}
