// Generated from the Rust by `npm run generate`. Do not edit.

/**
 * The simulated long-run share of A.
 */
export type Abundance = {
/**
 * The share of A, averaged over all updates in the long run.
 */
shareA: Estimate,
/**
 * The plain average over the same runs. It has the same mean, and under weak selection a far larger error.
 */
plainAverage: Estimate,
/**
 * The number of runs. Each is one chain from all-A and one from all-B.
 */
runs: number,
/**
 * The times that a chain went from all-A to all-B, or back.
 */
takeovers: number,
/**
 * Whether the chains forgot their starts, and were enough to trust the error.
 */
reliable: boolean,
/**
 * The seed, which with `runs` gives these digits again.
 */
seed: number,
/**
 * The estimator that was asked for.
 */
estimator: Estimator,
/**
 * What to bear in mind before quoting these numbers.
 */
warnings: Array<string>, };

/**
 * The time steps that started in one range of p_A.
 */
export type Bin = {
/**
 * The mean of p_A over these steps.
 */
x: number,
/**
 * The mean of Δp_A over one time step.
 */
mean: number,
/**
 * Its standard error, taken over runs.
 */
se: number,
/**
 * The lower end of the range.
 */
from: number,
/**
 * The upper end of the range, which is left out.
 */
to: number,
/**
 * The number of time steps.
 */
steps: number,
/**
 * Whether enough runs came here to trust the error.
 */
reliable: boolean, };

/**
 * The simulated change in the frequency of A.
 */
export type Drift = {
/**
 * The bins that at least two runs came to, in order.
 */
bins: Array<Bin>,
/**
 * The same for the share of A weighted by reproductive value, which does not move without selection. Empty where
 * all nodes have the same value, since the two shares are then one.
 */
weightedBins: Array<Bin>,
/**
 * The number of runs.
 */
runs: number,
/**
 * The runs that were cut short at `max_steps`. Their steps are included.
 */
unfinished: number,
/**
 * The time steps after which a run was cut short.
 */
maxSteps: number,
/**
 * The seed, which with `runs` gives these digits again.
 */
seed: number,
/**
 * The estimator.
 */
estimator: Estimator,
/**
 * What to bear in mind before quoting these numbers.
 */
warnings: Array<string>, };

/**
 * A rest point of the replicator equation.
 */
export type Equilibrium = {
/**
 * The share of A.
 */
x: number,
/**
 * Whether it attracts from every side.
 */
stable: boolean, };

/**
 * A simulated mean and its standard error.
 *
 * With few independent units the error is widened by Student's factor, so that `mean ± 1.96 se` is a 95% interval.
 */
export type Estimate = {
/**
 * The estimate.
 */
mean: number,
/**
 * Its standard error.
 */
se: number, };

/**
 * How runs are turned into an estimate. All three have the same mean.
 */
export type Estimator = "martingale" | "count" | "literal";

/**
 * The shares of the strategies in long runs from a start. Lists are in the order of `strategies`.
 */
export type Evolution = {
/**
 * The names of the strategies.
 */
strategies: Array<string>,
/**
 * The mean share of each strategy, over the ends of the time steps after `discard`.
 */
shares: Array<Estimate>,
/**
 * The share of each strategy after the last time step.
 */
final: Array<Estimate>,
/**
 * The runs that end without each strategy.
 */
extinct: Array<number>,
/**
 * The mean shares over time, at up to 1,000 times. It is empty in a sweep.
 */
series: Array<SharesAt>,
/**
 * With `snapshot`: each node's last strategy in the first run, as its place in `strategies`.
 */
snapshot: Array<number> | null,
/**
 * The name of each node in the snapshot. It is empty where the nodes are numbered from 0, as on a lattice.
 */
nodeNames: Array<string>,
/**
 * The time steps of a run, each of N updates.
 */
steps: number,
/**
 * The first time steps, which are left out of `shares`.
 */
discard: number,
/**
 * The number of runs.
 */
runs: number,
/**
 * Whether there were enough runs to trust the errors, and the shares have stopped moving.
 */
reliable: boolean,
/**
 * The seed, which with `runs` gives these digits again.
 */
seed: number,
/**
 * What to bear in mind before quoting these numbers.
 */
warnings: Array<string>, };

/**
 * What the full chain gives. A mutant starts at a random node.
 */
export type Exact = {
/**
 * The chance that one A-player takes over.
 */
rhoA: number,
/**
 * The chance that one B-player takes over.
 */
rhoB: number,
/**
 * ρ_A − ρ_B.
 */
difference: number,
/**
 * The mean updates until one A-player has taken over, among the runs in which it does. Nothing, with a warning,
 * if the chain did not settle.
 */
timeA: number | null,
/**
 * The same for one B-player.
 */
timeB: number | null,
/**
 * With mutation: the long-run share of A. The other fields are for u = 0.
 */
shareA: number | null,
/**
 * What to bear in mind before quoting these numbers.
 */
warnings: Array<string>, };

/**
 * The benefit-to-cost ratios at which ρ_A > ρ_B, to first order in ω.
 */
export type Favoured = "above" | "below" | "always" | "never" | "undetermined";

/**
 * Simulated fixation probabilities.
 */
export type Fixation = {
/**
 * The chance that one A-player takes over.
 */
rhoA: Estimate,
/**
 * The chance that one B-player takes over.
 */
rhoB: Estimate,
/**
 * ρ_A − ρ_B. Its error allows for the graphs that the two share.
 */
difference: Estimate,
/**
 * The runs for each strategy.
 */
runs: number,
/**
 * The runs, of both strategies, that reached the cap on updates. They count as not fixed.
 */
unfinished: number,
/**
 * How far the unfinished runs could raise ρ_A.
 */
unresolvedA: number,
/**
 * How far the unfinished runs could raise ρ_B.
 */
unresolvedB: number,
/**
 * Whether the runs were enough to trust the errors, and all of them finished.
 */
reliable: boolean,
/**
 * The seed, which with `runs` gives these digits again.
 */
seed: number,
/**
 * The estimator that was asked for.
 */
estimator: Estimator,
/**
 * What to bear in mind before quoting these numbers.
 */
warnings: Array<string>, };

/**
 * Simulated times to fixation. They count every update, also those that change nothing.
 */
export type FixationTime = {
/**
 * The mean updates until one A-player has taken over. Nothing, if too few did to give an error.
 */
timeA: Estimate | null,
/**
 * The same for one B-player.
 */
timeB: Estimate | null,
/**
 * The runs in which A took over.
 */
fixedA: number,
/**
 * The runs in which B took over.
 */
fixedB: number,
/**
 * The runs for each strategy.
 */
runs: number,
/**
 * The runs, of both strategies, that reached the cap on updates. They lasted too long to be in the means.
 */
unfinished: number,
/**
 * Whether enough runs fixed to trust both errors, and all of them finished.
 */
reliable: boolean,
/**
 * The seed, which with `runs` gives these digits again.
 */
seed: number,
/**
 * What to bear in mind before quoting these numbers.
 */
warnings: Array<string>, };

/**
 * Who takes over from whom. Lists are in the order of `strategies`.
 */
export type Invasion = {
/**
 * The names of the strategies.
 */
strategies: Array<string>,
/**
 * By mutant and then by resident: the chance that one mutant takes over. Nothing, where the two are the same.
 */
rho: Array<Array<Estimate | null>>,
/**
 * The share of the time that each strategy holds the population, if mutants are rare and arise evenly.
 */
shares: Array<Estimate>,
/**
 * The runs for each ρ. There are none where the exact chain gives them.
 */
runs: number,
/**
 * The runs, of all pairs, that reached the cap on updates. They count as not fixed.
 */
unfinished: number,
/**
 * How far the unfinished runs could raise each ρ. The errors of the shares allow for that.
 */
unresolved: Array<Array<number>>,
/**
 * Whether the runs were enough to trust the errors, and all of them finished.
 */
reliable: boolean,
/**
 * The seed, which with `runs` gives these digits again.
 */
seed: number,
/**
 * What to bear in mind before quoting these numbers.
 */
warnings: Array<string>, };

/**
 * The measured structure coefficient of one configuration.
 */
export type MeasuredSigma = {
/**
 * The number of A-neighbours of each type.
 */
s: Array<number>,
/**
 * σ_s.
 */
mean: number,
/**
 * Its standard error.
 */
se: number, };

/**
 * Weak selection on one network, with no pair approximation.
 */
export type Measurement = {
/**
 * The finding, in a sentence.
 */
verdict: string,
/**
 * The B/C at which ρ_A = ρ_B to first order, if the runs show a positive one. Where its symmetric error would
 * mislead, the result is not `reliable`, and `critical_interval` is what to quote.
 */
criticalRatio: Estimate | null,
/**
 * Fieller's 95% interval for that B/C, which may be negative. Both ends are open where the runs cannot bound it.
 * Nothing, for a game without a B/C.
 */
criticalInterval: [number | null, number | null] | null,
/**
 * The ratios at which A is favoured. Nothing, for a game without a B/C.
 */
favoured: Favoured | null,
/**
 * ρ_A − ρ_B for this game, to first order in ω.
 */
difference: Estimate,
/**
 * How much `difference` gains for each unit of B/C.
 */
differencePerRatio: Estimate | null,
/**
 * How the runs were made.
 */
method: Method,
/**
 * The number of neutral runs, or of genealogies.
 */
runs: number,
/**
 * The runs that reached the cap on updates.
 */
unfinished: number,
/**
 * Whether the runs were enough to trust every error that is given, and all of them finished.
 */
reliable: boolean,
/**
 * The seed, which with `method` and `runs` gives these digits again.
 */
seed: number,
/**
 * What to bear in mind before quoting these numbers.
 */
warnings: Array<string>,
/**
 * σ by the total S, summing to 1, where all nodes have the same degrees.
 */
sigmaTotal: Array<Estimate>,
/**
 * σ pooled over all nodes by the share of neighbours who cooperate: nearest to 0, 1/4, 1/2, 3/4 and 1. It sums to 1.
 * Empty where only the game at hand was tallied.
 */
sigmaByShare: Array<Estimate>,
/**
 * σ by configuration, summing to 1, where all nodes have the same degrees and at most 4,096 configurations.
 */
sigma: Array<MeasuredSigma>, };

/**
 * How `measure` samples. Both ways have the same mean.
 */
export type Method = "forward" | "ancestry";

/**
 * The advantage of a mutant that starts at one node.
 */
export type NodeDifference = {
/**
 * The node's name.
 */
name: string,
/**
 * ρ_A − ρ_B from this node, to first order in ω.
 */
difference: number, };

/**
 * ρ_A, ρ_B and their difference.
 */
export type Probabilities = {
/**
 * The chance that one A-player takes over.
 */
rhoA: number,
/**
 * The chance that one B-player takes over.
 */
rhoB: number,
/**
 * ρ_A − ρ_B.
 */
difference: number, };

/**
 * What the replicator equation gives, for weak selection on a large random regular graph. Lists are in the order of
 * `strategies`.
 */
export type Replicator = {
/**
 * The names of the strategies.
 */
strategies: Array<string>,
/**
 * What each share gains in one time step of N updates, at the scenario's `start.shares`.
 */
velocity: Array<number>,
/**
 * The shares from that start on, at up to 1,000 times. It is empty in a sweep.
 */
series: Array<SharesAt>,
/**
 * The isolated equilibria. Those with fewer strategies come first.
 */
equilibria: Array<RestPoint>,
/**
 * What to bear in mind before quoting these numbers.
 */
warnings: Array<string>, };

/**
 * An equilibrium of the replicator equation.
 */
export type RestPoint = {
/**
 * The share of each strategy.
 */
shares: Array<number>,
/**
 * Whether all nearby shares return to it.
 */
stable: boolean,
/**
 * Whether, to first order, nearby shares neither all return nor leave, as around the centre of closed orbits.
 */
neutral: boolean, };

/**
 * One time of a series.
 */
export type SharesAt = {
/**
 * The time steps since the start.
 */
step: number,
/**
 * The share of each strategy, as a mean over the runs.
 */
shares: Array<number>, };

/**
 * The structure coefficient of one configuration.
 */
export type Sigma = {
/**
 * The number of A-neighbours of each type.
 */
s: Array<number>,
/**
 * σ_s.
 */
value: number, };

/**
 * Weak selection on one network, exact to first order in ω.
 */
export type Solution = {
/**
 * The finding, in a sentence.
 */
verdict: string,
/**
 * The B/C at which ρ_A = ρ_B, or with mutation at which the long-run share of A is 1/2. It is negative where only a
 * harmful act would be favoured. Nothing, where B makes no difference or the game has no B/C.
 */
criticalRatio: number | null,
/**
 * The positive ratios at which A is favoured. Nothing, for a game without a B/C.
 */
favoured: Favoured | null,
/**
 * ρ_A − ρ_B for this game. Like the other fields on fixation, it is for u = 0.
 */
difference: number,
/**
 * How much `difference` gains for each unit of B/C.
 */
differencePerRatio: number | null,
/**
 * ρ_A, if the payoffs are linear in the strategies. Otherwise it takes more than pairs of nodes.
 */
rhoA: number | null,
/**
 * ρ_B, likewise.
 */
rhoB: number | null,
/**
 * With mutation: the derivative of the long-run share of A in ω, at ω = 0.
 */
shareSlope: number | null,
/**
 * How much `share_slope` gains for each unit of B/C.
 */
shareSlopePerRatio: number | null,
/**
 * The coefficients of each edge type, which sum to 1 over all types. They depend on u, but not on the game.
 */
sigmaByType: Array<TypeSigma>,
/**
 * With the option `nodes`: each node, in the network's order.
 */
nodes: Array<NodeDifference>,
/**
 * Whether the equations were solved closely enough: to a residual of 10⁻⁷ or less.
 */
converged: boolean,
/**
 * What is left of the equations' right side, as a share of it.
 */
residual: number,
/**
 * The steps of conjugate gradients.
 */
steps: number,
/**
 * What to bear in mind before quoting these numbers.
 */
warnings: Array<string>, };

/**
 * What the closed forms predict.
 */
export type Theory = {
/**
 * The finding, in a sentence.
 */
verdict: string,
/**
 * `pair-approximation` or `ring`.
 */
method: "pair-approximation" | "ring",
/**
 * The B/C at which ρ_A = ρ_B to first order, if there is a positive one.
 */
criticalRatio: number | null,
/**
 * The ratios at which A is favoured. Nothing, for a game without a B/C.
 */
favoured: Favoured | null,
/**
 * ρ_A to first order in ω. It can leave [0, 1], with a warning.
 */
rhoA: number,
/**
 * ρ_B to first order in ω.
 */
rhoB: number,
/**
 * ρ_A − ρ_B to first order in ω: ω times the sigma rule.
 */
difference: number,
/**
 * The same by the full diffusion, or exactly on a ring with one type of edge.
 */
diffusion: Probabilities | null,
/**
 * Every equilibrium, with 0 and 1. Empty on a ring, and when every x is at rest.
 */
equilibria: Array<Equilibrium>,
/**
 * What to bear in mind before quoting these numbers.
 */
warnings: Array<string>,
/**
 * σ by the total S = 0…k. It sums to 1.
 */
sigmaTotal: Array<number>,
/**
 * For each type i, σ summed over the other types, for sᵢ = 0…gᵢ.
 */
sigmaByType: Array<Array<number>>,
/**
 * α by total, where ρ_A = 1/N + ω Σ(α_S ā_S + β_S b̄_S).
 */
alphaTotal: Array<number>,
/**
 * β by total.
 */
betaTotal: Array<number>,
/**
 * σ for each configuration. Empty when there are more than 1,000,000.
 */
sigma: Array<Sigma>, };

/**
 * The structure coefficients of one edge type. With its matrix [[α, β], [γ, θ]], summed over its ties, the type adds
 * like·(α − θ) + unlike·(β − γ) to a sum that is positive when A is favoured.
 */
export type TypeSigma = {
/**
 * The type's name.
 */
type: string,
/**
 * The weight of meeting one's own strategy.
 */
like: number,
/**
 * The weight of meeting the other strategy.
 */
unlike: number, };
