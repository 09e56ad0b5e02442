import { PaperclipIcon, UploadIcon, XIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { FilePicker } from '@/components/ui/file-picker';
import { errorText, useFormWait } from '@/components/ui/form';
import { api, filePath, uploadFile, type StoredFile } from '@/lib/api';
import { t, viewer } from '@/lib/i18n';
import { formatBytes } from '@/lib/i18n/bytes';

export function FileLink({ file, brief }: { file: StoredFile; brief?: boolean | undefined }): ReactNode {
  return (
    <span className="inline-flex max-w-full items-center gap-1.5 align-top">
      <PaperclipIcon className="size-3.5 shrink-0 text-muted" />
      <a href={filePath(file)} target="_blank" className="link truncate" data-testid="file-link">
        {file.name}
      </a>
      {!brief && <span className="shrink-0 text-muted">{formatBytes(file.size, viewer().locale)}</span>}
    </span>
  );
}

export interface FileInputProps {
  value: StoredFile | null;
  onChange(value: StoredFile | null): void;
  /** In bytes. */
  max?: number | undefined;
  accept?: string;
  id?: string | undefined;
  name?: string | undefined;
}

/** Uploads as soon as a file is chosen or dropped. The form around it waits for that. */
export function FileInput({ value, onChange, max = Infinity, accept, ...control }: FileInputProps): ReactNode {
  const [{ busy, error }, setState] = useState<{ busy?: string; error?: string }>({});
  useFormWait(busy !== undefined);

  function take(file: File | undefined): void {
    if (!file || busy) return;
    if (file.size > max)
      return setState({ error: t('At most {{size}}.', { size: formatBytes(max, viewer().locale) }) });
    setState({ busy: file.name });
    uploadFile(api, file, file.name).then(
      (stored) => {
        onChange(stored);
        setState({});
      },
      (cause: unknown) => setState({ error: errorText(cause) }),
    );
  }

  return (
    <div>
      <div
        className="flex min-h-11 items-center gap-2 rounded-md border border-dashed border-edge py-1 pr-1 pl-2.5"
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          take(event.dataTransfer.files[0]);
        }}
      >
        <span
          role="status"
          className={`min-w-0 flex-1 truncate ${value && !busy ? '' : 'text-muted'}`}
          data-testid="file-name"
        >
          {busy ? t('Uploading {{name}}…', { name: busy }) : (value?.name ?? t('Drop a file here'))}
        </span>
        {value && !busy && (
          <Button
            variant="ghost"
            size="icon"
            aria-label={t('Remove the file')}
            onClick={() => onChange(null)}
            data-testid="remove-file"
          >
            <XIcon />
          </Button>
        )}
        <FilePicker disabled={busy !== undefined} accept={accept} onPick={([file]) => take(file)} {...control}>
          <UploadIcon />
          {value ? t('Replace') : t('Choose')}
        </FilePicker>
      </div>
      {error && (
        <p role="alert" className="mt-1.5 text-xs text-danger">
          {error}
        </p>
      )}
    </div>
  );
}
