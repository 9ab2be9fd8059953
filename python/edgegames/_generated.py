"""Generated from the Rust by `npm run generate`. Do not edit."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Literal, NoReturn, TypeAlias

from ._progress import Progress
from ._result import Result
from ._run import Path, analyse
from ._scenario import ScenarioLike

__all__ = ["Abundance", "Bin", "Drift", "Equilibrium", "Estimate", "Estimator", "Evolution", "Exact", "Favoured", "Fixation", "FixationTime", "Invasion", "MeasuredSigma", "Measurement", "Method", "NodeDifference", "Probabilities", "Replicator", "RestPoint", "SharesAt", "Sigma", "Solution", "Theory", "TypeSigma", "theory", "solve", "fixation", "fixation_time", "drift", "abundance", "measure", "exact", "evolve", "invasion", "replicator"]


@dataclass(frozen=True, repr=False)
class Abundance(Result):
    """The simulated long-run share of A."""

    share_a: Estimate
    """The share of A, averaged over all updates in the long run."""
    plain_average: Estimate
    """The plain average over the same runs. It has the same mean, and under weak selection a far larger error."""
    runs: int
    """The number of runs. Each is one chain from all-A and one from all-B."""
    takeovers: int
    """The times that a chain went from all-A to all-B, or back."""
    reliable: bool
    """Whether the chains forgot their starts, and were enough to trust the error."""
    seed: int
    """The seed, which with `runs` gives these digits again."""
    estimator: Estimator
    """The estimator that was asked for."""
    warnings: list[str]
    """What to bear in mind before quoting these numbers."""


@dataclass(frozen=True, repr=False)
class Bin(Result):
    """The time steps that started in one range of p_A."""

    x: float
    """The mean of p_A over these steps."""
    mean: float
    """The mean of Δp_A over one time step."""
    se: float
    """Its standard error, taken over runs."""
    from_: float
    """The lower end of the range."""
    to: float
    """The upper end of the range, which is left out."""
    steps: int
    """The number of time steps."""
    reliable: bool
    """Whether enough runs came here to trust the error."""


@dataclass(frozen=True, repr=False)
class Drift(Result):
    """The simulated change in the frequency of A."""

    bins: list[Bin]
    """The bins that at least two runs came to, in order."""
    weighted_bins: list[Bin]
    """The same for the share of A weighted by reproductive value, which does not move without selection. Empty where all nodes have the same value, since the two shares are then one."""
    runs: int
    """The number of runs."""
    unfinished: int
    """The runs that were cut short at `max_steps`. Their steps are included."""
    max_steps: int
    """The time steps after which a run was cut short."""
    seed: int
    """The seed, which with `runs` gives these digits again."""
    estimator: Estimator
    """The estimator."""
    warnings: list[str]
    """What to bear in mind before quoting these numbers."""


@dataclass(frozen=True, repr=False)
class Equilibrium(Result):
    """A rest point of the replicator equation."""

    x: float
    """The share of A."""
    stable: bool
    """Whether it attracts from every side."""


@dataclass(frozen=True, repr=False)
class Estimate(Result):
    """A simulated mean and its standard error. With few independent units the error is widened by Student's factor, so that `mean ± 1.96 se` is a 95% interval."""

    mean: float
    """The estimate."""
    se: float
    """Its standard error."""


Estimator: TypeAlias = Literal["martingale", "count", "literal"]
"""How runs are turned into an estimate. All three have the same mean."""


@dataclass(frozen=True, repr=False)
class Evolution(Result):
    """The shares of the strategies in long runs from a start. Lists are in the order of `strategies`."""

    strategies: list[str]
    """The names of the strategies."""
    shares: list[Estimate]
    """The mean share of each strategy, over the ends of the time steps after `discard`."""
    final: list[Estimate]
    """The share of each strategy after the last time step."""
    extinct: list[int]
    """The runs that end without each strategy."""
    series: list[SharesAt]
    """The mean shares over time, at up to 1,000 times. It is empty in a sweep."""
    snapshot: list[float] | None
    """With `snapshot`: each node's last strategy in the first run, as its place in `strategies`."""
    node_names: list[Hashable]
    """The name of each node in the snapshot. It is empty where the nodes are numbered from 0, as on a lattice."""
    steps: int
    """The time steps of a run, each of N updates."""
    discard: int
    """The first time steps, which are left out of `shares`."""
    runs: int
    """The number of runs."""
    reliable: bool
    """Whether there were enough runs to trust the errors, and the shares have stopped moving."""
    seed: int
    """The seed, which with `runs` gives these digits again."""
    warnings: list[str]
    """What to bear in mind before quoting these numbers."""


@dataclass(frozen=True, repr=False)
class Exact(Result):
    """What the full chain gives. A mutant starts at a random node."""

    rho_a: float
    """The chance that one A-player takes over."""
    rho_b: float
    """The chance that one B-player takes over."""
    difference: float
    """ρ_A − ρ_B."""
    time_a: float | None
    """The mean updates until one A-player has taken over, among the runs in which it does. Nothing, with a warning, if the chain did not settle."""
    time_b: float | None
    """The same for one B-player."""
    share_a: float | None
    """With mutation: the long-run share of A. The other fields are for u = 0."""
    warnings: list[str]
    """What to bear in mind before quoting these numbers."""


Favoured: TypeAlias = Literal["above", "below", "always", "never", "undetermined"]
"""The benefit-to-cost ratios at which ρ_A > ρ_B, to first order in ω."""


@dataclass(frozen=True, repr=False)
class Fixation(Result):
    """Simulated fixation probabilities."""

    rho_a: Estimate
    """The chance that one A-player takes over."""
    rho_b: Estimate
    """The chance that one B-player takes over."""
    difference: Estimate
    """ρ_A − ρ_B. Its error allows for the graphs that the two share."""
    runs: int
    """The runs for each strategy."""
    unfinished: int
    """The runs, of both strategies, that reached the cap on updates. They count as not fixed."""
    unresolved_a: float
    """How far the unfinished runs could raise ρ_A."""
    unresolved_b: float
    """How far the unfinished runs could raise ρ_B."""
    reliable: bool
    """Whether the runs were enough to trust the errors, and all of them finished."""
    seed: int
    """The seed, which with `runs` gives these digits again."""
    estimator: Estimator
    """The estimator that was asked for."""
    warnings: list[str]
    """What to bear in mind before quoting these numbers."""


@dataclass(frozen=True, repr=False)
class FixationTime(Result):
    """Simulated times to fixation. They count every update, also those that change nothing."""

    time_a: Estimate | None
    """The mean updates until one A-player has taken over. Nothing, if too few did to give an error."""
    time_b: Estimate | None
    """The same for one B-player."""
    fixed_a: int
    """The runs in which A took over."""
    fixed_b: int
    """The runs in which B took over."""
    runs: int
    """The runs for each strategy."""
    unfinished: int
    """The runs, of both strategies, that reached the cap on updates. They lasted too long to be in the means."""
    reliable: bool
    """Whether enough runs fixed to trust both errors, and all of them finished."""
    seed: int
    """The seed, which with `runs` gives these digits again."""
    warnings: list[str]
    """What to bear in mind before quoting these numbers."""


@dataclass(frozen=True, repr=False)
class Invasion(Result):
    """Who takes over from whom. Lists are in the order of `strategies`."""

    strategies: list[str]
    """The names of the strategies."""
    rho: list[list[Estimate | None]]
    """By mutant and then by resident: the chance that one mutant takes over. Nothing, where the two are the same."""
    shares: list[Estimate]
    """The share of the time that each strategy holds the population, if mutants are rare and arise evenly."""
    runs: int
    """The runs for each ρ. There are none where the exact chain gives them."""
    unfinished: int
    """The runs, of all pairs, that reached the cap on updates. They count as not fixed."""
    unresolved: list[list[float]]
    """How far the unfinished runs could raise each ρ. The errors of the shares allow for that."""
    reliable: bool
    """Whether the runs were enough to trust the errors, and all of them finished."""
    seed: int
    """The seed, which with `runs` gives these digits again."""
    warnings: list[str]
    """What to bear in mind before quoting these numbers."""


@dataclass(frozen=True, repr=False)
class MeasuredSigma(Result):
    """The measured structure coefficient of one configuration."""

    s: list[float]
    """The number of A-neighbours of each type."""
    mean: float
    """σ_s."""
    se: float
    """Its standard error."""


@dataclass(frozen=True, repr=False)
class Measurement(Result):
    """Weak selection on one network, with no pair approximation."""

    verdict: str
    """The finding, in a sentence."""
    critical_ratio: Estimate | None
    """The B/C at which ρ_A = ρ_B to first order, if the runs show a positive one. Where its symmetric error would mislead, the result is not `reliable`, and `critical_interval` is what to quote."""
    critical_interval: tuple[float | None, float | None] | None
    """Fieller's 95% interval for that B/C, which may be negative. Both ends are open where the runs cannot bound it. Nothing, for a game without a B/C."""
    favoured: Favoured | None
    """The ratios at which A is favoured. Nothing, for a game without a B/C."""
    difference: Estimate
    """ρ_A − ρ_B for this game, to first order in ω."""
    difference_per_ratio: Estimate | None
    """How much `difference` gains for each unit of B/C."""
    method: Method
    """How the runs were made."""
    runs: int
    """The number of neutral runs, or of genealogies."""
    unfinished: int
    """The runs that reached the cap on updates."""
    reliable: bool
    """Whether the runs were enough to trust every error that is given, and all of them finished."""
    seed: int
    """The seed, which with `method` and `runs` gives these digits again."""
    warnings: list[str]
    """What to bear in mind before quoting these numbers."""
    sigma_total: list[Estimate]
    """σ by the total S, summing to 1, where all nodes have the same degrees."""
    sigma_by_share: list[Estimate]
    """σ pooled over all nodes by the share of neighbours who cooperate: nearest to 0, 1/4, 1/2, 3/4 and 1. It sums to 1. Empty where only the game at hand was tallied."""
    sigma: list[MeasuredSigma]
    """σ by configuration, summing to 1, where all nodes have the same degrees and at most 4,096 configurations."""


Method: TypeAlias = Literal["forward", "ancestry"]
"""How `measure` samples. Both ways have the same mean."""


@dataclass(frozen=True, repr=False)
class NodeDifference(Result):
    """The advantage of a mutant that starts at one node."""

    name: Hashable
    """The node's name."""
    difference: float
    """ρ_A − ρ_B from this node, to first order in ω."""


@dataclass(frozen=True, repr=False)
class Probabilities(Result):
    """ρ_A, ρ_B and their difference."""

    rho_a: float
    """The chance that one A-player takes over."""
    rho_b: float
    """The chance that one B-player takes over."""
    difference: float
    """ρ_A − ρ_B."""


@dataclass(frozen=True, repr=False)
class Replicator(Result):
    """What the replicator equation gives, for weak selection on a large random regular graph. Lists are in the order of `strategies`."""

    strategies: list[str]
    """The names of the strategies."""
    velocity: list[float]
    """What each share gains in one time step of N updates, at the scenario's `start.shares`."""
    series: list[SharesAt]
    """The shares from that start on, at up to 1,000 times. It is empty in a sweep."""
    equilibria: list[RestPoint]
    """The isolated equilibria. Those with fewer strategies come first."""
    warnings: list[str]
    """What to bear in mind before quoting these numbers."""


@dataclass(frozen=True, repr=False)
class RestPoint(Result):
    """An equilibrium of the replicator equation."""

    shares: list[float]
    """The share of each strategy."""
    stable: bool
    """Whether all nearby shares return to it."""
    neutral: bool
    """Whether, to first order, nearby shares neither all return nor leave, as around the centre of closed orbits."""


@dataclass(frozen=True, repr=False)
class SharesAt(Result):
    """One time of a series."""

    step: int
    """The time steps since the start."""
    shares: list[float]
    """The share of each strategy, as a mean over the runs."""


@dataclass(frozen=True, repr=False)
class Sigma(Result):
    """The structure coefficient of one configuration."""

    s: list[float]
    """The number of A-neighbours of each type."""
    value: float
    """σ_s."""


@dataclass(frozen=True, repr=False)
class Solution(Result):
    """Weak selection on one network, exact to first order in ω."""

    verdict: str
    """The finding, in a sentence."""
    critical_ratio: float | None
    """The B/C at which ρ_A = ρ_B, or with mutation at which the long-run share of A is 1/2. It is negative where only a harmful act would be favoured. Nothing, where B makes no difference or the game has no B/C."""
    favoured: Favoured | None
    """The positive ratios at which A is favoured. Nothing, for a game without a B/C."""
    difference: float
    """ρ_A − ρ_B for this game. Like the other fields on fixation, it is for u = 0."""
    difference_per_ratio: float | None
    """How much `difference` gains for each unit of B/C."""
    rho_a: float | None
    """ρ_A, if the payoffs are linear in the strategies. Otherwise it takes more than pairs of nodes."""
    rho_b: float | None
    """ρ_B, likewise."""
    share_slope: float | None
    """With mutation: the derivative of the long-run share of A in ω, at ω = 0."""
    share_slope_per_ratio: float | None
    """How much `share_slope` gains for each unit of B/C."""
    sigma_by_type: list[TypeSigma]
    """The coefficients of each edge type, which sum to 1 over all types. They depend on u, but not on the game."""
    nodes: list[NodeDifference]
    """With the option `nodes`: each node, in the network's order."""
    converged: bool
    """Whether the equations were solved closely enough: to a residual of 10⁻⁷ or less."""
    residual: float
    """What is left of the equations' right side, as a share of it."""
    steps: int
    """The steps of conjugate gradients."""
    warnings: list[str]
    """What to bear in mind before quoting these numbers."""


@dataclass(frozen=True, repr=False)
class Theory(Result):
    """What the closed forms predict."""

    verdict: str
    """The finding, in a sentence."""
    method: Literal["pair-approximation", "ring"]
    """`pair-approximation` or `ring`."""
    critical_ratio: float | None
    """The B/C at which ρ_A = ρ_B to first order, if there is a positive one."""
    favoured: Favoured | None
    """The ratios at which A is favoured. Nothing, for a game without a B/C."""
    rho_a: float
    """ρ_A to first order in ω. It can leave [0, 1], with a warning."""
    rho_b: float
    """ρ_B to first order in ω."""
    difference: float
    """ρ_A − ρ_B to first order in ω: ω times the sigma rule."""
    diffusion: Probabilities | None
    """The same by the full diffusion, or exactly on a ring with one type of edge."""
    equilibria: list[Equilibrium]
    """Every equilibrium, with 0 and 1. Empty on a ring, and when every x is at rest."""
    warnings: list[str]
    """What to bear in mind before quoting these numbers."""
    sigma_total: list[float]
    """σ by the total S = 0…k. It sums to 1."""
    sigma_by_type: list[list[float]]
    """For each type i, σ summed over the other types, for sᵢ = 0…gᵢ."""
    alpha_total: list[float]
    """α by total, where ρ_A = 1/N + ω Σ(α_S ā_S + β_S b̄_S)."""
    beta_total: list[float]
    """β by total."""
    sigma: list[Sigma]
    """σ for each configuration. Empty when there are more than 1,000,000."""


@dataclass(frozen=True, repr=False)
class TypeSigma(Result):
    """The structure coefficients of one edge type. With its matrix [[α, β], [γ, θ]], summed over its ties, the type adds like·(α − θ) + unlike·(β − γ) to a sum that is positive when A is favoured."""

    type: str
    """The type's name."""
    like: float
    """The weight of meeting one's own strategy."""
    unlike: float
    """The weight of meeting the other strategy."""


def theory(
    scenario: ScenarioLike,
    *,
    progress: Progress = None,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Theory:
    """Structure coefficients, fixation probabilities, the critical ratio and equilibria, from closed forms."""
    return analyse("theory", Theory, scenario, {**unknown}, None, progress, threads)


def solve(
    scenario: ScenarioLike,
    *,
    nodes: bool | None = None,
    progress: Progress = None,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Solution:
    """The critical ratio and structure coefficients of a given network, exact to first order."""
    return analyse("solve", Solution, scenario, {"nodes": nodes, **unknown}, None, progress, threads)


def fixation(
    scenario: ScenarioLike,
    *,
    runs: int | None = None,
    seed: int | None = None,
    precision: float | Literal["paper"] | None = None,
    estimator: Estimator | None = None,
    max_updates: int | None = None,
    checkpoint: Path | None = None,
    progress: Progress = None,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Fixation:
    """Fixation probabilities by simulation."""
    return analyse("fixation", Fixation, scenario, {"runs": runs, "seed": seed, "precision": precision, "estimator": estimator, "maxUpdates": max_updates, **unknown}, checkpoint, progress, threads)


def fixation_time(
    scenario: ScenarioLike,
    *,
    runs: int | None = None,
    seed: int | None = None,
    precision: float | Literal["paper"] | None = None,
    estimator: Estimator | None = None,
    max_updates: int | None = None,
    checkpoint: Path | None = None,
    progress: Progress = None,
    threads: int | None = None,
    **unknown: NoReturn,
) -> FixationTime:
    """The mean number of updates until a mutant has taken over, by simulation."""
    return analyse("fixation-time", FixationTime, scenario, {"runs": runs, "seed": seed, "precision": precision, "estimator": estimator, "maxUpdates": max_updates, **unknown}, checkpoint, progress, threads)


def drift(
    scenario: ScenarioLike,
    *,
    runs: int | None = None,
    seed: int | None = None,
    precision: float | Literal["paper"] | None = None,
    estimator: Estimator | None = None,
    max_steps: int | None = None,
    bins: int | None = None,
    checkpoint: Path | None = None,
    progress: Progress = None,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Drift:
    """The change in the frequency of A, by simulation."""
    return analyse("drift", Drift, scenario, {"runs": runs, "seed": seed, "precision": precision, "estimator": estimator, "maxSteps": max_steps, "bins": bins, **unknown}, checkpoint, progress, threads)


def abundance(
    scenario: ScenarioLike,
    *,
    runs: int | None = None,
    seed: int | None = None,
    precision: float | Literal["paper"] | None = None,
    estimator: Estimator | None = None,
    max_updates: int | None = None,
    checkpoint: Path | None = None,
    progress: Progress = None,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Abundance:
    """The long-run share of A under mutation, by simulation."""
    return analyse("abundance", Abundance, scenario, {"runs": runs, "seed": seed, "precision": precision, "estimator": estimator, "maxUpdates": max_updates, **unknown}, checkpoint, progress, threads)


def measure(
    scenario: ScenarioLike,
    *,
    runs: int | None = None,
    seed: int | None = None,
    precision: float | Literal["paper"] | None = None,
    max_updates: int | None = None,
    method: Method | None = None,
    checkpoint: Path | None = None,
    progress: Progress = None,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Measurement:
    """Structure coefficients and the critical ratio for any network and game, by sampling."""
    return analyse("measure", Measurement, scenario, {"runs": runs, "seed": seed, "precision": precision, "maxUpdates": max_updates, "method": method, **unknown}, checkpoint, progress, threads)


def exact(
    scenario: ScenarioLike,
    *,
    progress: Progress = None,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Exact:
    """Fixation probabilities, times and the long-run share of A from the full Markov chain, for up to 16 nodes."""
    return analyse("exact", Exact, scenario, {**unknown}, None, progress, threads)


def evolve(
    scenario: ScenarioLike,
    *,
    runs: int | None = None,
    seed: int | None = None,
    steps: int | None = None,
    discard: int | None = None,
    snapshot: bool | None = None,
    checkpoint: Path | None = None,
    progress: Progress = None,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Evolution:
    """The shares of the strategies in long runs from a start, under any selection."""
    return analyse("evolve", Evolution, scenario, {"runs": runs, "seed": seed, "steps": steps, "discard": discard, "snapshot": snapshot, **unknown}, checkpoint, progress, threads)


def invasion(
    scenario: ScenarioLike,
    *,
    runs: int | None = None,
    seed: int | None = None,
    precision: float | Literal["paper"] | None = None,
    estimator: Estimator | None = None,
    max_updates: int | None = None,
    checkpoint: Path | None = None,
    progress: Progress = None,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Invasion:
    """Who takes over from whom among any number of strategies, and their shares when mutants are rare."""
    return analyse("invasion", Invasion, scenario, {"runs": runs, "seed": seed, "precision": precision, "estimator": estimator, "maxUpdates": max_updates, **unknown}, checkpoint, progress, threads)


def replicator(
    scenario: ScenarioLike,
    *,
    steps: int | None = None,
    progress: Progress = None,
    threads: int | None = None,
    **unknown: NoReturn,
) -> Replicator:
    """The replicator equation for any number of strategies: its path from a start, and its equilibria."""
    return analyse("replicator", Replicator, scenario, {"steps": steps, **unknown}, None, progress, threads)


RESULTS: dict[str, type[Result]] = {
    "theory": Theory,
    "solve": Solution,
    "fixation": Fixation,
    "fixation-time": FixationTime,
    "drift": Drift,
    "abundance": Abundance,
    "measure": Measurement,
    "exact": Exact,
    "evolve": Evolution,
    "invasion": Invasion,
    "replicator": Replicator,
}
