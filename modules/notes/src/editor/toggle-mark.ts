import { EditorSelection } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';

/** Puts a mark such as `**` around each selection, or takes it away. */
export function toggleMark(view: EditorView, mark: string): void {
  const { state } = view;
  const size = mark.length;
  const change = state.changeByRange(({ from, to }) => {
    const isOn = state.sliceDoc(Math.max(0, from - size), from) === mark && state.sliceDoc(to, to + size) === mark;
    const changes = isOn
      ? [
          { from: from - size, to: from },
          { from: to, to: to + size },
        ]
      : [
          { from, insert: mark },
          { from: to, insert: mark },
        ];
    const shift = isOn ? -size : size;
    return { changes, range: EditorSelection.range(from + shift, to + shift) };
  });
  view.dispatch(change, { userEvent: 'input' });
  view.focus();
}
