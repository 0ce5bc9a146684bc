// Whether a reachable package is referenced or only loaded.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { byStatus, main, plain, poetry, reachInstalled } from './support.ts';

const TOOLKIT = {
  kit: {
    files: {
      'kit/__init__.py': 'from .core import *\nfrom .extra import rare\nfrom ee import Thing as Item',
      'kit/core.py':
        'import aa\nfrom cc import Base\ndef get():\n    return _Session().send()\nclass _Session:\n    def send(self):\n        aa.send()\n',
      'kit/extra.py': 'import bb\ndef rare():\n    bb.run()\n',
    },
  },
  ...plain('aa', 'bb', 'cc', 'ee'),
};

const LONG = 'n'.repeat(40_000);

const CASES = [
  [
    'through re-exports, functions and classes',
    { 'app.py': main('import kit\nkit.get()') },
    TOOLKIT,
    { referenced: 'aa kit', loaded: 'bb cc ee' },
  ],
  [
    'through an alias',
    { 'app.py': main('from kit import rare as go, Item\ngo(Item)') },
    TOOLKIT,
    { referenced: 'bb ee kit', loaded: 'aa cc' },
  ],
  [
    'through names too long for a regular expression',
    {
      'app.py': main(
        `from importlib import import_module as ${LONG}\n${LONG}("kit")\nimport kit\nkit.${LONG}()`,
      ),
    },
    { kit: { files: { 'kit.py': `import aa\ndef ${LONG}():\n    aa.run()\n` } }, ...plain('aa') },
    { referenced: 'aa kit' },
  ],
  [
    'not by an import alone',
    { 'app.py': main('from kit import get') },
    TOOLKIT,
    { loaded: 'aa bb cc ee kit' },
  ],
  [
    'not by a function that nothing calls, or a name that shadows the import',
    {
      'app.py': main(
        'import aa, bb, cc\ndef dead():\n    aa.f()\n    dead()\ndef live(bb):\n    bb.f()\n    cc.f()\nlive(1)',
      ),
    },
    plain('aa', 'bb', 'cc'),
    { loaded: 'aa bb', referenced: 'cc' },
  ],
  [
    'by a variable, a base class and a decorated function',
    {
      'app.py': main('import core'),
      'core.py': 'import aa, bb, cc\nX = aa.X\nclass A(bb.B): pass\n@route\ndef view():\n    cc.f()',
    },
    plain('aa', 'bb', 'cc'),
    { referenced: 'aa bb cc' },
  ],
  [
    'by the function that a script names',
    {
      ...poetry(plain('aa', 'bb'), '[project.scripts]\nshop = "shop:run"'),
      'shop/__init__.py': 'from .cli import run, other',
      'shop/cli.py': 'import aa, bb\ndef run():\n    aa.f()\ndef other():\n    bb.f()',
    },
    plain('aa', 'bb'),
    { referenced: 'aa', loaded: 'bb' },
  ],
  [
    'by what a library makes public',
    {
      'shop/__init__.py': 'from ._core import buy\nimport cc',
      'shop/_core.py': 'import aa, bb\ndef buy():\n    aa.f()\ndef hidden():\n    bb.f()',
    },
    plain('aa', 'bb', 'cc'),
    { referenced: 'aa', loaded: 'bb cc' },
  ],
  [
    'in a package without source',
    { 'app.py': main('from yaml import safe_load\nimport requests\nsafe_load("")') },
    { pyyaml: { files: {}, absent: true }, requests: { files: {}, absent: true } },
    { referenced: 'pyyaml', loaded: 'requests' },
  ],
];

describe('a package is referenced', { concurrency: 2 }, () => {
  for (const [what, tree, packages, expected] of CASES) {
    test(what, async () =>
      assert.deepEqual(byStatus(await reachInstalled(tree, packages), { use: true }), expected),
    );
  }
});
