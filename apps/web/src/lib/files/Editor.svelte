<!-- @component CodeMirror on one file. Tab is left to move the focus; Ctrl+] and Ctrl+[ indent. -->
<script lang="ts">
  import { Compartment, EditorState, Transaction } from '@codemirror/state';
  import { EditorView, keymap } from '@codemirror/view';
  import { basicSetup } from 'codemirror';
  import { onMount } from 'svelte';
  import { look } from './editor-look';
  import { languageOf } from './languages';
  import type { OpenFile } from './open-file.svelte';

  const { file }: { file: OpenFile } = $props();
  const language = new Compartment();
  let element: HTMLElement;
  let view = $state.raw<EditorView>();

  onMount(() => {
    const save = (): boolean => {
      void file.save();
      return true;
    };
    const editor = (view = new EditorView({
      parent: element,
      doc: file.text,
      extensions: [
        basicSetup,
        look,
        language.of([]),
        // A carriage return then stays in the file, and shows: in a script it is often the fault being looked for.
        EditorState.lineSeparator.of('\n'),
        EditorView.clipboardInputFilter.of((text) => text.replaceAll('\r\n', '\n')),
        EditorView.lineWrapping,
        keymap.of([{ key: 'Mod-s', run: save }]),
        EditorView.contentAttributes.of({ 'aria-label': `Content of ${file.path}`, tabindex: '0' }),
        EditorView.domEventHandlers({ blur: () => void save() }),
        EditorView.updateListener.of(({ docChanged, state, transactions }) => {
          if (docChanged && !transactions.some((transaction) => transaction.annotation(Transaction.remote)))
            file.edit(state.sliceDoc());
        }),
      ],
    }));
    // Without its grammar the file is still editable.
    languageOf(file.path, file.text)
      ?.load()
      .then((grammar) => {
        editor.dispatch({ effects: language.reconfigure(grammar) });
      })
      .catch(() => undefined);
    return () => {
      editor.destroy();
    };
  });

  $effect(() => {
    if (!view || view.state.sliceDoc() === file.text) return;
    const anchor = Math.min(view.state.selection.main.head, file.text.length);
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: file.text },
      selection: { anchor },
      annotations: Transaction.remote.of(true),
    });
  });
</script>

<div bind:this={element}></div>

<style>
  div {
    flex: 1;
    min-height: 0;
  }
</style>
