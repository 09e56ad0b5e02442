import { jobs } from '@nexus/agent';
import { asSystem, currentOperation, runAs } from '@/lib/core/context';
import { db } from '@/lib/core/db';
import { platform, productFor, themeOf, transaction, viewerOf, withViewer, type Product } from '@/lib/server';
import { translator } from '@/lib/i18n';
import { EmailRegistry, type EmailBrand, type Emails, type RenderedEmail } from '@/lib/registries/email-registry';
import { canSendMail, settings } from '../settings.js';

export interface Recipient {
  email: string;
  locale?: string | null | undefined;
}

const PLAIN_BRAND = '#4f46e5';

async function brandOf(product: Product): Promise<EmailBrand> {
  const colors = [...(await themeOf(product)).matchAll(/--brand:\s*(?:light-dark\(\s*)?(#[\da-f]{3,8})/gi)];
  return { name: product.name, url: product.url, color: colors.at(-1)?.[1] ?? PLAIN_BRAND };
}

function render(id: string, props: unknown, brand: EmailBrand, product: Product): RenderedEmail {
  const template = EmailRegistry.select({ path: '', modules: product.modules }, id);
  if (!template) throw new Error(`${product.name} has no email template ${id}.`);
  const made = template.render(props as never, brand, translator(template.module));
  if ('html' in made) return made;
  if (id === 'layout') throw new Error('The layout of emails must give `html` and `text`.');
  return render('layout', made, brand, product);
}

/** Sends a template in the current product's name, once the current transaction commits. */
export async function sendEmail<Id extends Exclude<keyof Emails, 'layout'>>(
  id: Id,
  to: Recipient,
  props: Emails[Id],
): Promise<void> {
  const product = currentOperation().product ?? productFor(platform().products);
  const brand = await brandOf(product);
  const { subject, html, text } = withViewer(viewerOf(to.locale ?? null, undefined, product), () =>
    render(id, props, brand, product),
  );
  const data = {
    to: to.email,
    sender: product.name,
    from: settings().MAIL_FROM ?? `no-reply@${new URL(product.url).hostname}`,
    subject: subject.replace(/\s+/g, ' '),
    html,
    text,
    status: canSendMail() ? ('queued' as const) : ('held' as const),
  };
  await transaction(async () => {
    const message = await asSystem('mail belongs to no team', () => db.emailMessage.create({ data }));
    // In nobody's name, so that it still goes out when its sender has left.
    if (canSendMail()) await runAs(null, () => jobs.enqueue('email.send', { id: message.id }));
  });
}
