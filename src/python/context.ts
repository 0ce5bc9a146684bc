// Decides whether an import is required, lazy, guarded or for typing, from the clauses around it.
import { getOrCreate, lazy } from '../support/collections.ts';
import { topLevel } from '../support/names.ts';
import { CONTEXTS, type Context } from '../support/terms.ts';
import * as conditions from './conditions.ts';
import type { ImportedName } from './import-statement.ts';
import { type Clause, clauseAt, lastClauseBefore } from './outline.ts';
import { lineEnd } from './strings.ts';
import { namesIn, tokenize } from './tokens.ts';

type Test = 'environment' | 'availability' | undefined;

const ASSIGNMENT = /^[ \t]*([A-Za-z_]\w*)[ \t]*(?::[^=\n]{0,80})?=(?!=)/gm;
const LEAVES = /(?:^|[:;])[ \t]*(?:return|raise|continue|(?:sys\.)?exit\(|pytest\.skip\()/m;
const IMPORT_LINE = /(?:^|:)[ \t]*(?:import|from)[ \t]+(\w+)/gm;
// Bounds on how far one import looks, so that no file takes quadratic time.
const MOST_SIBLINGS = 50;
const MOST_ASSIGNMENTS = 8;
const LONGEST_EXCERPT = 2000;

/** The context that leaves an import less needed. */
export function weaker(a: Context, b: Context): Context {
  return CONTEXTS.indexOf(a) > CONTEXTS.indexOf(b) ? a : b;
}

export class ContextReader {
  readonly #text: string;
  readonly #clauses: readonly Clause[];
  readonly #origins: () => Map<string, string>;
  readonly #assignments: () => Map<string, number[]>;
  readonly #contexts = new Map<Clause, Context>();
  readonly #tries = new Map<Clause, boolean>();
  readonly #tests = new Map<string, Test>();
  readonly #exits = new Map<Clause, ((module: string) => boolean) | undefined>();

  constructor(text: string, clauses: readonly Clause[], imports: readonly ImportedName[]) {
    this.#text = text;
    this.#clauses = clauses;
    this.#origins = lazy(() => originsOf(imports));
    this.#assignments = lazy(() => assignmentsIn(text));
  }

  /** The context of an import of `module` at `offset`, in the body of `clause`. */
  of(module: string, offset: number, clause: Clause | undefined): Context {
    const context = this.#inside(clause);
    if (context === 'guarded' || context === 'typing') return context;
    return this.#followsExit(topLevel(module), offset) ? 'guarded' : context;
  }

  /** The context that a condition with these names gives. */
  under(names: readonly string[]): Context {
    return names.some((name) => this.#test(name)) ? 'guarded' : 'lazy';
  }

  #inside(clause: Clause | undefined): Context {
    if (!clause) return 'required';
    return getOrCreate(this.#contexts, clause, () => weaker(this.#own(clause), this.#inside(clause.parent)));
  }

  #own(clause: Clause): Context {
    const first = firstOfChain(clause);
    if (first.keyword === 'if') return this.#branch(clause);
    if (first.keyword === 'try')
      return clause.keyword !== 'finally' && this.#catches(first) ? 'guarded' : 'required';
    if (clause.keyword === 'def') return 'lazy';
    const names = this.#header(clause);
    if (clause.keyword === 'async' && names[0] === 'def') return 'lazy';
    if (clause.keyword === 'match' || clause.keyword === 'case') return this.under(names);
    if (clause.keyword !== 'with') return 'required';
    const swallowed =
      names.some((name) => conditions.swallows(this.#origin(name))) && this.#namesImportError(names);
    return swallowed || names.some(conditions.wrapsOptionalImport) ? 'guarded' : 'required';
  }

  #branch(clause: Clause): Context {
    const own = this.#header(clause);
    const typing = this.#typeChecking(own);
    if (typing === true) return 'typing';
    let context =
      clause.keyword === 'else' || (typing === false && own.length === 2) ? 'required' : this.under(own);
    for (let at = clause, seen = 0; at.keyword !== 'if' && at.previous && seen < MOST_SIBLINGS; seen += 1) {
      const earlier = this.#header((at = at.previous));
      const earlierTyping = this.#typeChecking(earlier);
      if (earlierTyping === false && earlier.length === 2) return 'typing';
      if (earlierTyping !== true || earlier.length > 1) context = weaker(context, this.under(earlier));
    }
    return context;
  }

  /** True if the condition holds for type checkers alone, and false if it is `not TYPE_CHECKING`. */
  #typeChecking(names: readonly string[]): boolean | undefined {
    if (names.length === 1 && names[0] === 'False') return true;
    const at = names.findIndex((name) => conditions.isTypeChecking(this.#origin(name)));
    if (at < 0) return undefined;
    if (names[at - 1] === 'not') return false;
    return names.includes('or') ? undefined : true;
  }

  #catches(tryClause: Clause): boolean {
    return getOrCreate(this.#tries, tryClause, () =>
      handlersOf(tryClause).some((handler) => {
        const names = this.#header(handler);
        return names.length === 0 || this.#namesImportError(names);
      }),
    );
  }

  #namesImportError(names: readonly string[]): boolean {
    return names.some((name) => {
      if (conditions.catchesImportError(name)) return true;
      return this.#assigned(name).some((offset) => this.#valueAt(offset).some(conditions.catchesImportError));
    });
  }

  #test(written: string): Test {
    return getOrCreate(this.#tests, written, () => this.#testByName(written) ?? this.#testByValue(written));
  }

  #testByName(written: string): Test {
    const name = this.#origin(written);
    if (conditions.testsAvailability(name, written)) return 'availability';
    return conditions.testsEnvironment(name) ? 'environment' : undefined;
  }

  /** A variable is a flag if it holds such a test, or if the handler of a failed import sets it. */
  #testByValue(name: string): Test {
    for (const offset of this.#assigned(topLevel(name))) {
      const clause = clauseAt(this.#clauses, offset);
      const first = clause && firstOfChain(clause);
      if (first?.keyword === 'try' && this.#catches(first) && this.#importedIn(first).length > 0)
        return 'availability';
      const test = this.#valueAt(offset)
        .map((part) => this.#testByName(part))
        .find(Boolean);
      if (test) return test;
    }
    return undefined;
  }

  /** Whether an earlier statement leaves when the module is missing, which guards as well as an `if` around it. */
  #followsExit(module: string, offset: number): boolean {
    let at = lastClauseBefore(this.#clauses, offset);
    while (at?.parent && at.parent.end <= offset) at = at.parent;
    for (let seen = 0; at && seen < MOST_SIBLINGS; at = at.previous ?? at.parent, seen += 1) {
      if (at.end <= offset && this.#exitFor(at)?.(module)) return true;
    }
    return false;
  }

  /** The modules that cannot be reached past this clause unless they are there. */
  #exitFor(clause: Clause): ((module: string) => boolean) | undefined {
    if (clause.keyword !== 'if' && clause.keyword !== 'try') return undefined;
    return getOrCreate(this.#exits, clause, () => {
      const leaves = (branch: Clause): boolean => LEAVES.test(this.#excerpt(branch.colon, branch.end));
      if (clause.keyword === 'try') {
        if (!this.#catches(clause) || !handlersOf(clause).every(leaves)) return undefined;
        const modules = this.#importedIn(clause);
        return (module) => modules.includes(module);
      }
      if (!leaves(clause)) return undefined;
      const tests = this.#header(clause).map((name) => this.#test(name));
      // At module level, a version check that raises says nothing of the imports below it.
      if (tests.includes('environment') && this.#inside(clause.parent) === 'lazy') return () => true;
      const condition = this.#excerpt(clause.start, clause.colon).toLowerCase();
      return tests.includes('availability')
        ? (module) => condition.includes(module.toLowerCase())
        : undefined;
    });
  }

  #importedIn(clause: Clause): string[] {
    return [...this.#excerpt(clause.colon, clause.end).matchAll(IMPORT_LINE)].map(
      (match) => match[1] as string,
    );
  }

  #excerpt(start: number, end: number): string {
    return this.#text.slice(start, Math.min(end, start + LONGEST_EXCERPT));
  }

  #header({ start, keyword, colon }: Clause): string[] {
    const from = start + keyword.length;
    return namesIn(tokenize(this.#text, from, Math.min(colon, from + LONGEST_EXCERPT)));
  }

  #assigned(name: string): number[] {
    return this.#assignments().get(name) ?? [];
  }

  #valueAt(offset: number): string[] {
    const rest = this.#excerpt(offset, this.#text.length);
    const end = /^[ \t]*\([ \t]*\n/.test(rest) ? rest.search(/\n[ \t]*\)|$/) : lineEnd(rest, 0);
    return namesIn(tokenize(rest, 0, end));
  }

  /** The name with its first part replaced by what was imported under it. */
  #origin(name: string): string {
    const first = topLevel(name);
    const origin = this.#origins().get(first);
    return origin === undefined ? name : origin + name.slice(first.length);
  }
}

function firstOfChain(clause: Clause): Clause {
  let first = clause;
  for (let seen = 0; first.previous && /^(?:elif|else|except|finally)$/.test(first.keyword); seen += 1) {
    if (seen > MOST_SIBLINGS) return { ...first, keyword: first.keyword === 'except' ? 'try' : 'if' };
    first = first.previous;
  }
  return first;
}

function handlersOf(tryClause: Clause): Clause[] {
  const handlers: Clause[] = [];
  for (let at = tryClause.next; at?.keyword === 'except' && handlers.length < MOST_SIBLINGS; at = at.next) {
    handlers.push(at);
  }
  return handlers;
}

function originsOf(imports: readonly ImportedName[]): Map<string, string> {
  const origins = new Map<string, string>();
  for (const { module, item, alias } of imports) {
    if (item) origins.set(alias ?? item, `${module}.${item}`);
    else if (alias) origins.set(alias, module);
  }
  return origins;
}

/** Where the values start that each plain name is given. */
function assignmentsIn(text: string): Map<string, number[]> {
  const assignments = new Map<string, number[]>();
  for (const match of text.matchAll(ASSIGNMENT)) {
    const offsets = getOrCreate(assignments, match[1] as string, () => []);
    if (offsets.length < MOST_ASSIGNMENTS) offsets.push(match.index + match[0].length);
  }
  return assignments;
}
