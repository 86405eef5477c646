import { Command } from 'commander';
import { writeEditorSchemas } from '../authoring/editor-schemas.ts';
import { EXIT, printJson, shown, withAction } from './command.ts';
import { writableCourse } from './lessons-new.ts';

export function lessonsSchemaCommand(): Command {
  const command = new Command('schema')
    .description("write JSON Schemas into the course's .schemas folder, for an editor's completion")
    .option('--json', 'print the names of the files as JSON');

  return withAction<{ json?: true }>(command, ['lessons'], async ({ settings, options }) => {
    const files = await writeEditorSchemas(writableCourse(settings));
    if (options.json) printJson({ files });
    else console.log(files.map(shown).join('\n'));
    return EXIT.yes;
  });
}
