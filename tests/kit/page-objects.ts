import type { Page } from 'playwright';

/** Any of our forms: in a dialog, a popover or a page. */
export class FormObject {
  private readonly page: Page;

  public constructor(page: Page) {
    this.page = page;
  }

  public field = (name: string) => this.page.getByTestId(`field-${name}`);
  public error = (name: string) => this.page.getByTestId(`error-${name}`);
  public submit = () => this.page.getByTestId('submit').click();

  /** Sets each control in the way that its kind needs. A relation is given by the names to search for. */
  public async fill(values: Record<string, string | boolean | string[]>) {
    for (const [name, value] of Object.entries(values)) {
      const control = this.field(name);
      const tag = await control.evaluate((element) => element.tagName);
      if (typeof value === 'boolean') await control.setChecked(value);
      else if (tag === 'SELECT') await control.selectOption(value);
      else if (tag === 'BUTTON') await this.pick(name, value);
      else await control.fill(String(value));
    }
  }

  public async save(values: Parameters<FormObject['fill']>[0]) {
    await this.fill(values);
    await this.submit();
  }

  private async pick(name: string, titles: string | string[]) {
    await this.field(name).click();
    for (const title of [titles].flat()) {
      await this.page.getByTestId('picker-search').fill(title);
      await this.page.getByTestId('picker-option').filter({ hasText: title }).click();
    }
    if (Array.isArray(titles)) await this.page.keyboard.press('Escape');
  }
}

/** A generated table. */
export class ListObject {
  private readonly page: Page;

  public constructor(page: Page) {
    this.page = page;
  }

  public get titles() {
    return this.page.getByTestId('row-link');
  }

  public row = (title: string) => this.page.getByTestId('row').filter({ hasText: title });
  public search = (text: string) => this.page.getByTestId('search').fill(text);
  public sortBy = (key: string) => this.page.getByTestId(`sort-${key}`).click();

  public async choose(title: string, item: 'edit' | 'delete' | 'row-action') {
    await this.row(title).getByTestId('row-menu').click();
    await this.page.getByTestId(item).click();
  }

  public async filter(key: string, test: string, value?: string) {
    await this.page.getByTestId('add-filter').click();
    await new FormObject(this.page).fill({ 'filter-field': key, 'filter-test': test, ...(value && { [key]: value }) });
    await this.page.getByTestId('apply-filter').click();
  }
}

/** One tab. */
export class Site {
  public readonly page: Page;
  public readonly form: FormObject;
  public readonly list: ListObject;
  private readonly slug: string | undefined;

  public constructor(page: Page, slug?: string) {
    this.page = page;
    this.slug = slug;
    this.form = new FormObject(page);
    this.list = new ListObject(page);
  }

  public id = (testId: string) => this.page.getByTestId(testId);

  /** Resolves once every island of the page has taken over. */
  public async hydrated() {
    await this.page.waitForFunction(
      () =>
        'ready' in document.documentElement.dataset &&
        !document.querySelector('astro-island[ssr], button:disabled:not([data-off])'),
    );
  }

  /** Resolves once the product can start with no network. The profile needs `serviceWorkers: 'allow'`. */
  public async installed() {
    await this.page.waitForFunction(() => navigator.serviceWorker.controller !== null, undefined, { timeout: 45_000 });
  }

  public async goto(path: string) {
    const response = await this.page.goto(path);
    await this.hydrated();
    return response!;
  }

  public gotoTeam = (path = '') => this.goto(`/t/${this.slug}${path}`);

  public async command(title: string) {
    await this.page.keyboard.press('ControlOrMeta+k');
    await this.id('palette-input').fill(title);
    await this.page.keyboard.press('Enter');
  }
}
