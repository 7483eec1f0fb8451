/**
 * A `#` that starts a comment, as a pattern. What a spreadsheet writes for a formula that failed, in
 * several languages, starts none: its row would be lost in silence.
 */
export const HASH_MARK = String
  .raw`#(?!N\/[AD]\b|NV\b|[¡¿]?(?:DIV\/0|VALUE|VALEUR|VALORE?|WERT|REF|BEZUG|NAME|NOM|NOMBRE|NUM|ZAHL|NULL|SPILL|CALC)[!?])`;

const COMMENT = new RegExp(String.raw`^\s*${HASH_MARK}`);

export function isHashComment(text: string): boolean {
  return COMMENT.test(text);
}
