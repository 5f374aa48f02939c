const TOTAL =
  '(?:grand |sub-?|overall )?totals?|total general|totale|totaal|razem|итого|всего|sum|(?:zwischen|gesamt|end|monats|wochen|tages)?summe|' +
  '(?:ins)?gesamt|(?:gesamt)?ergebnis|average|mittelwert|durchschnitt|all (?:items|products|stores)';
const TOTAL_LABEL = RegExp(
  `^[^\\p{L}\\d]*(?:${TOTAL})(?:[^\\p{L}\\d]*$|:? (?:for |of |für )?(.+))|^(.+) (?:${TOTAL}):?$`,
  'iu',
);

/** For "Total", an empty text; for "North total", "North". Undefined for any other label. */
export function totalOf(label: string): string | undefined {
  const match = label.length < 100 && TOTAL_LABEL.exec(label);
  return match ? (match[1] ?? match[2] ?? '') : undefined;
}

export function mentionsTotal(name: string): boolean {
  return /\b(totals?|sum|all|alle|overall|combined)\b|gesamt|summe/i.test(
    name.replaceAll('_', ' '),
  );
}
