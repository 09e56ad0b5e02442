import { pino, type Logger } from 'pino';
import { describeError, logger } from '@/lib/core/logger';
import { queue } from '../queue/boss.js';
import { addToSample, addToTotals, type Tally } from '../queue/samples.js';

const FLUSH_MS = 200;
const MAX_LINES = 1000;
const MAX_LINE_CHARS = 8000;
const MAX_NOTE_CHARS = 200;
/** While the database is away, lines past this many are dropped. */
const MAX_BUFFERED = 20_000;

interface Written {
  id: string;
  attempt: number;
}

/** Text that PostgreSQL can store. */
export const storable = (text: string, max: number): string =>
  text.slice(0, max).replaceAll('\0', '\uFFFD').toWellFormed();

/** What jobs say while they run, written in batches. A failure to write costs those lines, and nothing else. */
export class Journal {
  private lines: object[] = [];
  private readonly progress = new Map<string, object>();
  private readonly tallies = new Map<string, Tally>();
  private timer: NodeJS.Timeout | undefined;
  private writing: Promise<void> = Promise.resolve();

  public loggerFor({ id, attempt }: Written, type: string): Logger {
    let count = 0;
    const write = (text: string): void => {
      const { level, time, msg = '', ...data } = JSON.parse(text) as { level: 'info'; time: number; msg?: unknown };
      const said = typeof msg === 'string' ? msg : JSON.stringify(msg);
      // Its own serializer would take an error that is already described for plain text.
      logger[level]({ job: id, type, data: Object.keys(data).length > 0 ? data : undefined }, said);
      if (++count > MAX_LINES + 1 || this.lines.length >= MAX_BUFFERED) return;
      const over = count > MAX_LINES;
      const json = JSON.stringify(data);
      this.lines.push({
        id,
        attempt,
        line: count,
        at: new Date(time),
        level: over ? 'warn' : level,
        message: over
          ? `An attempt keeps ${MAX_LINES} lines. The rest are in the process’s log.`
          : storable(said, MAX_LINE_CHARS),
        data: over || json === '{}' ? null : json.length > MAX_LINE_CHARS ? '{"omitted":"too long"}' : json,
      });
      this.flushSoon();
    };
    const formatters = { level: (level: string) => ({ level }) };
    return pino({ level: 'debug', base: null, formatters, serializers: { err: describeError } }, { write });
  }

  public noteProgress({ id, attempt }: Written, percent: number, note: string | undefined): void {
    const whole = Math.floor(Math.min(100, Math.max(0, percent || 0)));
    this.progress.set(id, { id, attempt, percent: whole, note: note && storable(note, MAX_NOTE_CHARS) });
    this.flushSoon();
  }

  public count(name: string, outcome: 'completed' | 'failed', waitMs: number, runMs: number): void {
    const tally = this.tallies.get(name) ?? { name, completed: 0, failed: 0, waitMs: 0, runMs: 0 };
    tally[outcome]++;
    tally.waitMs += waitMs;
    tally.runMs += runMs;
    this.tallies.set(name, tally);
    this.flushSoon();
  }

  /** Never rejects. */
  public flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    return (this.writing = this.writing.then(() => this.write()));
  }

  private flushSoon(): void {
    this.timer ??= setTimeout(() => void this.flush(), FLUSH_MS);
  }

  private async write(): Promise<void> {
    const [lines, progress, tallies] = [this.lines, [...this.progress.values()], [...this.tallies.values()]];
    this.lines = [];
    this.progress.clear();
    this.tallies.clear();
    const attempt = async (what: string, write: () => Promise<unknown>): Promise<void> => {
      try {
        await write();
      } catch (err) {
        logger.warn({ err }, `Cannot store the ${what} of jobs`);
      }
    };
    if (progress.length > 0) await attempt('progress', () => queue().pool.query(PROGRESS, [JSON.stringify(progress)]));
    if (lines.length > 0) await attempt('logs', () => queue().pool.query(LINES, [JSON.stringify(lines)]));
    for (const tally of tallies) await attempt('counts', () => addToTotals(tally).then(() => addToSample(tally)));
  }
}

const LINES = `INSERT INTO nexus.job_log SELECT id, attempt, line, at, level, message, data::json FROM json_to_recordset($1)
  AS given (id uuid, attempt int, line int, at timestamptz, level text, message text, data text) ON CONFLICT DO NOTHING`;

const PROGRESS = `INSERT INTO nexus.job_progress AS kept
  SELECT * FROM json_to_recordset($1) AS given (id uuid, attempt int, percent int, note text)
  ON CONFLICT (job_id) DO UPDATE SET attempt = excluded.attempt, percent = excluded.percent, note = excluded.note
  WHERE excluded.attempt >= kept.attempt`;
