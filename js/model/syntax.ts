// Jackson's JsonReadFeatures, under their own names in camel case.

/** What may be read beyond strict JSON. All are off by default. */
export interface SyntaxFeatures {
  /** Line and block comments, as in Java. */
  readonly allowJavaComments: boolean;
  /** Comments from `#` to the end of the line. */
  readonly allowYamlComments: boolean;
  /** `[1,]` and `{"a":1,}`. */
  readonly allowTrailingComma: boolean;
  /** `[1,,3]` has a `null`. */
  readonly allowMissingValues: boolean;
  /** `'text'`, and the escape `\'`. */
  readonly allowSingleQuotes: boolean;
  /** `{name:1}`. */
  readonly allowUnquotedFieldNames: boolean;
  /** `"\q"` is `"q"`. */
  readonly allowBackslashEscapingAnyCharacter: boolean;
  /** Line breaks, tabs and the like in a string. */
  readonly allowUnescapedControlChars: boolean;
  /** The record separator U+001E is white space. */
  readonly allowRsControlChar: boolean;
  /** `007`. */
  readonly allowLeadingZerosForNumbers: boolean;
  /** `+1`. */
  readonly allowLeadingPlusSignForNumbers: boolean;
  /** `.5`. */
  readonly allowLeadingDecimalPointForNumbers: boolean;
  /** `5.`. */
  readonly allowTrailingDecimalPointForNumbers: boolean;
  /** `NaN`, `Infinity`, `-Infinity`, `+Infinity`, `-INF` and `+INF`, without quotes. */
  readonly allowNonNumericNumbers: boolean;
}

export const STRICT_SYNTAX: SyntaxFeatures = {
  allowJavaComments: false,
  allowYamlComments: false,
  allowTrailingComma: false,
  allowMissingValues: false,
  allowSingleQuotes: false,
  allowUnquotedFieldNames: false,
  allowBackslashEscapingAnyCharacter: false,
  allowUnescapedControlChars: false,
  allowRsControlChar: false,
  allowLeadingZerosForNumbers: false,
  allowLeadingPlusSignForNumbers: false,
  allowLeadingDecimalPointForNumbers: false,
  allowTrailingDecimalPointForNumbers: false,
  allowNonNumericNumbers: false,
};
