import { icons } from '@generated/icons';
import { FileIcon, type LucideProps } from 'lucide-react';
import type { ReactNode } from 'react';

/** An icon that some ui.yaml names. In code, import one from `lucide-react`. */
export function Icon({ name = '', ...props }: Omit<LucideProps, 'name'> & { name: string | undefined }): ReactNode {
  const Named = icons[name] ?? FileIcon;
  return <Named {...props} />;
}
