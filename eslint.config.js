import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

// Imports run one way: each folder of src/ may import only those listed beside it, and support/.
const ENGINE = ['snapshot', 'python', 'manifests', 'packages', 'project'];
const LAYERS = {
  support: [],
  snapshot: [],
  python: [],
  packages: [],
  manifests: ['python'],
  metadata: ['python', 'manifests', 'packages'],
  project: ENGINE,
  rules: [...ENGINE, 'results'],
  graph: [...ENGINE, 'results'],
  reach: [...ENGINE, 'metadata', 'graph', 'results'],
  edit: [...ENGINE, 'results'],
  results: [],
  report: ['results'],
  operations: [...ENGINE, 'metadata', 'rules', 'graph', 'reach', 'edit', 'results'],
  cli: ['operations', 'report', 'results'],
  github: ['operations', 'report', 'results', 'snapshot'],
};

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => {
  const forbidden = Object.keys(LAYERS).filter((other) => ![layer, 'support', ...allowed].includes(other));
  const pattern = {
    regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
    message: `${layer}/ may not import this folder; see docs/architecture.md.`,
  };
  return {
    files: [`src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] },
  };
});

export default defineConfig(
  { ignores: ['dist', '__fixtures__', '.cache'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layerRules,
);
