import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

export const theme: Extension = EditorView.theme({
  '&': { height: '100%', color: 'var(--ink)', fontSize: '0.92rem' },
  '&.cm-focused': { outline: '2px solid var(--accent)', outlineOffset: '-2px' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.45', scrollbarWidth: 'thin' },
  '.cm-gutters': { background: 'var(--raised)', color: 'var(--muted)', border: '0', cursor: 'pointer' },
  '.addresses .cm-gutterElement': {
    minWidth: '7.5ch',
    paddingRight: '0.6ch',
    textAlign: 'right',
    position: 'relative',
  },
  '.breakpoint::before': {
    content: '""',
    position: 'absolute',
    left: '0.6ch',
    top: '0.3em',
    width: '0.85em',
    height: '0.85em',
    boxSizing: 'border-box',
    border: '2px solid var(--hot)',
    borderRadius: '50%',
  },
  '.breakpoint.armed::before': { background: 'var(--hot)' },
  '.cm-activeLine:not(.next-line)': { background: 'none' },
  '&.cm-focused .cm-activeLine:not(.next-line)': {
    background: 'color-mix(in srgb, var(--accent) 9%, transparent)',
  },
  '.cm-line.next-line': {
    background: 'color-mix(in srgb, var(--good) 22%, transparent)',
    boxShadow: 'inset 3px 0 var(--good)',
  },
  '.cm-cursor': { borderColor: 'var(--ink)' },
  '.cm-selectionBackground': { background: 'var(--accent-fill) !important' },
  '.cm-tooltip, .cm-panels': { background: 'var(--raised)', color: 'var(--ink)', borderColor: 'var(--edge)' },
  '.cm-button, .cm-textfield': { background: 'var(--panel)', color: 'inherit', fontSize: 'inherit' },
  '.cm-diagnostic': { fontFamily: 'var(--sans)', maxWidth: '34rem' },
  // CodeMirror's own underlines are data: images, which the page's policy forbids.
  '.cm-lintRange': {
    backgroundImage: 'none !important',
    textDecoration: 'underline wavy var(--hot)',
    textDecorationSkipInk: 'none',
  },
  '.cm-lintRange-warning': { textDecorationColor: 'var(--warm)' },
  '.asm-label': { color: 'var(--hot)', fontWeight: '600' },
  '.asm-mnemonic': { color: 'var(--accent)', fontWeight: '600' },
  '.asm-directive, .asm-register': { color: 'var(--accent)' },
  '.asm-number': { color: 'var(--warm)' },
  '.asm-string': { color: 'var(--good)' },
  '.asm-comment': { color: 'var(--muted)', fontStyle: 'italic' },
});
