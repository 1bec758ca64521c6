import { InvalidDefinitionError } from "polymapper";
import { Pattern, validateValue } from "polymapper/validation";
import { expect, test } from "vitest";

const r = String.raw;

/** What `java.util.regex.Pattern.matches` says. */
const rows: [pattern: string, matches: string[], others: string[]][] = [
  [r`^\d{3}-\w+$`, ["123-a_1"], ["١٢٣-a", "123-é", "123-a\n"]],
  [r`\s\S`, ["\u000b\u00a0"], ["\u00a0a", "  "]],
  [r`\h\v\R`, ["\u00a0\u0085\r\n", "\t\n\n"], ["\n\n\n"]],
  [".", ["😀", "\ud83d"], ["\n", "\u0085", "ab"]],
  ["(?d).", ["\r"], ["\n"]],
  [r`a$\n`, ["a\n"], ["a"]],
  [r`\Aa\Z\r\n\z`, ["a\r\n"], ["a"]],
  [r`(?m)(^\w+$\n?)+`, ["a\nb", "a\n"], ["a\n\nb"]],
  [r`[\w-.]+\@\-\_`, ["a-.@-_"], ["a/@-_"]],
  ["[]a]]}", ["]]}", "a]}"], ["b]}"]],
  ["[a-z&&[^aeiou]]", ["b"], ["a", "1"]],
  ["[^a[0-9]]", ["b"], ["a", "5"]],
  [r`[\S\n]`, ["a", "\n"], [" "]],
  [r`\Qa.b*\E+[\Q^]\E]`, ["a.b**^", "a.b*]"], ["axb*^"]],
  [r`\p{Alpha}\p{Punct}\p{XDigit}\P{Digit}`, ["a/Fx"], ["é/Fx", "a/F1"]],
  [r`\p{L}\pN\p{IsGreek}\p{IsAlphabetic}\p{javaLowerCase}`, ["é٣λжß"], ["é٣lжß"]],
  [r`\x41\u00e9\0101\cA\e\x{1F600}\uD83D\uDE00`, ["AéA\u0001\u001b😀😀"], ["A"]],
  ["(?i)[a-c]é", ["Bé"], ["BÉ"]],
  ["(?iu)[а-я]é", ["ЖÉ"], ["aé"]],
  ["(?i)[^k]", ["\u212a"], ["K"]],
  [r`(?i)\p{Lower}\p{Lu}`, ["Aé"], ["1é"]],
  ["a(?i:b)c((?i)d)e", ["aBcDe"], ["AbcDe", "aBCDe", "aBcDE"]],
  ["(?x) a \\  [b c] # the end", ["a c"], ["a  ", "ac"]],
  ["a*+a|b++c", ["bbc"], ["aa"]],
  ["(?>ab|a)b", ["abb"], ["ab"]],
  [r`a++(?<q>['"])(\w)\2\k<q>\10`, ["a'xx''0"], ["a'xx\"'0", "a'xy''0"]],
  [r`(?=.*\d)(?!.*x).{2,3}(?<!9)`, ["a1"], ["ab", "x1", "a9"]],
];

test.each(rows)("%s", (pattern, matches, others) => {
  const constraints = [Pattern(pattern)];
  expect([...matches, ...others].filter((text) => validateValue(text, constraints).length === 0)).toEqual(matches);
});

test.each([
  ["(a", "a ( that is not closed"],
  ["a)", "a ) that was not opened"],
  ["[a", "a [ that is not closed"],
  ["[z-a]", "a wrong range"],
  ["*a", "a * that repeats nothing"],
  ["a{2,1}", "the wrong count {2,1}"],
  [r`\y`, r`the unknown escape \y`],
  ["a\\", "ends too early"],
  ["(?<n>a)(?<n>b)", "two groups named n"],
  [r`\p{InGreek}`, r`uses the class \p{InGreek}, which cannot be translated`],
  [r`\p{constructor}`, "cannot be translated"],
  [r`\X`, "cannot be translated"],
  [r`(?U)\w`, "the flag (?U)"],
  [r`(a)?\1`, "a group that may not have matched"],
  [r`(?i)(a)\1`, "a back reference that ignores case"],
])("refuses %s", (pattern, message) => {
  expect(() => Pattern(pattern)).toThrow(InvalidDefinitionError);
  expect(() => Pattern(pattern)).toThrow(message);
});
