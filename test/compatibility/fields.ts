/**
 * A JSON Schema as one line for each field, such as `"body.exercises[].points": "number"`. A line lists the field's
 * types and quoted values, after `optional` if the field can be left out. A union's variants are named by their `kind`.
 */
export type Fields = Record<string, string>;

const OPTIONAL = 'optional ';

function parse(line: string) {
  const optional = line.startsWith(OPTIONAL);
  return { optional, types: line.slice(optional ? OPTIONAL.length : 0).split(' | ') };
}

export function lineFor(optional: boolean, types: string[]) {
  return (optional ? OPTIONAL : '') + [...new Set(types)].join(' | ');
}

/** The schemas of which a value must match one, with references followed. */
export function variantsOf(schema, root) {
  if (schema.$ref) {
    const steps = schema.$ref.split('/').slice(1);
    return variantsOf(
      steps.reduce((parent, key) => parent[key], root),
      root,
    );
  }
  const inner = schema.anyOf ?? schema.oneOf ?? (schema.allOf?.length === 1 ? schema.allOf : undefined);
  return inner ? inner.flatMap((variant) => variantsOf(variant, root)) : [schema];
}

const valuesOf = (schema) => ('const' in schema ? [schema.const] : schema.enum);

export const kindsOf = (schema, root): string[] =>
  schema.properties?.kind ? variantsOf(schema.properties.kind, root).flatMap((kind) => valuesOf(kind) ?? []) : [];

/** `isLeaf` picks variants whose own fields are left out, which a schema that contains itself needs. */
export function fieldsOf(name: string, schema, root = schema, isLeaf = (variant) => !variant): Fields {
  const fields: Fields = {};

  function add(path: string, optional: boolean, types: string[]) {
    const known = path in fields ? parse(fields[path]) : { optional, types: [] };
    fields[path] = lineFor(optional || known.optional, [...known.types, ...types]);
  }

  function visit(path: string, field, optional: boolean) {
    const variants = variantsOf(field, root);
    const objects = variants.filter(({ properties }) => properties);
    for (const variant of variants) {
      add(path, optional, valuesOf(variant)?.map((value) => `'${value}'`) ?? [variant.type ?? 'any'].flat());
      if (isLeaf(variant)) continue;
      if (variant.items) visit(`${path}[]`, variant.items, false);
      if (variant.additionalProperties) visit(`${path}.*`, variant.additionalProperties, true);
      const kinds = objects.length > 1 ? kindsOf(variant, root) : [];
      for (const parent of kinds.length > 0 ? kinds.map((kind) => `${path}.(${kind})`) : [path]) {
        if (parent !== path) add(parent, true, ['object']);
        for (const [key, inner] of Object.entries(variant.properties ?? {})) {
          const required = (parent === path ? objects : [variant]).every((other) => other.required?.includes(key));
          visit(`${parent}.${key}`, inner, !required);
        }
      }
    }
  }

  visit(name, schema, false);
  return fields;
}

const isValue = (type: string) => type.startsWith("'");

const allows = (types: string[], type: string) =>
  types.includes(type) ||
  types.includes('any') ||
  (type === 'integer' && types.includes('number')) ||
  (isValue(type) && types.includes('string'));

function* gone(before: Fields, now: Fields) {
  for (const path of Object.keys(before)) if (!(path in now)) yield `${path} is gone`;
}

/** Why something that a program or an author wrote for `before` could now be refused. */
export function* inputBreaks(before: Fields, now: Fields) {
  yield* gone(before, now);
  for (const [path, line] of Object.entries(now)) {
    const field = parse(line);
    const old = path in before ? parse(before[path]) : undefined;
    const parent = path.replace(/(^|\.)[^.]*$/, '');
    // What is required inside a new optional field does not concern those who never send that field.
    const couldBeLeftOut = old ? old.optional : !path.endsWith('[]') && (parent === '' || parent in before);
    if (couldBeLeftOut && !field.optional) yield `${path} is now required`;
    for (const type of old?.types ?? []) if (!allows(field.types, type)) yield `${path} no longer takes ${type}`;
  }
}

/** Why a program that reads `before` could now fail. More fields, and more values in a list of values, are allowed. */
export function* outputBreaks(before: Fields, now: Fields) {
  yield* gone(before, now);
  for (const path of Object.keys(before).filter((known) => known in now)) {
    const [old, field] = [parse(before[path]), parse(now[path])];
    if (field.optional && !old.optional) yield `${path} can now be missing`;
    for (const value of old.types.filter(isValue)) if (!allows(field.types, value)) yield `${path} is never ${value}`;
    for (const type of field.types)
      if (!allows(old.types, type) && !(isValue(type) && old.types.some(isValue))) yield `${path} can now be ${type}`;
  }
}
