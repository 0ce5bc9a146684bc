// Inputs made to be slow or large. Each function takes about the number of characters to fill.
const fill = (unit: string, size: number) => unit.repeat(Math.max(1, Math.floor(size / unit.length)));
const numbered = (unit: (at: number) => string, size: number) =>
  Array.from({ length: size / unit(size).length }, (_, at) => unit(at)).join('');
const cell = (text: string) => JSON.stringify({ cells: [{ cell_type: 'code', source: text }] });

/** Repeated between two imports, alone and in a function. */
export const UNITS = [
  ...['\n', ' ', '\t\n', ' #\n', '#', ';', 'a', 'a.', 'é', '\r', '\\', '\\\n', '@a\n', 'a=1\n', 'a,', '1,\n'],
  ...['"', "'", '"a', '"\n', '"\\\n', '""" ', '\\"""', '(', ')', '()', '(\n', '[1,'],
  ...['f"{', 'f"{(\n', 'f"{a}" ', 'f"{a:{', 'f"""{', 'f"{#\n'],
  ...['try:\n', 'if a:\n', 'def f():\n', 'def f(', 'else:\n', 'lazy ', 'import ', 'from a ', '"import"\n'],
  ...['import a\n', 'import a;', '(\nimport a\n', '__import__(', '__import__("a"),', '__import__("a")\n'],
  ...[
    'try: import a\nexcept E: raise\n',
    'elif a: import b\n',
    'except E: import a\n',
    'if not HAS_A: raise\nimport b\n',
  ],
];

export const around = (unit: string, size: number) => `import first\n${fill(unit, size)}\nimport last\n`;
export const inFunction = (unit: string, size: number) =>
  around(`def f():\n x = ${fill(unit, size)}\ndef g(): pass`, 0);

export const SOURCES = {
  'one import of many names': (size) => `import ${fill('a,', size)}a`,
  'long imports': (size) => fill(`import ${fill('a,', 900_000)}a\n`, size),
  'long dotted names': (size) => fill(`import ${fill('a.', 900_000)}a\n`, size),
  'long literals': (size) => fill(`__import__("${fill('a.', 900_000)}a")\n`, size),
  'long nested calls': (size) => fill(`${fill('__import__(', 800_000)}${fill(')', 800_000 / 11)}\n`, size),
  'long gaps in imports': (size) => fill(`from a import (${fill(' \n#\n', 900_000)})\n`, size),
  'ignore comments': (size) =>
    fill(`import ${fill('a,', 400_000)}a${fill('#deptry:ignore[', 400_000)}\n`, size),
  'distinct imports': (size) => numbered((at) => `import a${at}\n`, size),
  'distinct flags': (size) => `${numbered((at) => `a${at}=b\n`, size)}if a1: import c`,
  'conditions on variables': (size) =>
    fill(`a=${fill('a,', 2000)}\n`, 100_000) + fill(`if ${fill('a,', 2000)}: import b\n`, size),
  'conditions on long names': (size) => fill(`if ${fill('a_', 1990)}: import b\n`, size),
  'conditions on distinct names': (size) =>
    numbered((at) => `if a${at}+b${at}+c${at}: raise\n`, size) + 'import a',
  'local conditions': (size) =>
    `def f():\n${fill(' has_a=1\n if has_a,has_a,has_a: raise\n', size)} import a`,
  'many branches': (size) => `if a: pass\n${fill('elif a: pass\n', size)}else: import a`,
  'many handlers': (size) => `try: import a\n${fill('except E: raise\n', size)}import a`,
  'deep functions': (size) => {
    const headers = Array.from({ length: 190 }, (_, at) => `${' '.repeat(at)}def f():\n`).join('');
    return fill(`${headers}${' '.repeat(190)}x = ${fill('"a" ', 60_000)}; import a\n`, size);
  },
  'blocks too deep': () =>
    Array.from({ length: 3000 }, (_, at) => `${' '.repeat(at)}if a:\n`).join('') + 'import a',
  aliases: (size) =>
    numbered((at) => `from importlib import import_module as a${at}\n`, 50_000) + fill('a1 ', size),
};

export const NOTEBOOKS = {
  arrays: (size) => fill('[', size),
  cells: (size) => `{"cells": [${fill('{},', size)}{}]}`,
  'small cells': (size) => `{"cells": [${fill('{"cell_type":"code","source":"a"},', size)}{}]}`,
  strings: (size) => `{"cells": [{"cell_type": "code", "source": [${fill('"a",', size)}""]}]}`,
  keys: (size) => `{"metadata": {${fill('"a":"",', size)}"a":1}}`,
  escapes: (size) => `{"a": "${fill('\\\\\\"', size)}"}`,
  ...Object.fromEntries(
    [
      '\n',
      '%a\n',
      '(\n%a\n',
      '!a\\\n',
      ' ',
      ';',
      'f"{(\n',
      'import a\n',
      `${'a '.repeat(500)}\n`,
      `a?${' '.repeat(500)}b\n`,
    ].map((unit) => [`a cell of ${JSON.stringify(unit.slice(0, 12))}`, (size) => cell(fill(unit, size / 2))]),
  ),
};
