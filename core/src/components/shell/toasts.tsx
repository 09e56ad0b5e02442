import { useEffect, type ReactNode } from 'react';
import { showToasts } from '@/components/ui/toast';
import { useLayers } from '@/components/ui/use-layers';
import { t } from '@/lib/i18n';

export function Toasts(): ReactNode {
  const { Toaster, toast } = useLayers(false) ?? {};
  useEffect(() => toast && showToasts(toast), [toast]);
  return (
    Toaster && (
      <Toaster
        position="bottom-right"
        containerAriaLabel={t('Notifications')}
        mobileOffset={{ bottom: 72 }}
        toastOptions={{
          unstyled: true,
          classNames: {
            toast: 'floating pointer-events-auto flex w-full items-center gap-2.5 px-4 py-3 font-sans text-sm text-ink',
            content: 'min-w-0 flex-1 wrap-anywhere',
            actionButton: 'shrink-0 cursor-pointer font-medium text-brand',
            description: 'text-muted',
            error: '[&_svg]:text-danger',
            success: '[&_svg]:text-brand',
          },
        }}
      />
    )
  );
}
