import { useState, type ReactNode } from 'react';
import { Card } from '@/components/ui/surfaces';
import { timeOfDay } from './words.js';

export interface Point {
  at: string;
  /** Null where nothing was measured. */
  value: number | null;
  /** The part of it that is drawn in red. */
  bad?: number;
}

export interface ChartProps {
  title: string;
  /** The headline figure, and what it is of. */
  figure: string;
  caption: string;
  points: Point[];
  format(value: number): string;
  /** The caption while a bar is pointed at. */
  explain?(point: Point): string;
  testId: string;
}

/** The least round number that is no smaller. */
function ceiling(value: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, value)));
  return ([1, 2, 5].find((step) => step * power >= value) ?? 10) * power;
}

export function Chart({ title, figure, caption, points, format, explain, testId }: ChartProps): ReactNode {
  const [pointed, point] = useState<number>();
  const top = ceiling(Math.max(...points.map(({ value }) => value ?? 0)));
  const shown = pointed === undefined ? undefined : points[pointed];
  const [first, last] = [points[0], points.at(-1)].map((one) => one && timeOfDay(one.at, 'short'));
  return (
    <Card className="min-w-0" data-testid={testId}>
      <h2 className="text-muted">{title}</h2>
      <p className="mt-1 flex items-baseline gap-2 whitespace-nowrap">
        <span className="text-2xl font-semibold tracking-tight tabular-nums" data-testid="figure">
          {shown ? (shown.value === null ? '—' : format(shown.value)) : figure}
        </span>
        <span className="truncate text-xs text-muted">
          {shown ? [explain?.(shown), timeOfDay(shown.at)].filter(Boolean).join(' · ') : caption}
        </span>
      </p>
      <p className="mt-2 text-right text-xs text-muted tabular-nums">{format(top)}</p>
      <div
        role="img"
        aria-label={`${title}: ${figure} ${caption}`}
        className="flex h-24 border-y [border-top-style:dashed]"
        onPointerLeave={() => point(undefined)}
      >
        {points.map(({ at, value, bad = 0 }, index) => (
          <div
            key={at}
            className="flex flex-1 flex-col justify-end px-[0.5px] hover:bg-hover"
            onPointerEnter={() => point(index)}
          >
            {bad > 0 && <div className="min-h-0.5 bg-danger" style={{ height: `${(100 * bad) / top}%` }} />}
            {value !== null && value > bad && (
              <div
                className="min-h-0.5 bg-brand"
                style={{ height: `${(100 * (value - bad)) / top}%` }}
                data-testid="bar"
              />
            )}
          </div>
        ))}
      </div>
      <p className="mt-1 flex justify-between text-xs text-muted">
        <span>{first}</span>
        <span>{last}</span>
      </p>
    </Card>
  );
}
