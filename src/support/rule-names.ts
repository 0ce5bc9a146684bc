import { InputError } from './errors.ts';
import { didYouMean } from './nearest.ts';
import { type Location, type Rule, RULES } from './terms.ts';

export function isRule(name: string): name is Rule {
  return (RULES as readonly string[]).includes(name);
}

export function notARule(name: string): string {
  return `"${name}" is not a rule.${didYouMean(name, RULES) || ` The rules are ${RULES.join(', ')}.`}`;
}

export function requireRule(name: string, place?: Location): Rule {
  if (isRule(name)) return name;
  throw new InputError(notARule(name), place);
}

/** The value of `fail-on`: rules, or `none` alone. */
export function parseRules(names: readonly string[], place?: Location): Rule[] {
  return names.length === 1 && names[0] === 'none' ? [] : names.map((name) => requireRule(name, place));
}
