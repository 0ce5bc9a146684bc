// Rewrites Python of any version into the small part of it that the grammar reads correctly and quickly.
// Each logical line becomes one line; comments, the text of strings and repeated constants go.
// Every name and statement stays, and every character knows its offset in the source.
import { LIMITS } from '../../support/limits.ts';
import { Blocks, type Line } from './blocks.ts';
import { Output } from './output.ts';
import { endsExpression, forEachField } from './templates.ts';
import {
  CLAUSES,
  CONSTANTS,
  KEYWORDS,
  keywordFor,
  SOFT_KEYWORDS,
  STATEMENT_KEYWORDS,
} from './words.ts';
import { isNameCharacter, isTemplate, lineEnd, stringEnd, stringStart, UNTERMINATED } from '../strings.ts';

export interface Normalized {
  text: string;
  /** For each character of `text`, its offset in the source. That of a string is its opening quote. */
  origins: Uint32Array;
  lines: Line[];
  /** The first error in tokens, brackets or indentation. The text goes on past it as well as it can. */
  fault?: { message: string; origin: number };
}

export function normalize(source: string): Normalized {
  return new Normalizer(source).run();
}

interface Bracket {
  opener: string;
  origin: number;
  typeParameters: boolean;
  /** How many lambdas have not reached their colon. */
  lambdas: number;
  elements: number;
  /** Where the current element starts in the output, and how many words came before it. */
  elementStart: number;
  wordsBefore: number;
  /** The constant elements that were kept. */
  shapes?: Set<string>;
}

const OPERAND = 'operand';
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const BEFORE_UNPACKING = new Set(['', ...'( [ { , = : ; return yield in for lambda except'.split(' ')]);
const BEFORE_ANNOTATION = new Set([':', '>', '|', '=', '*']);
const NUMBER = /0[xX][\da-fA-F_]+[lL]?|0[oObB][\d_]+[lL]?|[\d_]*\.?[\d_]*(?:[eE][-+]?\d[\d_]*)?[jJlL]?/y;
const IDENTIFIER = /^[\p{XID_Start}_]\p{XID_Continue}*$/u;
/** Constants past this many elements are dropped where one of the same shape was kept. */
const ELEMENTS_KEPT = 16;

class Normalizer {
  private readonly text: string;
  private readonly out: Output;
  private readonly lines: Line[] = [];
  private readonly brackets: Bracket[] = [];
  private readonly blocks = new Blocks((message, origin) => this.fail(message, origin));
  private fault: Normalized['fault'];
  /** The last token: a keyword, a punctuation mark, OPERAND, or `''` at the start of a line. */
  private previous = '';
  /** The keyword before the last name, which tells `def f[T]` from a subscript. */
  private introducer = '';
  private words = 0;
  private listsExports = false;

  constructor(text: string) {
    this.text = text;
    this.out = new Output(text.length);
  }

  run(): Normalized {
    const { text, out } = this;
    let opened = false;
    for (let start = 0; start < text.length;) {
      const first = this.skipSpace(start);
      const blank = first === text.length || text[first] === '\n';
      const end = blank ? first : this.line(start, first, opened);
      if (!blank) opened = this.previous === ':';
      start = end + 1;
    }
    if (opened) this.fail('expected an indented block', this.lines.at(-1)?.origin ?? 0);
    return {
      text: out.text(),
      origins: out.origins(),
      lines: this.lines,
      ...(this.fault && { fault: this.fault }),
    };
  }

  /** Writes one logical line, and returns the offset of its end. */
  private line(start: number, first: number, opened: boolean): number {
    const { text, out } = this;
    const depth = this.blocks.depthOf(text, start, first, opened);
    const word = text.slice(first, this.wordEnd(first));
    const role = text[first] === '@' ? 'decorator' : CLAUSES.has(word) ? 'clause' : 'statement';
    const line: Line = { start: out.length, origin: first, depth, role };
    this.lines.push(line);
    for (let level = 0; level < depth; level += 1) out.put(32, first);
    this.previous = '';
    this.listsExports = word === '__all__';
    const end = this.tokens(first, false);
    this.closeBrackets(0, end - 1);
    // Only now is it known that `match` was the keyword.
    if (word === 'match' && this.previous === ':') out.overwrite(line.start + depth, word);
    // Where a statement is incomplete, the grammar would take the line end for a space.
    if (role !== 'decorator' && this.previous !== ':' && this.previous !== ';') out.write(';', end - 1);
    out.put(10, end - 1);
    return end;
  }

  /** Writes tokens up to the end of the logical line, or of the expression in an f-string's field. */
  private tokens(from: number, inField: boolean): number {
    const { text, brackets } = this;
    const floor = brackets.length;
    for (let at = from; ;) {
      const next = this.skipSpace(at);
      if (next >= text.length || text[next] === '\n') return next;
      if (inField && brackets.length === floor && endsExpression(text, next)) return next;
      if (next > at) {
        if (!inField && brackets.length > 0 && this.startsStatement(at, next))
          return text.lastIndexOf('\n', next);
        this.out.put(32, at - 1);
      }
      at = this.token(next, floor);
    }
  }

  private startsStatement(gap: number, at: number): boolean {
    const { text } = this;
    return STATEMENT_KEYWORDS.has(text.slice(at, this.wordEnd(at))) && text.slice(gap, at).includes('\n');
  }

  private token(at: number, floor: number): number {
    const { text } = this;
    const code = text.charCodeAt(at);
    if (isDigit(code) || (code === 46 && isDigit(text.charCodeAt(at + 1)))) return this.number(at);
    if (isNameCharacter(code)) return this.word(at);
    if (code === 34 || code === 39) return this.string(at);
    if (code === 42) return this.star(at);
    this.punctuation(text.charAt(at), at, floor);
    return at + 1;
  }

  private number(at: number): number {
    NUMBER.lastIndex = at;
    NUMBER.test(this.text);
    this.out.write('0 ', at);
    this.previous = OPERAND;
    return NUMBER.lastIndex;
  }

  private word(at: number): number {
    const { text, out } = this;
    const end = this.wordEnd(at);
    if ((text[end] === '"' || text[end] === "'") && stringStart(text, end) === at) return this.string(end);
    const word = text.slice(at, end);
    const soft = SOFT_KEYWORDS.has(word);
    const bracket = this.brackets.at(-1);
    if (!soft || !CONSTANTS.has(word)) this.words += 1;
    const startsStatement =
      !bracket && (this.previous === '' || this.previous === ';' || this.previous === ':');
    const keyword = soft ? keywordFor(word, text, this.skipSpace(end), startsStatement) : undefined;
    if (keyword !== undefined || KEYWORDS.has(word)) {
      out.write(keyword ?? word, at);
      if (word === 'lambda' && bracket) bracket.lambdas += 1;
      this.previous = word;
      return keyword === '' ? this.skipSpace(end) : end;
    }
    this.name(word, at, soft);
    return end;
  }

  private name(word: string, at: number, soft: boolean): void {
    const { text, out } = this;
    const end = at + word.length;
    // At the start of an annotation the grammar reads `a[b]` by a rule that knows no slices and nothing after it.
    const wrapped = BEFORE_ANNOTATION.has(this.previous) && text[this.skipSpace(end)] === '[';
    if (wrapped) out.write('(', at);
    let ascii = true;
    for (let letter = at; letter < end; letter += 1) {
      const code = text.charCodeAt(letter);
      ascii &&= code < 128;
      out.put(code < 128 ? code : 95, letter);
    }
    if (!ascii && !IDENTIFIER.test(word)) this.fail('invalid character in a name', at);
    // With another first letter, the grammar takes it for a name. Names are read from the source.
    if (soft) out.overwrite(out.length - word.length, 'X');
    if (wrapped) out.write(')', end - 1);
    this.introducer = this.previous;
    this.previous = word === 'match' && this.previous === '' ? word : OPERAND;
  }

  private string(quote: number): number {
    const { text, out } = this;
    let end = stringEnd(text, quote);
    if (end === UNTERMINATED) {
      this.fail('the string is never closed', quote);
      end = /^(?:"""|''')/.test(text.slice(quote, quote + 3)) ? text.length : lineEnd(text, quote);
      out.write(' "', quote);
    } else if (isTemplate(text, quote)) {
      out.write(' f"', quote);
      forEachField(text, quote, end, (from) => this.field(from));
    } else out.write(' "', quote);
    out.put(34, end - 1);
    this.previous = OPERAND;
    return end;
  }

  private field(from: number): number {
    const floor = this.brackets.length;
    this.out.put(123, from);
    this.open('(', from);
    const end = this.tokens(from, true);
    this.closeBrackets(floor + 1, end);
    this.brackets.length = floor;
    this.out.write(')}', end);
    return end;
  }

  /** The grammar knows few of the places where unpacking may stand, and no name depends on it, so it goes. */
  private star(at: number): number {
    const { text, out, previous } = this;
    const end = text[at + 1] === '*' ? at + 2 : at + 1;
    const bracket = this.brackets.at(-1);
    const unpacks = BEFORE_UNPACKING.has(previous) && !',)]}\n'.includes(text.charAt(this.skipSpace(end)));
    // `match -x` reads as a subject or as arithmetic, as `match *x` does.
    if (previous === 'match') out.write('-', at);
    else if (!unpacks) out.write(text.slice(at, end), at);
    else out.write(end - at === 2 && bracket?.opener === '{' && bracket.lambdas === 0 ? '0:' : ' ', at);
    this.previous = '*';
    return end;
  }

  private punctuation(written: string, at: number, floor: number): void {
    const { text, brackets } = this;
    const bracket = brackets.at(-1);
    let mark = written;
    // Python 2 wrote repr(x) in backticks.
    if (mark === '`') mark = bracket && text[bracket.origin] === '`' && this.previous === OPERAND ? ')' : '(';
    if (mark === '(' || mark === '[' || mark === '{') return this.open(mark, at);
    if (mark === ')' || mark === ']' || mark === '}') {
      if (!bracket || brackets.length === floor) return this.fail(`"${mark}" closes no bracket`, at);
      if (CLOSERS[bracket.opener] !== mark) this.fail(`"${mark}" does not match "${bracket.opener}"`, at);
      brackets.pop();
      this.out.write(CLOSERS[bracket.opener] ?? mark, at);
      this.previous = OPERAND;
      this.introducer = '';
      return;
    }
    if (mark === ',' && bracket) return this.comma(bracket, at);
    if (mark === ':' && bracket && bracket.lambdas > 0) bracket.lambdas -= 1;
    // The grammar has no defaults of type parameters, but takes any number of bounds.
    if (mark === '=' && bracket?.typeParameters && bracket.lambdas === 0 && endsExpression(text, at))
      mark = ':';
    if (mark < ' ' || mark === '\\') this.fail('invalid character', at);
    else this.out.put(mark.charCodeAt(0), at);
    this.previous = mark === '.' && text.startsWith('...', at - 2) ? OPERAND : mark;
  }

  private open(opener: string, origin: number): void {
    const { out, brackets, introducer } = this;
    if (brackets.length === 2 * LIMITS.nesting) this.fail('brackets are nested too deeply', origin);
    const named = this.previous === OPERAND && opener === '[';
    const typeParameters = named && (introducer === 'def' || introducer === 'class' || introducer === 'type');
    out.write(opener, origin);
    const start = { elementStart: out.length, wordsBefore: this.words };
    if (brackets.length <= 2 * LIMITS.nesting) {
      brackets.push({ opener, origin, typeParameters, lambdas: 0, elements: 0, ...start });
    }
    this.previous = opener;
  }

  /** Ends an element. A table of constants shrinks to a few rows. */
  private comma(bracket: Bracket, at: number): void {
    const { out } = this;
    out.put(44, at);
    bracket.elements += 1;
    if (bracket.elements > ELEMENTS_KEPT && bracket.wordsBefore === this.words && !this.listsExports) {
      const shape = out.text(bracket.elementStart);
      if ((bracket.shapes ??= new Set()).has(shape)) out.length = bracket.elementStart;
      else bracket.shapes.add(shape);
    }
    bracket.elementStart = out.length;
    bracket.wordsBefore = this.words;
    this.previous = ',';
  }

  private closeBrackets(floor: number, at: number): void {
    for (const { opener, origin } of this.brackets.splice(floor).reverse()) {
      this.fail(`"${opener}" is never closed`, origin);
      this.out.write(CLOSERS[opener] ?? '', at);
    }
  }

  /** Skips spaces, comments and continued lines, and inside brackets line ends too. */
  private skipSpace(from: number): number {
    const { text } = this;
    for (let at = from; ; at += 1) {
      const code = text.charCodeAt(at);
      if (code === 32 || code === 9 || code === 12) continue;
      if (code === 35) at = lineEnd(text, at) - 1;
      else if (code === 92 && text[at + 1] === '\n') at += 1;
      else if (code !== 10 || this.brackets.length === 0) return at;
    }
  }

  private wordEnd(from: number): number {
    let end = from;
    while (isNameCharacter(this.text.charCodeAt(end))) end += 1;
    return end;
  }

  private fail(message: string, origin: number): void {
    this.fault ??= { message, origin };
  }
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}
