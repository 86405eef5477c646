import { isMap, isNode, isScalar, LineCounter, type Document } from 'yaml';
import { z } from 'zod';
import { messageOf, SlipwayError } from '../errors.ts';
import { dataOf, parseYamlDocument } from './data-limits.ts';
import { inFile } from './limit-error.ts';
import { didYouMean, nearest } from './suggest.ts';

// Each takes time to word, and nobody reads more.
const MAX_PROBLEMS = 50;

/** Parses and validates YAML. Every problem is reported as "file:line: cause". */
export function parseYaml<T>(text: string, schema: z.ZodType<T>, file: string, firstLine = 1): T {
  const lineCounter = new LineCounter();
  const document = inFile(file, firstLine, () => parseYamlDocument(text, lineCounter));
  const at = (offset: number): string =>
    `${file}:${String(Math.max(lineCounter.linePos(offset).line, 1) + firstLine - 1)}`;

  const [syntaxError] = document.errors;
  if (syntaxError) {
    const remedy = 'check the indentation, and quote values that hold `: ` or start with a backtick';
    throw new SlipwayError(`${at(syntaxError.pos[0])}: not valid YAML (${syntaxError.message}); ${remedy}`, 'invalid');
  }

  let data: unknown;
  try {
    data = dataOf(document) ?? {};
  } catch (error) {
    throw new SlipwayError(`${at(0)}: not valid YAML (${messageOf(error)})`, 'invalid');
  }
  const result = schema.safeParse(data, { reportInput: true });
  if (result.success) return result.data;

  const problems = result.error.issues.slice(0, MAX_PROBLEMS).map((issue) => {
    const key = issue.code === 'unrecognized_keys' ? issue.keys[0] : undefined;
    return `${at(offsetOf(document, issue.path, key))}: ${describe(issue, schema)}`;
  });
  throw new SlipwayError(problems.join('\n'), 'invalid');
}

function offsetOf(document: Document, path: PropertyKey[], key: string | undefined): number {
  for (let depth = path.length; depth >= 0; depth--) {
    const node: unknown = depth === 0 ? document.contents : document.getIn(path.slice(0, depth), true);
    const keyNode: unknown =
      isMap(node) && node.items.find((pair) => isScalar(pair.key) && pair.key.value === key)?.key;
    const found = isNode(keyNode) ? keyNode : node;
    if (isNode(found) && found.range) return found.range[0];
  }
  return 0;
}

function describe(issue: z.core.$ZodIssue, schema: z.ZodType): string {
  const field = `\`${issue.path.findLast((part) => typeof part === 'string') ?? 'the file'}\``;
  if (issue.code === 'unrecognized_keys') {
    const [key = ''] = issue.keys;
    const match = nearest(key, fieldNames(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' })));
    return `unknown field \`${key}\`; ${match && match !== key ? `did you mean \`${match}\`?` : 'remove it'}`;
  }
  if (issue.code === 'custom' || (issue.code === 'invalid_union' && issue.discriminator)) return issue.message;
  if (issue.input === undefined) return `${field} is missing; add it`;
  if (issue.code === 'invalid_value' && typeof issue.input === 'string') {
    return `${field} cannot be \`${issue.input}\`; ${didYouMean(issue.input, issue.values.map(String))}`;
  }
  return `${field}: ${issue.message.replace(/^Invalid input: /, '')}`;
}

function fieldNames(jsonSchema: unknown): string[] {
  if (typeof jsonSchema !== 'object' || jsonSchema === null) return [];
  const own = 'properties' in jsonSchema ? Object.keys(jsonSchema.properties as object) : [];
  return [...own, ...Object.values(jsonSchema).flatMap(fieldNames)];
}
