// The repositories that the benchmark runs on. The clone that it is given is only read.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { commit, folder, git, repository, type Tree } from '../../test/support/repository.ts';

export function trackedFiles(clone: string): string[] {
  const names = git(clone, 'ls-files', '-z').split('\0');
  return names.filter(
    (name) => name && fs.lstatSync(path.join(clone, name), { throwIfNoEntry: false })?.isFile(),
  );
}

/**
 * A packed repository with the clone's files at the places that `placesOf` gives, tagged `base`, and a pull request
 * on top that changes ten Python files of middling size.
 */
export function copyOf(clone: string, placesOf: (name: string) => string[]): string {
  const root = folder();
  const sources: { place: string; size: number }[] = [];
  for (const name of trackedFiles(clone)) {
    const bytes = fs.readFileSync(path.join(clone, name));
    for (const [copy, place] of placesOf(name).entries()) {
      fs.mkdirSync(path.dirname(path.join(root, place)), { recursive: true });
      // Equal files are read once, which would flatter a copy.
      const mark = copy > 0 && /\.(py|toml|lock)$/.test(name) ? `\n# copy ${copy}\n` : '';
      fs.writeFileSync(path.join(root, place), Buffer.concat([bytes, Buffer.from(mark)]));
      if (name.endsWith('.py') && copy === 0) sources.push({ place, size: bytes.length });
    }
  }
  git(root, 'init', '-q', '-b', 'main');
  git(root, 'config', 'gc.auto', '0');
  git(root, 'add', '--force', '-A');
  git(root, 'tag', 'base', commit(root, {}));

  const middling = sources
    .sort((a, b) => a.size - b.size)
    .slice(sources.length >> 2, -(sources.length >> 3) || undefined);
  for (let at = 0; at < 10; at += 1) {
    const chosen = middling[Math.floor((at * middling.length) / 10)];
    if (chosen)
      fs.appendFileSync(path.join(root, chosen.place), at === 0 ? '\nimport xmltodict\n' : '\nimport json\n');
  }
  git(root, 'tag', 'head', commit(root, {}));
  git(root, 'gc', '-q');
  return root;
}

export function smallProject(): string {
  const files: Tree = { 'requirements.txt': 'flask\nrequests\npyyaml\n', 'app/__init__.py': '' };
  const body =
    'def handle(request):\n    return {"path": request.path, "size": len(request.data)}\n\n\n'.repeat(40);
  for (let n = 1; n < 20; n += 1)
    files[`app/view${n}.py`] = `import os\nimport flask\nimport requests\nimport yaml\n\n${body}# ${n}\n`;
  return repository(files, { 'app/view1.py': `import httpx\n${files['app/view1.py']}` });
}

/** Each is a pull request that adds one file which is hard on a parser. */
export function hardInputs(): Record<string, string> {
  const inputs: Record<string, string | Buffer> = {
    '20,000 comment lines in a block': `def f():\n    x = 1\n${'    #\n'.repeat(20_000)}    import yaml\n`,
    'a list literal of 4 MB': `DATA = [${'1, '.repeat(1_400_000)}]\nimport yaml\n`,
    'a file of 60 MB': `import yaml\n${'x = 1\n'.repeat(10_000_000)}`,
    'a binary named .py': fs.readFileSync(execFileSync('which', ['git'], { encoding: 'utf8' }).trim()),
  };
  return Object.fromEntries(
    Object.entries(inputs).map(([name, content]) => [
      name,
      repository({ 'requirements.txt': '' }, { 'hard.py': content }),
    ]),
  );
}
