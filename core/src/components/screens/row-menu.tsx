import { EllipsisIcon, PencilIcon, Trash2Icon, ZapIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Menu, MenuItem } from '@/components/ui/menu';
import { t } from '@/lib/i18n';
import type { WireRow } from '@/lib/schema/values';
import { titleOf, type Screen } from '@/lib/schema/screen';
import type { RowDialogs } from './use-row-dialogs.js';

export const hasRowMenu = ({ can, actions }: Screen): boolean => can.update || can.delete || actions.length > 0;

export function RowMenu({ screen, row, dialogs }: { screen: Screen; row: WireRow; dialogs: RowDialogs }): ReactNode {
  const label = t('Actions for {{name}}', { name: titleOf(screen, row) });
  return (
    <Menu
      trigger={
        <Button variant="ghost" size="icon" aria-label={label} className="align-middle" data-testid="row-menu">
          <EllipsisIcon />
        </Button>
      }
    >
      {screen.can.update && (
        <MenuItem onSelect={() => dialogs.edit(row)} data-testid="edit">
          <PencilIcon />
          {t('Edit')}
        </MenuItem>
      )}
      {screen.actions.map((action) => (
        <MenuItem key={action.path} onSelect={() => dialogs.act(action, row)} data-testid="row-action">
          <ZapIcon />
          {action.title}
        </MenuItem>
      ))}
      {screen.can.delete && (
        <MenuItem onSelect={() => dialogs.remove([row])} className="text-danger" data-testid="delete">
          <Trash2Icon />
          {t('Delete')}
        </MenuItem>
      )}
    </Menu>
  );
}
