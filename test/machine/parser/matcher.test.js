import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Backtracker } from '../../../dist/machine/parser/backtracker.js';
import { Matcher } from '../../../dist/machine/parser/matcher.js';
import { readPattern } from '../../../dist/machine/syntax/tdl/pattern.js';
import { budgetWith, cell } from '../../support/texts.js';

function matches(Kind, pattern, text) {
  const budget = budgetWith();
  const matcher = new Kind(readPattern(pattern, { source: cell(pattern), offset: 0 }, budget), budget);
  return matcher.matches(text).map(({ index, groups }) => [index, ...groups]);
}

describe("matching Perl's patterns", () => {
  for (const [pattern, text, expected] of [
    ['\\w+', 'ёж-ʔa', ['ёж', 'ʔa']],
    ['\\bé', 'éé é', ['é', 'é']],
    ['[[:upper:]\\d]+', 'aÉ1b', ['É1']],
    ['[^\\W\\d]+', 'ab1c', ['ab', 'c']],
    ['[]a-]+', 'b]-a', [']-a']],
    ['\\p{Greek}\\PL', 'aα1', ['α1']],
    ['\\x41\\x{e9}\\t\\:', 'Aé\t:', ['Aé\t:']],
    ['a{2}|b{2,}|c{,', 'aaabbbc{,', ['aa', 'bbb', 'c{,']],
    ['(?i)É+', 'éÉ', ['éÉ']],
    ['<.+?>', '<a><b>', ['<a>', '<b>']],
    ['(.)\\1', 'abbcc', ['bb', 'cc']],
    ['a++a|(?>b*)c', 'aabbc', ['bbc']],
    ['(?<=a|bc)x(?!y)', 'axy bcx', ['x']],
    ['.', 'a𝔸', ['a', '𝔸']],
  ]) {
    it(`matches ${pattern} in both ways`, () => {
      for (const Kind of [Matcher, Backtracker]) {
        assert.deepEqual(
          matches(Kind, pattern, text).map(([, whole]) => whole),
          expected,
        );
      }
    });
  }

  it("keeps a group's last match through later rounds, as Perl does", () => {
    assert.deepEqual(matches(Matcher, '(?:(a)|b)+', 'ab'), [[0, 'ab', 'a']]);
  });

  it('gives the same matches whether or not JavaScript does the search', () => {
    const repeat = fc.constantFrom('', '', '*', '+', '?', '*?', '+?', '??', '{2}', '{0,2}');
    const { choice } = fc.letrec((tie) => ({
      atom: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom('a', 'b', '.', '[^a]', '\\b', '^', '$'),
        fc
          .tuple(fc.constantFrom('(', '(', '(?:', '(?=', '(?!', '(?<=', '(?<!'), tie('choice'))
          .map((parts) => `${parts.join('')})`),
      ),
      sequence: fc.array(fc.tuple(tie('atom'), repeat), { maxLength: 3 }).map((parts) => parts.flat().join('')),
      choice: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }).map((parts) => parts.join('|')),
    }));
    const text = fc.string({ unit: fc.constantFrom('a', 'b', ' '), maxLength: 6 });
    const agree = (pattern, input) =>
      assert.deepEqual(matches(Matcher, pattern, input), matches(Backtracker, pattern, input));
    fc.assert(fc.property(choice, text, agree), { seed: 1, numRuns: 2000 });
  });
});
