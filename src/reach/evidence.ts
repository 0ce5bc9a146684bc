// Use without an import, as `check` knows it: a server in a Procfile, the driver of a database URL, a class in a YAML file.
import { findEvidence, type Evidence } from '../project/evidence.ts';
import { unique } from '../support/collections.ts';
import type { Command } from './commands.ts';
import { leadsTo } from './leads.ts';
import type { ModuleTable } from './modules.ts';
import { Rank, type Lead, type Library, type Module, type Program } from './types.ts';

export async function evidenceLeads(
  { codebase, projects }: Program,
  table: ModuleTable,
  libraries: Library[],
  commands: Command[],
): Promise<Lead[]> {
  const wanted = unique(libraries.map(({ name }) => name));
  const starts = new Set(commands.map(({ path, line }) => `${path}:${line}`));
  const leadsFor = (library: Library, { kind, detail, location }: Evidence): Lead[] => {
    const file = location && codebase.files.get(location.path);
    // The search itself follows requirements, entry points and the strings in code.
    if (
      ['stub', 'pin', 'entry-point'].includes(kind) ||
      (file && (kind === 'string' || file.role !== 'runtime'))
    )
      return [];
    const step = location && { ...location, package: null };
    const place = location && `${location.path}:${location.line}`;
    const run = kind === 'command' && starts.has(place ?? '') ? commandModules(table, library, detail) : [];
    if (run.length > 0) return leadsTo(run, { rank: Rank.Required, step, handedOver: true });
    const doubt = `It may be used without an import (${kind}: ${detail}${place ? `, at ${place}` : ''}).`;
    return leadsTo(table.of(library), { rank: Rank.Guessed, step, doubt });
  };

  const leads: Lead[][] = [];
  for (const project of wanted.length > 0 ? projects : []) {
    const found = await findEvidence(codebase, project, wanted, { exhaustive: true });
    for (const library of libraries) {
      for (const evidence of found.get(library.name)?.slice(0, MOST_EVIDENCE) ?? [])
        leads.push(leadsFor(library, evidence));
    }
  }
  return leads.flat();
}

const MOST_EVIDENCE = 200;

/** For `gunicorn` and `python -m gunicorn`. */
function commandModules(table: ModuleTable, library: Library, command: string): Module[] {
  if (!library.contents) return table.of(library);
  const script = library.contents.entryPoints.find(
    ({ group, name }) => group.endsWith('_scripts') && name === command,
  );
  const names = script ? [script.target.split(':')[0] as string] : [command, `${command}.__main__`];
  return names.flatMap((name) => table.named(name));
}
