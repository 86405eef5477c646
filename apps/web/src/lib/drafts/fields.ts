export type Field = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;
export type Value = string | boolean;

// `data-draft="off"` marks any other secret, and what must be chosen anew each time.
const NEVER_KEPT = '[type=password], [type=file], [type=hidden], [data-draft=off], :disabled';

const isChoice = (field: Field): field is HTMLInputElement => field.type === 'checkbox' || field.type === 'radio';

/** Its label's own words, without those of a list's options. */
export function labelOf(field: Field): string {
  const words = [...(field.labels?.[0]?.childNodes ?? [])].filter((node) => node instanceof Text);
  return (field.getAttribute('aria-label') ?? words.map(({ data }) => data).join('')).replace(/\s+/g, ' ').trim();
}

/** The fields that a draft may hold, in the form's order, by names that stay the same after a reload. */
export function fieldsOf(form: HTMLFormElement): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const field of form.querySelectorAll<Field>('input, select, textarea')) {
    if (field.matches(NEVER_KEPT)) continue;
    let key = `${field.name || labelOf(field)} ${isChoice(field) ? field.value : ''}`;
    while (fields.has(key)) key += '+';
    fields.set(key, field);
  }
  return fields;
}

export const valueOf = (field: Field): Value => (isChoice(field) ? field.checked : field.value);

/** As if it had been typed or clicked, so that the page's own state follows. */
export function enter(field: Field, value: Value): void {
  if (valueOf(field) === value) return;
  if (isChoice(field)) field.checked = value === true;
  else field.value = String(value);
  for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }));
}
