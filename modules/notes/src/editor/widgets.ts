import { WidgetType, type EditorView } from '@codemirror/view';
import { t } from '../controllers/store.js';
import { widthIn } from '../domain/paths.js';

export class Picture extends WidgetType {
  private readonly about: { src: string; alt: string };

  public constructor(src: string, alt: string) {
    super();
    this.about = { src, alt };
  }

  public override eq({ about }: Picture): boolean {
    return about.src === this.about.src && about.alt === this.about.alt;
  }

  public toDOM(view: EditorView): HTMLElement {
    const width = widthIn(this.about.alt);
    return Object.assign(document.createElement('img'), this.about, width && { width }, {
      className: 'md-picture',
      onload: () => view.requestMeasure(),
    });
  }

  public override ignoreEvent(): boolean {
    return false;
  }
}

/** Stands for `[ ]` or `[x]`. */
export class Tick extends WidgetType {
  private readonly checked: boolean;

  public constructor(checked: boolean) {
    super();
    this.checked = checked;
  }

  public override eq({ checked }: Tick): boolean {
    return checked === this.checked;
  }

  public toDOM(view: EditorView): HTMLElement {
    const box = Object.assign(document.createElement('input'), {
      type: 'checkbox',
      checked: this.checked,
      ariaLabel: t('Done'),
      tabIndex: -1,
    });
    box.addEventListener('mousedown', (event) => event.preventDefault());
    box.addEventListener('click', (event) => {
      event.preventDefault();
      const from = view.posAtDOM(box) + 1;
      view.dispatch({ changes: { from, to: from + 1, insert: this.checked ? ' ' : 'x' } });
    });
    return box;
  }
}
