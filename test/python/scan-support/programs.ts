// Generates valid Python programs whose imports, lines and contexts are known by construction.
import fc from 'fast-check';
import { CONTEXTS } from '../../../src/support/terms.ts';

/** Statements that hold no import, however much they look like one. `\n` is never indented. */
const NOISE = [
  'pass',
  'x = "import a; #"',
  "x = 'it\\'s', '\\\\'",
  'x = """\nimport a\ndef f():\n\\"""\n"""',
  "x = r'''\nclass A: import a'''",
  'x = f"{a["; import b; "]:#>{c}} {{"',
  'x = f"""{\n"#" # """\n}\ndef f(): import a"""',
  'x = t"{f"{\'"\'}"}"',
  'x = (1 +\n2)',
  'x = [  # ] "\n{a: b},\n\n]',
  'x = a \\\n+ b',
  'x = (a\nif b\nelse c)',
  'x = (a\n@ b)',
  'x = "é\u2028模"',
  'match = case = lazy = important',
  'raise a from b; x = 1',
];

/** A statement, and the names it imports as `spell` writes them. */
const IMPORTS = [
  ['import a.b as c, d', 'import a.b as c', 'import d'],
  ['from ..a import b', 'from ..a import b'],
  ['from a import (  # (x) "\nb as c,\n    d,\n)', 'from a import b as c', 'from a import d'],
  ['from \\\na . b \\\nimport c', 'from a.b import c'],
  ['import é', 'import é'],
];

/** The clauses of a compound statement, each with what it does to the context. */
const COMPOUNDS = [
  { 'def f(a: int = 1) -> int': 'lazy' },
  { 'async def f(\na,\n)': 'lazy' },
  { 'class A(B)': 'required' },
  { 'for a in b[1:]': 'required', else: 'required' },
  { 'with a as b': 'required' },
  { 'with suppress(ImportError)': 'guarded' },
  { 'if a := b': 'lazy', 'elif sys.platform == "a:b"': 'guarded', else: 'guarded' },
  { 'if TYPE_CHECKING': 'typing', else: 'required' },
  {
    try: 'guarded',
    'except A': 'guarded',
    'except ImportError': 'guarded',
    else: 'guarded',
    finally: 'required',
  },
  { try: 'required', 'except OSError': 'required' },
];

const simple = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...NOISE.map((text) => [text])) },
  { weight: 1, arbitrary: fc.constantFrom(...IMPORTS) },
);
const line = fc.array(simple, { minLength: 1, maxLength: 2 }).map((statements) => ({ statements }));

function block(depth: number) {
  if (depth === 0) return fc.array(line, { minLength: 1, maxLength: 2 });
  // Functions come often, since the scan passes over those that hold no import.
  const compound = fc.constantFrom(...COMPOUNDS, ...Array(5).fill(COMPOUNDS[0])).chain((clauses) => {
    const body = fc.oneof(line, block(depth - 1), block(depth - 1));
    return fc.tuple(...Object.entries(clauses).map((clause) => fc.tuple(fc.constant(clause), body)));
  });
  return fc.array(fc.oneof(line, compound, compound), { minLength: 1, maxLength: 3 });
}

export const programs = block(3);

export const styles = fc.record({
  indent: fc.constantFrom('    ', '  ', '\t', ' '),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  comment: fc.constantFrom('', '', '  # import a: """ (', ' #\\', ' '),
  gap: fc.constantFrom('', '', '\n', '# def f(): import a\n', '            \n', '\f\n'),
  endsLine: fc.boolean(),
});

export function render(program, { indent, lineEnd, comment, gap, endsLine }) {
  const imports: { spelled: string; context: string }[] = [];
  let text = '';
  const writeLine = ({ statements }, context: string) => {
    statements.forEach(([statement, ...names], at) => {
      const number = text.split('\n').length;
      imports.push(...names.map((name) => ({ spelled: `${number}: ${name}`, context })));
      text += at > 0 ? `; ${statement}` : statement;
    });
    text += `${comment}\n${gap}`;
  };
  const writeBlock = (items, margin: string, context: string) => {
    for (const item of items) {
      if (!Array.isArray(item)) {
        text += margin;
        writeLine(item, context);
        continue;
      }
      for (const [[header, own], body] of item) {
        const inner = CONTEXTS[Math.max(CONTEXTS.indexOf(own), CONTEXTS.indexOf(context))];
        text += `${margin}${header}:${Array.isArray(body) ? `${comment}\n${gap}` : ' '}`;
        if (Array.isArray(body)) writeBlock(body, margin + indent, inner);
        else writeLine(body, inner);
      }
    }
  };
  writeBlock(program, '', 'required');
  return { text: (endsLine ? text : text.slice(0, -1)).replaceAll('\n', lineEnd), imports };
}
