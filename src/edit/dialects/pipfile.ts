import { valueAt } from '../syntax/toml.ts';
import { tableEditor } from './toml-tables.ts';

export const pipfile = tableEditor('pipfile', (text, { section, group = 'dev' }) => {
  if (section === 'main') return [['packages']];
  const isDefault = group === 'dev' && valueAt(text, [group]) === undefined;
  return isDefault ? [['dev-packages']] : [[group], [`${group}-packages`]];
});
