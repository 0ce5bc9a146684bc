// What leads to a package, and what only may. Each case ends with the status of every locked package.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { byStatus, main, plain, reachInstalled } from './support.ts';

const OPEN = 'import importlib\ndef load(name):\n    return importlib.import_module(name)\n';

const CASES = [
  [
    'imports lead through the project and on through libraries, and past no other module',
    {
      'app.py': main('import store.db'),
      'store/__init__.py': 'import aa',
      'store/db.py': 'import bb.core',
      'old.py': 'import ee',
    },
    {
      bb: {
        files: {
          'bb/__init__.py': 'import cc',
          'bb/core.py': 'from . import x',
          'bb/x.py': 'import dd',
          'bb/other.py': 'import ff',
        },
        requires: ['cc', 'dd', 'ff'],
      },
      ...plain('aa', 'cc', 'dd', 'ee', 'ff'),
    },
    { reachable: 'aa bb cc dd', unreachable: 'ee ff' },
  ],
  [
    'lazy, guarded and literal dynamic imports count, and those for type checkers do not',
    {
      'app.py': main(
        'import typing, importlib\ndef f():\n    import aa\ntry:\n    import bb\nexcept ImportError:\n    pass\nimportlib.import_module("cc")\nif typing.TYPE_CHECKING:\n    import dd',
      ),
    },
    plain('aa', 'bb', 'cc', 'dd'),
    { reachable: 'aa bb cc', unreachable: 'dd' },
  ],
  [
    'names match exactly, and a word in a string or comment is no import',
    {
      'app.py': main('import aa_utils  # import aa\nprint("bb")\n"""\nimport cc\n"""\nimport dd'),
      'dd.py': '',
    },
    plain('aa', 'aa_utils', 'bb', 'cc', 'dd'),
    { reachable: 'aa-utils', unreachable: 'aa bb cc dd' },
  ],
  [
    'the __main__ block of a library does not run',
    { 'app.py': main('import aa') },
    {
      aa: { files: { 'aa.py': 'if __name__ == "__main__":\n    import bb\nelse:\n    import cc\n' } },
      ...plain('bb', 'cc'),
    },
    { reachable: 'aa cc', unreachable: 'bb' },
  ],
  [
    'a namespace leads only to the package that is named in it',
    { 'app.py': main('from cloud.api import store\nimport old.one') },
    {
      aa: { files: { 'cloud/api/store/__init__.py': '' } },
      bb: { files: { 'cloud/api/queue/__init__.py': '' } },
      cc: { files: { 'old/__init__.py': '', 'old/one.py': '', 'INFO/namespace_packages.txt': 'old' } },
      dd: {
        files: {
          'old/__init__.py': '',
          'old/two.py': '',
          'INFO/namespace_packages.txt': 'old',
          'dd-nspkg.pth': 'import sys',
        },
      },
    },
    { reachable: 'aa cc', unreachable: 'bb dd' },
  ],
  [
    'a computed import in a library leaves its own modules and requirements unknown, and nothing else',
    { 'app.py': main('import aa') },
    {
      aa: {
        files: { 'aa/__init__.py': OPEN, 'aa/driver.py': 'import dd' },
        requires: ['bb', 'ee; extra == "fast"', 'ff; extra == "test"'],
      },
      bb: { files: { 'bb.py': 'import cc' }, requires: ['cc'] },
      ...plain('cc', 'dd', 'ee', 'ff', 'gg'),
    },
    { reachable: 'aa', unknown: 'bb cc dd ee', unreachable: 'ff gg' },
  ],
  [
    'a library’s tests and its plugins for tools are not guessed at',
    { 'app.py': main('import aa') },
    {
      aa: {
        files: {
          'aa/__init__.py': OPEN,
          'aa/tests/test_a.py': 'import bb',
          'aa/fixtures.py': 'import pytest',
        },
      },
      ...plain('bb', 'pytest'),
    },
    { reachable: 'aa', unreachable: 'bb pytest' },
  ],
  [
    'a computed import leads only to names with its prefix',
    {
      'app.py': main(
        'from importlib import import_module as load\nload(f"aa.backends.{kind}")\nload("ext_" + kind)',
      ),
    },
    {
      aa: {
        files: {
          'aa/backends/x.py':
            'import importlib\nname = ".%s" % y\nimportlib.import_module(name, __package__)',
          'aa/backends/y.py': 'import bb',
          'aa/other.py': 'import cc',
        },
      },
      ...plain('bb', 'cc', 'ext_one'),
    },
    { unknown: 'aa bb ext-one', unreachable: 'cc' },
  ],
  [
    'a computed import in the project may lead to all but development packages',
    { 'app.py': main(OPEN), 'plugins/one.py': 'import cc' },
    { ...plain('aa'), bb: { files: { 'bb.py': '' }, dev: true }, cc: { files: { 'cc.py': '' }, dev: true } },
    { unknown: 'aa cc', unreachable: 'bb' },
  ],
  [
    'a computed import that nothing leads to changes nothing',
    { 'app.py': main('import aa'), 'old.py': OPEN },
    { aa: { files: { 'aa/__init__.py': '', 'aa/loader.py': OPEN }, requires: ['bb'] }, ...plain('bb') },
    { reachable: 'aa', unreachable: 'bb' },
  ],
  [
    'a compiled module may import its package’s requirements, unless its source lies beside it',
    { 'app.py': main('import aa, cc') },
    {
      aa: { files: { 'aa/__init__.py': 'from ._c import f', 'aa/_c.abi3.so': '' }, requires: ['bb'] },
      cc: { files: { 'cc.py': '', 'cc.cpython-312-darwin.so': '' }, requires: ['dd'] },
      ...plain('bb', 'dd'),
    },
    { reachable: 'aa cc', unknown: 'bb', unreachable: 'dd' },
  ],
  [
    'a package that is not installed, or not readable, leaves its requirements unknown',
    { 'app.py': main('import aa, cc, ee') },
    {
      aa: { files: {}, requires: ['bb'], absent: true },
      cc: { files: { 'cc.py': 'x = """\nimport dd' }, requires: ['dd'] },
      ee: { files: { 'ee.py': 'x\0\0\0' }, requires: ['ff'] },
      ...plain('bb', 'dd', 'ff', 'gg'),
    },
    { reachable: 'aa cc ee', unknown: 'bb dd ff', unreachable: 'gg' },
  ],
  [
    'an import that nothing explains may be a package whose modules are not known',
    { 'app.py': main('import zq_internal') },
    { 'zq-private-sdk': { files: {}, absent: true }, ...plain('bb') },
    { unknown: 'zq-private-sdk', unreachable: 'bb' },
  ],
  [
    'a plugin is unknown where its group or its host is reached',
    { 'app.py': main('import aa') },
    {
      aa: {
        files: { 'aa.py': 'from importlib.metadata import entry_points\nentry_points(group="codecs.v2")' },
      },
      bb: { files: { 'bb.py': 'import ee', 'INFO/entry_points.txt': '[codecs.v2]\nb = bb:Codec' } },
      cc: { files: { 'cc.py': '', 'INFO/entry_points.txt': '[aa.backends]\nc = cc' } },
      dd: {
        files: { 'dd.py': '', 'INFO/entry_points.txt': '[pytest11]\nd = dd\n[console_scripts]\nd = dd:main' },
      },
      ...plain('ee'),
    },
    { reachable: 'aa', unknown: 'bb cc ee', unreachable: 'dd' },
  ],
  [
    'Python runs .pth files and sitecustomize at every start',
    { 'app.py': main('') },
    {
      aa: { files: { 'aa.py': 'import bb', 'aa.pth': 'import aa' } },
      cc: { files: { 'cc.py': '', 'cc.pth': 'import sys; exec(sys.argv[0])' } },
      dd: { files: { 'sitecustomize.py': '' } },
      ...plain('bb', 'ee'),
    },
    { reachable: 'aa bb dd', unknown: 'cc', unreachable: 'ee' },
  ],
  [
    'setuptools is known to have start-up code, even without its source',
    { 'app.py': main('') },
    { setuptools: { files: {}, absent: true }, ...plain('bb') },
    { unknown: 'setuptools', unreachable: 'bb' },
  ],
  [
    'settings load what they name, and a framework may look further in an app',
    {
      'manage.py': main('import os\nos.environ.setdefault("DJANGO_SETTINGS_MODULE", "site_.settings")'),
      'site_/__init__.py': '',
      'site_/settings.py':
        'INSTALLED_APPS = ["aa", "polls.apps.PollsConfig"]\nMIDDLEWARE = ["bb.Guard"]\nLOGGING = {"ee.pool": 1}\nHOST = "ff.internal"\n',
      'polls/__init__.py': '',
      'polls/apps.py': '',
      'polls/models.py': 'import cc',
      'polls/templatetags/extras.py': 'import dd',
    },
    {
      ...plain('aa', 'bb', 'cc', 'dd', 'gg'),
      ee: { files: { 'ee/pool.py': '' } },
      ff: { files: { 'ff.py': '' }, dev: true },
    },
    { reachable: 'aa bb cc', unknown: 'dd ee', unreachable: 'ff gg' },
  ],
  [
    'a bare word counts once some code can import by any name',
    { 'app.py': main('import aa\naa.load("bb")') },
    { aa: { files: { 'aa.py': OPEN } }, ...plain('bb', 'cc') },
    { reachable: 'aa', unknown: 'bb', unreachable: 'cc' },
  ],
  [
    'a package that loads its parts on demand',
    { 'app.py': main('from aa import Model\nimport dd') },
    {
      aa: {
        files: {
          'aa/__init__.py':
            'import importlib, typing\nif typing.TYPE_CHECKING:\n    from .model import Model\ndef __getattr__(name):\n    return importlib.import_module(f".{name}", __name__)',
          'aa/model.py': 'import bb',
          'aa/rare.py': 'import cc',
        },
      },
      dd: {
        files: {
          'dd/__init__.py': '__getattr__, __dir__ = lazy.attach_stub(__name__, __file__)',
          'dd/part.py': 'import ee',
        },
      },
      ...plain('bb', 'cc', 'ee', 'ff'),
    },
    { reachable: 'aa bb dd', unknown: 'cc ee', unreachable: 'ff' },
  ],
  [
    'a wildcard import may load the submodules in __all__',
    { 'app.py': main('from aa import *') },
    {
      aa: {
        files: {
          'aa/__init__.py': '__all__ = [\n  "one",\n]',
          'aa/one.py': 'import bb',
          'aa/two.py': 'import cc',
        },
      },
      ...plain('bb', 'cc'),
    },
    { reachable: 'aa', unknown: 'bb', unreachable: 'cc' },
  ],
  [
    'the standard library may turn to a package',
    { 'app.py': main('import zoneinfo, cgi') },
    { ...plain('tzdata', 'bb'), 'legacy-cgi': { files: { 'cgi.py': '' } } },
    { unknown: 'legacy-cgi tzdata', unreachable: 'bb' },
  ],
  [
    'a server in a Procfile is run, and a driver or a class in a configuration file may be loaded',
    {
      Procfile: 'web: gunicorn web:site',
      'web.py': 'import aa\nURL = "mysql+pymysql://db/shop"',
      'cli.py': main(''),
      'logging.yml': 'class: cc.json.Formatter',
    },
    {
      gunicorn: {
        files: {
          'gunicorn/app.py': 'import bb',
          'INFO/entry_points.txt': '[console_scripts]\ngunicorn = gunicorn.app:run',
        },
      },
      ...plain('aa', 'bb', 'cc', 'dd', 'pymysql'),
    },
    { reachable: 'aa bb gunicorn', unknown: 'cc pymysql', unreachable: 'dd' },
  ],
  [
    'a folder that a computed sys.path adds',
    {
      'app.py': main('import os, sys\nsys.path.append(os.environ["HOOKS"])\nimport zq_hook'),
      'deep/er/__init__.py': '',
      'deep/er/zq_hook.py': 'import aa',
    },
    plain('aa', 'bb'),
    { unknown: 'aa', unreachable: 'bb' },
  ],
];

describe('statuses', { concurrency: 2 }, () => {
  for (const [what, tree, packages, expected] of CASES) {
    test(what, async () => assert.deepEqual(byStatus(await reachInstalled(tree, packages)), expected));
  }
});

test('a chain runs from the entry point, and an unknown package has its reason', async () => {
  const packages = {
    aa: { files: { 'aa/__init__.py': '\n\nimport bb\n' + OPEN }, requires: ['bb', 'cc'] },
    ...plain('bb', 'cc', 'dd'),
  };
  const tree = { 'app.py': main('import core'), 'core.py': '\nimport aa\naa.load(x)', 'old.py': 'import dd' };
  const toLibrary = [
    { path: 'app.py', line: 1, package: null },
    { path: 'core.py', line: 2, package: null },
  ];
  const inLibrary = (line) => [...toLibrary, { path: 'aa/__init__.py', line, package: 'aa' }];
  const each = { project: '.', version: '1.0', use: null, reason: null, via: null };
  assert.deepEqual(await reachInstalled(tree, packages), {
    schema: 1,
    libraries_followed: true,
    entry_points: [{ project: '.', kind: 'main', path: 'app.py', line: 3 }],
    packages: [
      { ...each, package: 'aa', status: 'reachable', use: 'referenced', chain: toLibrary },
      { ...each, package: 'bb', status: 'reachable', use: 'loaded', via: 'aa', chain: inLibrary(3) },
      {
        ...each,
        package: 'cc',
        status: 'unknown',
        via: 'aa',
        reason: 'aa/__init__.py:6 imports by a computed name.',
        chain: inLibrary(6),
      },
      {
        ...each,
        package: 'dd',
        status: 'unreachable',
        reason: 'old.py:1 imports it, but no entry point leads to that file.',
        chain: [],
      },
    ],
    problems: [],
  });
});
