// Tells the packages whose symbols are used by code that can run from those that are only imported.
import { loadParser, type PythonParser } from '../python/parser.ts';
import { readSource } from '../python/source.ts';
import type { ModuleSpace, Target } from '../python/symbols/link-types.ts';
import { Linker } from '../python/symbols/link.ts';
import { readSymbols } from '../python/symbols/read.ts';
import type { Definition, ModuleSymbols, Reference, Site } from '../python/symbols/types.ts';
import { getOrCreate, groupBy } from '../support/collections.ts';
import type { OnProgress } from '../support/terms.ts';
import type { Entry } from './entry-points.ts';
import type { Exploration } from './explore.ts';
import { absoluteName, type ModuleTable } from './modules.ts';
import type { ReadModule, Search } from './search.ts';
import type { Module } from './types.ts';

/** A top-level function or class. Without one, the code that runs when the module is imported. */
type Code = [module: Module, definition?: Definition];

interface Parsed {
  symbols: ModuleSymbols;
  /** The references of the code that has not been visited yet. */
  unvisited: Map<Definition | undefined, Reference[]>;
}

/** The names of the reachable packages that are referenced. */
export async function referencedPackages(
  { table, search, entries, read }: Exploration,
  onProgress: OnProgress | undefined,
): Promise<Set<string>> {
  return new References(table, search, read, await loadParser()).run(entries, onProgress);
}

/** A full parse is slow, so it is kept to the modules from which an undecided package can be imported. */
class References implements ModuleSpace<Module> {
  readonly #table: ModuleTable;
  readonly #search: Search;
  readonly #read: ReadModule;
  readonly #parser: PythonParser;
  readonly #linker: Linker<Module> = new Linker(this);
  readonly #parsed = new Map<Module, Promise<Parsed | undefined>>();
  readonly #importers = new Map<Module, Module[]>();
  readonly #undecided: Set<string>;
  readonly #called: Code[] = [];
  /** The modules that lead to an undecided package, the nearest first. */
  #relevant = new Set<Module>();

  constructor(table: ModuleTable, search: Search, read: ReadModule, parser: PythonParser) {
    [this.#table, this.#search, this.#read, this.#parser] = [table, search, read, parser];
    this.#undecided = new Set([...search.loaded.keys()].flatMap(({ library }) => library?.name ?? []));
    for (const [module, { loads }] of search.loaded) {
      for (const target of loads) getOrCreate(this.#importers, target, () => []).push(module);
    }
  }

  async run(entries: Entry[], onProgress: OnProgress | undefined): Promise<Set<string>> {
    const reachable = [...this.#undecided];
    const progress = (done: number): void =>
      onProgress?.({ step: 'Following names', done, total: reachable.length });
    for (const { library } of this.#search.handedOver) this.#undecided.delete(library?.name ?? '');
    this.#findRelevant();
    for (const { module, attributes } of entries) {
      if (attributes) this.#use(undefined, await this.#linker.resolvePath(module, attributes));
    }
    // Every loaded module's body runs. Those beside a package come first, since they often settle it.
    const bodies = [...this.#relevant].map((module): Code => [module]).reverse();
    for (let code; this.#undecided.size > 0 && (code = this.#called.pop() ?? bodies.pop());) {
      const before = this.#undecided.size;
      if (this.#relevant.has(code[0])) await this.#visit(code);
      if (this.#undecided.size === before) continue;
      this.#findRelevant();
      progress(reachable.length - this.#undecided.size);
    }
    progress(reachable.length);
    return new Set(reachable.filter((name) => !this.#undecided.has(name)));
  }

  #findRelevant(): void {
    const relevant = new Set<Module>();
    for (const [target, importers] of this.#importers) {
      if (!this.#isUndecided(target)) continue;
      for (const importer of importers) if (importer.library !== target.library) relevant.add(importer);
    }
    for (const module of relevant)
      for (const importer of this.#importers.get(module) ?? []) relevant.add(importer);
    this.#relevant = relevant;
  }

  #isUndecided({ library }: Module): boolean {
    return library !== undefined && this.#undecided.has(library.name);
  }

  async #visit([module, definition]: Code): Promise<void> {
    const parsed = await this.#parse(module);
    if (!parsed) return;
    if (!definition) {
      // A decorator may register what it is given, as a route or a command.
      for (const each of parsed.unvisited.keys()) {
        if (each?.decorated && each.kind === 'function') this.#called.push([module, each]);
      }
      if (this.#search.handedOver.has(module)) await this.#useExports(module, parsed.symbols);
    }
    const references = parsed.unvisited.get(definition) ?? [];
    parsed.unvisited.delete(definition);
    for (const reference of references) this.#use(module, await this.#linker.resolve(module, reference));
  }

  /** What a module defines or takes from its own package, and does not keep private. */
  async #useExports(module: Module, { globals }: ModuleSymbols): Promise<void> {
    const { names } = await this.#linker.namesOffered(module);
    for (const name of new Set([...globals.keys(), ...names])) {
      if (name.startsWith('_')) continue;
      const targets = await this.#linker.resolvePath(module, [name]);
      this.#use(
        module,
        targets.filter((target) => target.kind === 'binding' && target.module.library === module.library),
      );
    }
  }

  #use(user: Module | undefined, targets: Target<Module>[]): void {
    for (const target of targets) {
      const isOutside = target.kind === 'external' || target.module.kind === 'namespace';
      const name =
        target.kind === 'external' ? target.name : [target.module.name, ...target.attributes].join('.');
      const owners = isOutside ? this.#table.providers(name).slice() : [target.module];
      for (let hop = target.via; hop; hop = hop.previous) owners.push(hop.module);
      for (const { library } of owners)
        if (library && library !== user?.library) this.#undecided.delete(library.name);
      if (target.kind !== 'binding') continue;
      const { module, binding } = target;
      if (binding.kind === 'definition')
        this.#called.push([module, outermost(binding.definition) as Definition]);
    }
  }

  #parse(module: Module): Promise<Parsed | undefined> {
    return getOrCreate(this.#parsed, module, async () => {
      const loaded = this.#search.loaded.get(module);
      // The search has reported what cannot be read.
      const bytes = loaded && module.kind === 'source' && (await this.#read(module).catch(() => undefined));
      const source = bytes && readSource(module.path, bytes);
      if (!source || !('text' in source)) return undefined;
      const symbols = readSymbols(this.#parser, source);
      const telling = symbols.references.filter(
        ({ line, bindings }) => bindings.some(({ kind }) => kind !== 'value') && !loaded.isSkipped(line),
      );
      return { symbols: { ...symbols, references: [] }, unvisited: groupBy(telling, codeOf) };
    });
  }

  find(importer: Module, name: string, level: number): Module | undefined {
    const local = importer.file && this.#table.local(importer.file, name, level);
    return local ?? this.#inLibraries(absoluteName(importer, { module: name, level }));
  }

  child(parent: Module, name: string): Module | undefined {
    const dotted = `${parent.name}.${name}`;
    const own = parent.file && parent.path.endsWith('__init__.py') && this.#table.local(parent.file, name, 1);
    return own || this.#inLibraries(dotted);
  }

  #inLibraries(name: string): Module | undefined {
    return this.#table.named(name)[0] ?? this.#table.namespace(name);
  }

  async symbols(module: Module): Promise<ModuleSymbols | undefined> {
    return this.#relevant.has(module) ? (await this.#parse(module))?.symbols : undefined;
  }
}

/** The top-level function or class whose use makes a site run. */
function codeOf({ scope, owner }: Site): Definition | undefined {
  return scope.deferred ? outermost(owner) : undefined;
}

function outermost(definition: Definition | undefined): Definition | undefined {
  let found: Definition | undefined;
  for (let at = definition; at; at = at.parent) if (at.kind !== 'block') found = at;
  return found;
}
