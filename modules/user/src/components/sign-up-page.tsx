'use client';

import type { ReactNode } from 'react';
import type { PageProps } from '@/lib/pages/page-context';
import { AccountForm } from './account-form.js';

export default function SignUpPage({ page }: PageProps): ReactNode {
  return <AccountForm page={page} mode="sign-up" />;
}
