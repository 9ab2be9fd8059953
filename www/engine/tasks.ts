// Runs the tasks of a figure or a sweep. Curves go first, and a point runs alone only if its curve has left it.
import { runJob, type Envelope, type Job } from './job.js';

export interface Task extends Omit<Job, 'scenario'> {
  /** For a curve: the tasks that its runs may serve. */
  members: number[];
}

export interface TaskWatchers {
  signal?: AbortSignal;
  /** Takes a task's result, in place of any before. */
  record: (task: number, envelope: Envelope) => void;
  /** Whether results on the way are wanted too. */
  hasInterims: boolean;
  /** Hears the share of the points' work that is done. */
  onProgress: (fraction: number) => void;
}

/** A long sweep must not flood the pool with requests. */
const MOST_AT_ONCE = 64;

/** The places of the points that a curve's runs serve. */
function sharedIn({ result }: Envelope): number[] {
  return (result as unknown as { points: unknown[] }).points.flatMap((point, place) => (point ? [place] : []));
}

export async function runTasks(scenario: string, tasks: Task[], watchers: TaskWatchers): Promise<void> {
  const { signal, record, hasInterims } = watchers;
  const points = tasks.filter(({ members }) => members.length === 0).length;
  const fractions = new Float64Array(points);
  let done = 0;
  const advance = (served: number[], fraction: number): void => {
    for (const i of served) {
      done += fraction - fractions[i]!;
      fractions[i] = fraction;
    }
    watchers.onProgress(Math.min(done / points, 1));
  };

  async function run(i: number): Promise<void> {
    const task = tasks[i]!;
    const served = task.members.length > 0 ? task.members : [i];
    const envelope = await runJob(
      { ...task, scenario },
      {
        signal,
        onProgress: ({ fraction }) => advance(served, fraction),
        onInterim: hasInterims ? (interim) => record(i, interim) : undefined,
      },
    );
    const shared = task.members.length > 0 ? sharedIn(envelope) : [];
    const alone = task.members.filter((_, place) => !shared.includes(place));
    advance(served, 1);
    advance(alone, 0);
    record(i, envelope);
    await Promise.all(alone.map(run));
  }

  const inCurves = new Set(tasks.flatMap(({ members }) => members));
  const waiting = [...tasks.keys()].filter((i) => !inCurves.has(i)).values();
  const work = async (): Promise<void> => {
    for (const i of waiting) await run(i);
  };
  await Promise.all(Array.from({ length: MOST_AT_ONCE }, work));
}
