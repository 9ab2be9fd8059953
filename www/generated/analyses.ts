// Generated from the Rust by `npm run generate`. Do not edit.
import type * as results from './results.js';

/** The result of each analysis. */
export interface Results {
  'theory': results.Theory;
  'solve': results.Solution;
  'fixation': results.Fixation;
  'fixation-time': results.FixationTime;
  'drift': results.Drift;
  'abundance': results.Abundance;
  'measure': results.Measurement;
  'exact': results.Exact;
  'evolve': results.Evolution;
  'invasion': results.Invasion;
  'replicator': results.Replicator;
}
