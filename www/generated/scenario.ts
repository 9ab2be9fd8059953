// Generated from the Rust by `npm run generate`. Do not edit.

/** A model: who is tied to whom, what they play, and how strategies spread. */
export interface Scenario {
  /** The version of the format. */
  version?: number;
  /** Who is tied to whom. */
  population: Population;
  /** The names of the strategies, from 2 to 8. The default is `["A", "B"]`. */
  strategies?: string[];
  /** The two strategies that are A and B, in an analysis for two. */
  pair?: string[];
  /** What the players get. */
  game: Game;
  /** ω, the strength of selection. The default is `0.01`. */
  selection?: number;
  /** u, the chance that a node which takes a strategy takes a random one instead. The default is `0`. */
  mutation?: number;
  /** The update rule. `fermi` is another name for `pairwise-comparison`. The default is `"death-birth"`. */
  update?: 'death-birth' | 'imitation' | 'birth-death' | 'pairwise-comparison' | 'fermi' | 'best-neighbour';
  /** How a payoff π becomes a fitness: 1 − ω + ωπ, or exp(ωπ). The default is `"linear"`. */
  fitness?: 'linear' | 'exponential';
  /** For `evolve`: in a time step, every node updates once, from the old state. The default is `false`. */
  synchronous?: boolean;
  /** For `evolve` and the live network: the first strategies. */
  start?: {
    /** The chance that a node plays each strategy. They add up to 1, and by default are equal. */
    shares?: number[];
    /** For any strategy, the names of nodes that are then given it. */
    nodes?: Record<string, (string | number)[]>;
  };
  /** The address of the JSON Schema, for editors. */
  $schema?: string;
}

/** Who is tied to whom. */
export type Population =
  | {
      /** Random graphs in which every node has the same degrees. Simulations average over them. */
      kind: 'random-regular';
      /** N, the number of nodes. */
      size: number;
      /** g₁…gₙ, a node's ties of each type. */
      degrees: number[];
      /** The names of the edge types. */
      types?: Name[];
      /** For each edge type, how much its ties count when a neighbour is copied. Without it, all are 1. */
      influence?: number[];
    }
  | {
      /** A given network. */
      kind: 'network';
      /** Each is `[from, to, type]`, or `[from, to, type, weight]`. */
      edges: ((Name | number)[])[];
      /** The names of the edge types. */
      types?: Name[];
      /** For each edge type, how much its ties count when a neighbour is copied. Without it, all are 1. */
      influence?: number[];
      /** With `largest`, the nodes outside the largest component are set aside. The default is `"all"`. */
      component?: 'all' | 'largest';
      /** Whether the weights of a tie that is listed more than once add up, or the largest counts once. */
      repeats?: 'add' | 'once';
      /** What was set aside when the network was read from a file. Each result repeats it in its warnings. */
      notes?: string[];
    }
  | {
      /** Nodes on a circle, tied at given distances. */
      kind: 'ring';
      /** N, the number of nodes. */
      size: number;
      /** For each edge type, a distance or a list of them. The default is `[[1]]`. */
      distances?: (number | number[])[];
      /** The names of the edge types. */
      types?: Name[];
      /** For each edge type, how much its ties count when a neighbour is copied. Without it, all are 1. */
      influence?: number[];
    }
  | {
      /** A square lattice that wraps around. */
      kind: 'lattice';
      /** The nodes in a row. */
      width: number;
      /** The nodes in a column. The default is the value of `width`. */
      height?: number;
      /** For each edge type, a direction or a list of them. The default is `[["horizontal", "vertical"]]`. */
      directions?: (Direction | Direction[])[];
      /** The names of the edge types. */
      types?: Name[];
      /** For each edge type, how much its ties count when a neighbour is copied. Without it, all are 1. */
      influence?: number[];
    }
  | {
      /** One graph drawn from a seed, with a family for each edge type. It keeps its largest component. */
      kind: 'layers';
      /** N, the number of nodes. */
      size: number;
      /** A whole number. The same seed gives the same graph. The default is `1`. */
      seed?: number;
      /** The family of each edge type. */
      layers: Layer[];
      /** Whether all layers take the nodes in the same order, and so share their hubs, ring and blocks. The default is `false`. */
      aligned?: boolean;
      /** The names of the edge types. */
      types?: Name[];
      /** For each edge type, how much its ties count when a neighbour is copied. Without it, all are 1. */
      influence?: number[];
    };

/** The name of a node or of an edge type. */
export type Name = string | number;

/** A direction on a lattice. */
export type Direction = 'horizontal' | 'vertical' | 'diagonal' | 'antidiagonal';

/** The family of graphs from which one edge type is drawn. */
export type Layer =
  | {
      /** Every node has the same number of ties. */
      family: 'regular';
      /** The ties of each node. */
      degree: number;
    }
  | {
      /** Every pair is as likely to be tied. */
      family: 'erdos-renyi';
      /** The mean number of ties of a node. */
      degree: number;
    }
  | {
      /** New nodes prefer to attach to those with many ties. */
      family: 'scale-free';
      /** The mean number of ties of a node. */
      degree: number;
    }
  | {
      /** A ring with some ties rewired at random. */
      family: 'small-world';
      /** The mean number of ties of a node. */
      degree: number;
      /** The chance that a tie of the ring is moved. The default is `0.1`. */
      rewiring?: number;
    }
  | {
      /** Equal blocks, with random ties. */
      family: 'communities';
      /** The mean number of ties of a node. */
      degree: number;
      /** The number of blocks. */
      communities: number;
      /** The share of ties that run between blocks. */
      mixing: number;
    }
  | {
      /** Every pair is tied. */
      family: 'complete';
    }
  | {
      /** One node is tied to all others. */
      family: 'star';
    };

/** What the players get. */
export type Game =
  | {
      /** Everyone gets B if every edge type has a cooperator; the player itself counts for the first. */
      kind: 'division-of-labor';
      /** B. */
      benefit: number;
      /** C. */
      cost: number;
      /** Each interaction draws its own B and C from Gaussians. */
      noise?: {
        /** The variance of B. */
        benefitVariance?: number;
        /** The variance of C. */
        costVariance?: number;
      };
      /** Each cooperator adds B. The default is `false`. */
      accumulative?: boolean;
      /** With `mean`, a payoff is divided by the weight of the player's ties, or by the number of its groups. The default is `"sum"`. */
      total?: 'sum' | 'mean';
    }
  | {
      /** Everyone gets B if the group has T cooperators. */
      kind: 'threshold';
      /** B. */
      benefit: number;
      /** C. */
      cost: number;
      /** Each interaction draws its own B and C from Gaussians. */
      noise?: {
        /** The variance of B. */
        benefitVariance?: number;
        /** The variance of C. */
        costVariance?: number;
      };
      /** T, the cooperators that a group needs. */
      threshold: number;
      /** Each cooperator adds B. The default is `false`. */
      accumulative?: boolean;
      /** With `all`, a player also joins the group of each neighbour, and pays in each. The default is `"own"`. */
      groups?: 'own' | 'all';
      /** With `mean`, a payoff is divided by the weight of the player's ties, or by the number of its groups. The default is `"sum"`. */
      total?: 'sum' | 'mean';
    }
  | {
      /** Everyone gets B if the group has a cooperator. */
      kind: 'volunteer';
      /** B. */
      benefit: number;
      /** C. */
      cost: number;
      /** Each interaction draws its own B and C from Gaussians. */
      noise?: {
        /** The variance of B. */
        benefitVariance?: number;
        /** The variance of C. */
        costVariance?: number;
      };
      /** With `all`, a player also joins the group of each neighbour, and pays in each. The default is `"own"`. */
      groups?: 'own' | 'all';
      /** With `mean`, a payoff is divided by the weight of the player's ties, or by the number of its groups. The default is `"sum"`. */
      total?: 'sum' | 'mean';
    }
  | {
      /** Each cooperator adds B, shared by the group. */
      kind: 'public-goods';
      /** B. */
      benefit: number;
      /** C. */
      cost: number;
      /** Each interaction draws its own B and C from Gaussians. */
      noise?: {
        /** The variance of B. */
        benefitVariance?: number;
        /** The variance of C. */
        costVariance?: number;
      };
      /** With `all`, a player also joins the group of each neighbour, and pays in each. The default is `"own"`. */
      groups?: 'own' | 'all';
      /** With `mean`, a payoff is divided by the weight of the player's ties, or by the number of its groups. The default is `"sum"`. */
      total?: 'sum' | 'mean';
    }
  | {
      /** Each cooperator adds B, shared by the group, once there are T. */
      kind: 'stag-hunt';
      /** B. */
      benefit: number;
      /** C. */
      cost: number;
      /** Each interaction draws its own B and C from Gaussians. */
      noise?: {
        /** The variance of B. */
        benefitVariance?: number;
        /** The variance of C. */
        costVariance?: number;
      };
      /** T, the cooperators that a group needs. */
      threshold: number;
      /** With `all`, a player also joins the group of each neighbour, and pays in each. The default is `"own"`. */
      groups?: 'own' | 'all';
      /** With `mean`, a payoff is divided by the weight of the player's ties, or by the number of its groups. The default is `"sum"`. */
      total?: 'sum' | 'mean';
    }
  | {
      /** Everyone gets B once there are T cooperators, who share the cost. */
      kind: 'group-snowdrift';
      /** B. */
      benefit: number;
      /** C. */
      cost: number;
      /** Each interaction draws its own B and C from Gaussians. */
      noise?: {
        /** The variance of B. */
        benefitVariance?: number;
        /** The variance of C. */
        costVariance?: number;
      };
      /** T, the cooperators that a group needs. */
      threshold: number;
      /** With `all`, a player also joins the group of each neighbour, and pays in each. The default is `"own"`. */
      groups?: 'own' | 'all';
      /** With `mean`, a payoff is divided by the weight of the player's ties, or by the number of its groups. The default is `"sum"`. */
      total?: 'sum' | 'mean';
    }
  | {
      /** A cooperator pays C for each neighbour, who gets B. */
      kind: 'donation';
      /** B. */
      benefit: number;
      /** C. */
      cost: number;
      /** Each interaction draws its own B and C from Gaussians. */
      noise?: {
        /** The variance of B. */
        benefitVariance?: number;
        /** The variance of C. */
        costVariance?: number;
      };
      /** With `mean`, a payoff is divided by the weight of the player's ties, or by the number of its groups. The default is `"sum"`. */
      total?: 'sum' | 'mean';
      /** A cooperator pays C once, and B is split among its neighbours by weight. The default is `false`. */
      shared?: boolean;
    }
  | {
      /** In each pair both get B if one cooperates, and cooperators share C. */
      kind: 'snowdrift';
      /** B. */
      benefit: number;
      /** C. */
      cost: number;
      /** Each interaction draws its own B and C from Gaussians. */
      noise?: {
        /** The variance of B. */
        benefitVariance?: number;
        /** The variance of C. */
        costVariance?: number;
      };
      /** With `mean`, a payoff is divided by the weight of the player's ties, or by the number of its groups. The default is `"sum"`. */
      total?: 'sum' | 'mean';
    }
  | {
      /** A two-player game against each neighbour. */
      kind: 'matrix';
      /** A row for each strategy, with what it gets against each. For two, it is [[α, β], [γ, θ]]. */
      payoffs: number[][];
      /** With `mean`, a payoff is divided by the weight of the player's ties, or by the number of its groups. The default is `"sum"`. */
      total?: 'sum' | 'mean';
    }
  | {
      /** The weighted sum of one game for each edge type, played with the neighbours of that type. */
      kind: 'per-type';
      /** The game of each edge type. */
      games: Game[];
      /** ζ, the weight of each game. Without it, all are 1. */
      weights?: number[];
    }
  | {
      /** A game given by all its payoffs. All nodes must have the same degrees. */
      kind: 'table';
      /** What A gets. */
      a: Payoffs;
      /** What B gets. */
      b: Payoffs;
    }
  | {
      /** Payoffs as expressions in the counts s1…, the degrees g1…, and their totals s and k, or in count(X). */
      kind: 'formula';
      /** What A gets. */
      a?: string;
      /** What B gets. */
      b?: string;
      /** What each strategy gets, in place of `a` and `b`. */
      payoffs?: string[];
      /** The values of the other names in the expressions. */
      parameters?: Record<string, number>;
      /** With `all`, a player also joins the group of each neighbour, and pays in each. The default is `"own"`. */
      groups?: 'own' | 'all';
      /** With `mean`, a payoff is divided by the weight of the player's ties, or by the number of its groups. The default is `"sum"`. */
      total?: 'sum' | 'mean';
    }
  | {
      /** Each strategy has one payoff, whatever the others play. With ω = 1 that is its fitness, as in the Moran process. */
      kind: 'constant';
      /** What each strategy gets. */
      payoffs: number[];
    };

/** Payoffs indexed `[s1][s2]…`. */
export type Payoffs = number[] | Payoffs[];
