export interface Entry {
  what: 'start' | 'end';
  id: string;
  attempt: number;
  pid: number;
  at: number;
}

/** When a process was last seen alive, and when it was first seen dead. */
export type Deaths = Map<number, { after: number; by: number }>;

/** What the jobs' own notes say: how many runs overlapped another of their job, and how soon each killed one came back. */
export function judge(entries: Entry[], deaths: Deaths) {
  const verdict = { runs: 0, overlaps: 0, comebacks: [] as number[] };
  for (const notes of Map.groupBy(entries, ({ id }) => id).values()) {
    const starts = notes.filter(({ what }) => what === 'start').sort((a, b) => a.at - b.at);
    verdict.runs += starts.length;
    for (const [index, next] of starts.slice(1).entries()) {
      const { attempt, pid } = starts[index]!;
      const end = notes.find((note) => note.what === 'end' && note.attempt === attempt && note.pid === pid);
      const death = deaths.get(pid);
      // Each doubt goes against the queue.
      if ((end?.at ?? death?.by ?? Infinity) > next.at) verdict.overlaps++;
      else if (!end) verdict.comebacks.push(next.at - death!.after);
    }
  }
  return verdict;
}
