import type { ComponentProps, ReactNode } from 'react';
import { Select } from '@/components/ui/inputs';
import { outranksOrEquals, TEAM_ROLES, type TeamRole } from '@/lib/api/actor';
import { roleName } from './role-name.js';

/** The roles that someone with `own` may give. */
export function RoleSelect({ own, ...props }: ComponentProps<'select'> & { own: TeamRole | null }): ReactNode {
  return (
    <Select {...props}>
      {TEAM_ROLES.filter((role) => outranksOrEquals(own, role)).map((role) => (
        <option key={role} value={role}>
          {roleName(role)}
        </option>
      ))}
    </Select>
  );
}
