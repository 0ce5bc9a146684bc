import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isPython2Only, isStdlib, PYTHON_VERSIONS, stdlibRange } from '../../src/packages/stdlib.ts';

test('each module has the Python 3 versions that ship it', () => {
  const expected = [
    ['os.path.join', 'os', '3.0', '3.15'],
    ['winreg', 'winreg', '3.0', '3.15'],
    ['dataclasses', 'dataclasses', '3.7', '3.15'],
    ['tomllib.loads', 'tomllib', '3.11', '3.15'],
    ['distutils.core', 'distutils', '3.0', '3.11'],
    ['cgi', 'cgi', '3.0', '3.12'],
    ['sre_parse', 'sre_parse', '3.0', '3.14'],
    ['annotationlib', 'annotationlib', '3.14', '3.15'],
    ['compression.zstd', 'compression', '3.14', '3.15'],
    ['profiling.sampling', 'profiling', '3.15', '3.15'],
    ['importlib.import_module', 'importlib', '3.1', '3.15'],
    ['importlib.metadata.version', 'importlib.metadata', '3.8', '3.15'],
    ['importlib.resources.files', 'importlib.resources', '3.7', '3.15'],
    ['importlib.resources.abc.Traversable', 'importlib.resources.abc', '3.11', '3.15'],
    ['concurrent.interpreters', 'concurrent.interpreters', '3.14', '3.15'],
    ['string.templatelib', 'string.templatelib', '3.14', '3.15'],
    ['math.integer', 'math.integer', '3.15', '3.15'],
  ];
  for (const [dotted, module, first, last] of expected) {
    const versions = PYTHON_VERSIONS.slice(PYTHON_VERSIONS.indexOf(first), PYTHON_VERSIONS.indexOf(last) + 1);
    assert.deepEqual(stdlibRange(dotted), { module, versions });
  }
});

test('modules of Python 2 belong to the standard library and to no Python 3', () => {
  for (const module of ['urllib2', 'ConfigParser', 'cPickle', 'Tkinter', 'md5']) {
    assert.equal(isStdlib(module), true, module);
    assert.equal(isPython2Only(module), true, module);
    assert.deepEqual(stdlibRange(module)?.versions, [], module);
  }
  assert.equal(isPython2Only('cgi'), false);
  assert.equal(isPython2Only('requests'), false);
});

test("names that mean a package or a project's own code are not the standard library", () => {
  for (const module of [
    'test',
    'test.helpers',
    'tests',
    'user',
    'panel',
    'typing_extensions',
    'setuptools',
  ]) {
    assert.equal(isStdlib(module), false, module);
    assert.equal(stdlibRange(module), undefined, module);
  }
});

test("CPython's own test helpers are in every version", () => {
  assert.equal(isStdlib('test.support.os_helper'), true);
  assert.deepEqual(stdlibRange('test.support')?.versions, PYTHON_VERSIONS);
});
