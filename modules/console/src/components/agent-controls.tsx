import { PauseIcon, PlayIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { api } from '@/lib/api';
import type { AgentRow } from '../services/overview-service.js';
import type { Act } from './live.js';
import { State } from './state.js';
import { t } from './words.js';

export function AgentState({ agent: { kind, paused, served } }: { agent: AgentRow }): ReactNode {
  return <State is={kind === 'removed' ? 'removed' : paused ? 'paused' : served ? 'active' : 'unserved'} />;
}

export function PauseButton({ agent: { name, paused }, act }: { agent: AgentRow; act: Act }): ReactNode {
  const toggle = (): void =>
    act(
      api.console.controlAgent({ name, verb: paused ? 'resume' : 'pause' }),
      paused ? t('Resumed {{name}}', { name }) : t('Paused {{name}}', { name }),
    );
  return (
    <Button variant="ghost" onClick={toggle} data-testid={paused ? 'resume' : 'pause'}>
      {paused ? <PlayIcon /> : <PauseIcon />}
      {paused ? t('Resume') : t('Pause')}
    </Button>
  );
}
