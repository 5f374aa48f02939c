import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

const LOOK = [
  EditorView.theme({
    '&': { fontSize: '13px' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--code)', lineHeight: '1.6' },
    '.cm-content': { padding: '10px 0', caretColor: 'var(--ink)' },
    '.cm-gutters': { background: 'var(--wash)', color: 'var(--faint)', border: 'none' },
    '.cm-lineNumbers .cm-gutterElement': { padding: '0 8px 0 12px' },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, color: 'var(--faint)' },
      { tag: [tags.keyword, tags.definition(tags.propertyName)], color: 'var(--accent)' },
    ]),
  ),
];

/** Left to itself, Chromium types over coloured text with an inline style, which the policy forbids. */
const TYPING_OVER = EditorView.domEventHandlers({
  beforeinput(event, view) {
    const chosen = (view.root as Partial<Document>).getSelection?.();
    const range = chosen?.rangeCount ? chosen.getRangeAt(0) : undefined;
    if (event.inputType !== 'insertText' || !range || range.collapsed) return false;
    const from = view.posAtDOM(range.startContainer, range.startOffset);
    const to = view.posAtDOM(range.endContainer, range.endOffset);
    const insert = view.state.toText(event.data ?? '');
    const selection = { anchor: from + insert.length };
    view.dispatch({ changes: { from, to, insert }, selection, userEvent: 'input.type' });
    return true;
  },
});

interface Props {
  readonly label: string;
  readonly language: 'typescript' | 'yaml';
  readonly text: string;
  readonly onChange: (text: string) => void;
  /** Ctrl-Enter. */
  readonly onRun?: () => void;
}

/** It lives in a shadow root, where CodeMirror sets its styles in a way that the page's policy allows. */
export function Editor(props: Props): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef(props);
  latest.current = props;
  useLayoutEffect(() => {
    const root = host.current!.attachShadow({ mode: 'open' });
    const run = { key: 'Mod-Enter', run: () => (latest.current.onRun?.(), true) };
    view.current = new EditorView({
      root,
      parent: root,
      doc: props.text,
      extensions: [
        ...[
          LOOK,
          TYPING_OVER,
          lineNumbers(),
          history(),
          bracketMatching(),
          EditorView.lineWrapping,
        ],
        keymap.of([run, ...defaultKeymap, ...historyKeymap]),
        props.language === 'yaml' ? yaml() : javascript({ typescript: true }),
        EditorView.contentAttributes.of({ 'aria-label': props.label, tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          const text = state.doc.toString();
          if (docChanged && text !== latest.current.text) latest.current.onChange(text);
        }),
      ],
    });
    return () => view.current!.destroy();
  }, []);
  useLayoutEffect(() => {
    const { doc } = view.current!.state;
    if (doc.toString() === props.text) return;
    view.current!.dispatch({ changes: { from: 0, to: doc.length, insert: props.text } });
  }, [props.text]);
  return <div class="editor" ref={host} />;
}
