import { DownloadIcon, PaperclipIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { filePath, type NotesModuleTypes } from '@/lib/api';
import { viewer } from '@/lib/i18n';
import { formatBytes } from '@/lib/i18n/format';
import { t } from '../controllers/store.js';
import { imageType, nameOf } from '../domain/paths.js';
import { FileHeader } from './file-header.js';

export function AttachmentView({
  attachment: { id, path, file, trashedAt },
}: {
  attachment: NotesModuleTypes.Attachment;
}): ReactNode {
  const download = (
    <a href={filePath(file)} download={nameOf(path)} className={buttonClass()}>
      <DownloadIcon />
      {t('Download')}
    </a>
  );
  return (
    <>
      <FileHeader file={{ kind: 'attachment', id, path }} isTrashed={trashedAt !== null} />
      <div className="flex min-h-0 flex-1 flex-col items-center justify-center gap-4 p-6">
        {imageType(path) ? (
          <>
            <img src={filePath(file)} alt={nameOf(path)} className="min-h-0 rounded-lg object-contain" />
            {download}
          </>
        ) : (
          <EmptyState icon={PaperclipIcon} title={nameOf(path)} text={formatBytes(file.size, viewer().locale)}>
            {download}
          </EmptyState>
        )}
      </div>
    </>
  );
}
