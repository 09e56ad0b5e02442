import type { ReactNode } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { viewer } from '@/lib/i18n';
import type { EmailBrand, EmailContent, RenderedEmail } from '@/lib/registries/email-registry';

const MUTED = { color: '#62626c', fontSize: 13, wordBreak: 'break-word' } as const;

/** With its styles inline, since mail programs drop the rest. */
function Letter({
  content: { subject, paragraphs, action, note },
  brand,
}: {
  content: EmailContent;
  brand: EmailBrand;
}): ReactNode {
  const button = {
    display: 'inline-block',
    padding: '10px 18px',
    borderRadius: 6,
    background: brand.color,
    color: '#ffffff',
    fontWeight: 600,
    textDecoration: 'none',
  };
  return (
    <html lang={viewer().language}>
      <head>
        <meta name="viewport" content="width=device-width" />
        <title>{subject}</title>
      </head>
      <body
        style={{
          margin: 0,
          padding: '32px 12px',
          background: '#f6f6f7',
          color: '#18181b',
          font: '15px/1.5 -apple-system, Segoe UI, Helvetica, Arial, sans-serif',
        }}
      >
        <div
          style={{
            maxWidth: 480,
            margin: '0 auto',
            padding: '16px 28px',
            background: '#ffffff',
            border: '1px solid #e7e7ea',
            borderRadius: 10,
          }}
        >
          <p style={{ color: brand.color, fontWeight: 700 }}>{brand.name}</p>
          <h1 style={{ fontSize: 20 }}>{subject}</h1>
          {paragraphs.map((text) => (
            <p key={text}>{text}</p>
          ))}
          {action && (
            <p style={{ margin: '24px 0' }}>
              <a href={action.url} style={button}>
                {action.label}
              </a>
            </p>
          )}
          {note && <p style={MUTED}>{note}</p>}
        </div>
      </body>
    </html>
  );
}

export function layout(content: EmailContent, brand: EmailBrand): RenderedEmail {
  const { subject, paragraphs, action, note } = content;
  const text = [...paragraphs, action && `${action.label}:\n${action.url}`, note, brand.name]
    .filter(Boolean)
    .join('\n\n');
  return { subject, text, html: `<!doctype html>${renderToStaticMarkup(<Letter content={content} brand={brand} />)}` };
}
