/** An inline `# importgate: ignore[…]` or `# deptry: ignore[…]`. No codes means every rule. */
export interface IgnoreComment {
  tool: 'importgate' | 'deptry';
  codes: string[];
}

const IGNORE = /#[ \t]*(importgate|deptry):[ \t]*ignore\b(?:[ \t]*\[([^\]\n#]*)\])?/g;

/** Finds the ignores in comment text. */
export function readIgnoreComments(text: string): IgnoreComment[] {
  if (!text.includes('ignore')) return [];
  return [...text.matchAll(IGNORE)].map(([, tool, codes = '']) => ({
    tool: tool as IgnoreComment['tool'],
    codes: codes.split(/[\s,]+/).filter(Boolean),
  }));
}
