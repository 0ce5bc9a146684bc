import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fromConda, isKnownConda, toConda } from '../../src/packages/conda.ts';

test('conda names become PyPI names', () => {
  const names = {
    pytorch: 'torch',
    opencv: 'opencv-python',
    'matplotlib-base': 'matplotlib',
    'python-graphviz': 'graphviz',
    typing_extensions: 'typing-extensions',
    PyYAML: 'pyyaml',
    librosa: 'librosa',
  };
  for (const [conda, pypi] of Object.entries(names)) assert.equal(fromConda(conda), pypi);
});

test('interpreters, tools and native libraries have no PyPI name', () => {
  for (const name of ['python', 'graphviz', 'yaml', 'libgcc-ng', '_libgcc_mutex', 'r-base', 'gxx_linux-64']) {
    assert.equal(fromConda(name), null, name);
    assert.equal(isKnownConda(name), true, name);
  }
});

test('an unknown conda name is assumed to be the same, and says so', () => {
  assert.equal(fromConda('zq_ledger'), 'zq-ledger');
  assert.equal(isKnownConda('zq_ledger'), false);
});

test('a conda name is offered only where conda-forge is known to have the package', () => {
  assert.equal(toConda('torch'), 'pytorch');
  assert.equal(toConda('pandas'), 'pandas');
  assert.equal(toConda('zq-ledger'), undefined);
});
