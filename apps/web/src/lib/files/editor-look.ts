import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

/** All colours are the site's tokens, so the editor follows the theme by itself. */
export const look: Extension = [
  EditorView.theme({
    '&': { height: '100%', backgroundColor: 'var(--surface)', color: 'var(--text)', fontSize: '13px' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--mono)', fontVariantLigatures: 'none', lineHeight: '1.55' },
    '.cm-cursor': { borderLeftColor: 'var(--text)' },
    '.cm-gutters': { backgroundColor: 'var(--surface)', color: 'var(--muted)', border: 'none' },
    '.cm-activeLine, .cm-activeLineGutter': { backgroundColor: 'transparent' },
    '&.cm-focused .cm-activeLineGutter': { color: 'var(--accent)' },
    '.cm-selectionBackground, .cm-selectionMatch': { backgroundColor: 'var(--accent-soft) !important' },
    '.cm-panels, .cm-tooltip': { backgroundColor: 'var(--page)', color: 'var(--text)', borderColor: 'var(--line)' },
    '.cm-button, .cm-textfield': { background: 'var(--surface)' },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      {
        tag: [tags.keyword, tags.definition(tags.propertyName), tags.standard(tags.variableName)],
        color: 'var(--accent)',
        fontWeight: '600',
      },
      { tag: [tags.string, tags.regexp], color: 'var(--warn)' },
      { tag: [tags.number, tags.bool, tags.atom, tags.null], color: 'var(--bad)' },
      { tag: [tags.function(tags.variableName), tags.typeName, tags.attributeName], color: 'var(--volume)' },
      { tag: [tags.comment, tags.meta], color: 'var(--muted)', fontStyle: 'italic' },
    ]),
  ),
];
