import { tableEditor } from './toml-tables.ts';

export const pipfile = tableEditor('pipfile', (_text, { group = 'packages' }) => [[group]]);
