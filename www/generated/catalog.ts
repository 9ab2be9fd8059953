// Generated from the Rust by `npm run generate`. Do not edit.
import type { Field, Kind } from '../explorer/kinds.js';

export const MOST_TYPES = 32;

export const POPULATIONS: Kind[] = [
  {
    "doc": "Random graphs in which every node has the same degrees. Simulations average over them.",
    "fields": [
      {
        "key": "size",
        "label": "Size N",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          10.0,
          1000.0,
          10.0
        ],
        "start": 200
      },
      {
        "countsTypes": true,
        "itemLabel": "Degree g{ᵢ}",
        "itemStart": 2,
        "key": "degrees",
        "required": true,
        "shape": {
          "is": "per-type",
          "item": {
            "is": "number"
          }
        },
        "slider": [
          0.0,
          40.0,
          1.0
        ],
        "start": [
          2,
          4
        ]
      },
      {
        "key": "types"
      },
      {
        "itemLabel": "Influence of {name}",
        "itemStart": 1,
        "key": "influence",
        "label": "Types differ in influence",
        "shape": {
          "is": "per-type",
          "item": {
            "is": "number"
          }
        },
        "slider": [
          0.0,
          2.0,
          0.05
        ]
      }
    ],
    "name": "random-regular",
    "tag": "kind",
    "title": "Random regular"
  },
  {
    "doc": "A given network.",
    "fields": [
      {
        "key": "edges",
        "required": true
      },
      {
        "key": "types"
      },
      {
        "itemLabel": "Influence of {name}",
        "itemStart": 1,
        "key": "influence",
        "label": "Types differ in influence",
        "shape": {
          "is": "per-type",
          "item": {
            "is": "number"
          }
        },
        "slider": [
          0.0,
          2.0,
          0.05
        ]
      },
      {
        "default": "all",
        "key": "component"
      },
      {
        "key": "repeats"
      },
      {
        "key": "notes"
      }
    ],
    "name": "network",
    "tag": "kind",
    "title": "Your network"
  },
  {
    "doc": "Nodes on a circle, tied at given distances.",
    "fields": [
      {
        "key": "size",
        "label": "Size N",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          10.0,
          1000.0,
          10.0
        ],
        "start": 60
      },
      {
        "countsTypes": true,
        "default": [
          [
            1
          ]
        ],
        "itemLabel": "Distances of type {i}",
        "key": "distances",
        "shape": {
          "is": "per-type",
          "item": {
            "is": "several",
            "item": {
              "is": "number"
            }
          }
        },
        "start": [
          [
            1
          ],
          [
            2
          ]
        ]
      },
      {
        "key": "types"
      },
      {
        "itemLabel": "Influence of {name}",
        "itemStart": 1,
        "key": "influence",
        "label": "Types differ in influence",
        "shape": {
          "is": "per-type",
          "item": {
            "is": "number"
          }
        },
        "slider": [
          0.0,
          2.0,
          0.05
        ]
      }
    ],
    "name": "ring",
    "tag": "kind",
    "title": "Ring"
  },
  {
    "doc": "A square lattice that wraps around.",
    "fields": [
      {
        "key": "width",
        "label": "Width",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          3.0,
          40.0,
          1.0
        ],
        "start": 12
      },
      {
        "key": "height",
        "label": "Height",
        "sameAs": "width",
        "shape": {
          "is": "number"
        },
        "slider": [
          3.0,
          40.0,
          1.0
        ],
        "start": 12
      },
      {
        "countsTypes": true,
        "default": [
          [
            "horizontal",
            "vertical"
          ]
        ],
        "itemLabel": "Directions of type {i}",
        "key": "directions",
        "shape": {
          "is": "per-type",
          "item": {
            "is": "several",
            "item": {
              "choices": [
                {
                  "name": "horizontal",
                  "title": "horizontal"
                },
                {
                  "name": "vertical",
                  "title": "vertical"
                },
                {
                  "name": "diagonal",
                  "title": "diagonal"
                },
                {
                  "name": "antidiagonal",
                  "title": "antidiagonal"
                }
              ],
              "is": "choice"
            }
          }
        },
        "start": [
          [
            "horizontal"
          ],
          [
            "vertical"
          ]
        ]
      },
      {
        "key": "types"
      },
      {
        "itemLabel": "Influence of {name}",
        "itemStart": 1,
        "key": "influence",
        "label": "Types differ in influence",
        "shape": {
          "is": "per-type",
          "item": {
            "is": "number"
          }
        },
        "slider": [
          0.0,
          2.0,
          0.05
        ]
      }
    ],
    "name": "lattice",
    "tag": "kind",
    "title": "Lattice"
  },
  {
    "doc": "One graph drawn from a seed, with a family for each edge type. It keeps its largest component.",
    "fields": [
      {
        "key": "size",
        "label": "Size N",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          10.0,
          1000.0,
          10.0
        ],
        "start": 100
      },
      {
        "default": 1,
        "key": "seed",
        "label": "Seed of the graph",
        "shape": {
          "is": "number"
        }
      },
      {
        "countsTypes": true,
        "itemLabel": "Family of type {i}",
        "itemStart": {
          "degree": 2,
          "family": "regular"
        },
        "key": "layers",
        "required": true,
        "shape": {
          "is": "per-type",
          "item": {
            "is": "tagged",
            "kinds": [
              {
                "doc": "Every node has the same number of ties.",
                "fields": [
                  {
                    "key": "degree",
                    "label": "Degree",
                    "required": true,
                    "shape": {
                      "is": "number"
                    },
                    "slider": [
                      0.0,
                      20.0,
                      1.0
                    ],
                    "start": 4
                  }
                ],
                "name": "regular",
                "tag": "family",
                "title": "Regular"
              },
              {
                "doc": "Every pair is as likely to be tied.",
                "fields": [
                  {
                    "key": "degree",
                    "label": "Mean degree",
                    "required": true,
                    "shape": {
                      "is": "number"
                    },
                    "slider": [
                      0.0,
                      20.0,
                      1.0
                    ],
                    "start": 4
                  }
                ],
                "name": "erdos-renyi",
                "tag": "family",
                "title": "Erdős–Rényi"
              },
              {
                "doc": "New nodes prefer to attach to those with many ties.",
                "fields": [
                  {
                    "key": "degree",
                    "label": "Mean degree",
                    "required": true,
                    "shape": {
                      "is": "number"
                    },
                    "slider": [
                      2.0,
                      20.0,
                      1.0
                    ],
                    "start": 4
                  }
                ],
                "name": "scale-free",
                "tag": "family",
                "title": "Scale-free"
              },
              {
                "doc": "A ring with some ties rewired at random.",
                "fields": [
                  {
                    "key": "degree",
                    "label": "Mean degree",
                    "required": true,
                    "shape": {
                      "is": "number"
                    },
                    "slider": [
                      2.0,
                      20.0,
                      1.0
                    ],
                    "start": 4
                  },
                  {
                    "default": 0.1,
                    "key": "rewiring",
                    "label": "Rewiring",
                    "shape": {
                      "is": "number"
                    },
                    "slider": [
                      0.0,
                      1.0,
                      0.01
                    ]
                  }
                ],
                "name": "small-world",
                "tag": "family",
                "title": "Small world"
              },
              {
                "doc": "Equal blocks, with random ties.",
                "fields": [
                  {
                    "key": "degree",
                    "label": "Mean degree",
                    "required": true,
                    "shape": {
                      "is": "number"
                    },
                    "slider": [
                      0.0,
                      20.0,
                      1.0
                    ],
                    "start": 4
                  },
                  {
                    "key": "communities",
                    "label": "Communities",
                    "required": true,
                    "shape": {
                      "is": "number"
                    },
                    "slider": [
                      2.0,
                      20.0,
                      1.0
                    ],
                    "start": 4
                  },
                  {
                    "key": "mixing",
                    "label": "Mixing",
                    "required": true,
                    "shape": {
                      "is": "number"
                    },
                    "slider": [
                      0.0,
                      1.0,
                      0.01
                    ],
                    "start": 0.1
                  }
                ],
                "name": "communities",
                "tag": "family",
                "title": "Communities"
              },
              {
                "doc": "Every pair is tied.",
                "fields": [],
                "name": "complete",
                "tag": "family",
                "title": "Complete"
              },
              {
                "doc": "One node is tied to all others.",
                "fields": [],
                "name": "star",
                "tag": "family",
                "title": "Star"
              }
            ]
          }
        },
        "start": [
          {
            "degree": 4,
            "family": "scale-free"
          },
          {
            "degree": 2,
            "family": "regular"
          }
        ]
      },
      {
        "default": false,
        "key": "aligned",
        "label": "Align the layers",
        "shape": {
          "is": "boolean"
        }
      },
      {
        "key": "types"
      },
      {
        "itemLabel": "Influence of {name}",
        "itemStart": 1,
        "key": "influence",
        "label": "Types differ in influence",
        "shape": {
          "is": "per-type",
          "item": {
            "is": "number"
          }
        },
        "slider": [
          0.0,
          2.0,
          0.05
        ]
      }
    ],
    "name": "layers",
    "tag": "kind",
    "title": "Drawn from families"
  }
];

export const GAMES: Kind[] = [
  {
    "doc": "Everyone gets B if every edge type has a cooperator; the player itself counts for the first.",
    "fields": [
      {
        "key": "benefit",
        "label": "Benefit B",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          20.0,
          0.05
        ],
        "start": 4
      },
      {
        "key": "cost",
        "label": "Cost C",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          5.0,
          0.05
        ],
        "start": 1
      },
      {
        "key": "noise",
        "label": "Gaussian B and C",
        "shape": {
          "fields": [
            {
              "key": "benefitVariance",
              "label": "Variance of B",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                5.0,
                0.05
              ],
              "start": 1.5
            },
            {
              "key": "costVariance",
              "label": "Variance of C",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                2.0,
                0.05
              ],
              "start": 0.25
            }
          ],
          "is": "object"
        }
      },
      {
        "default": false,
        "key": "accumulative",
        "label": "Each cooperator adds B",
        "shape": {
          "is": "boolean"
        }
      },
      {
        "default": "sum",
        "key": "total"
      }
    ],
    "name": "division-of-labor",
    "tag": "kind",
    "title": "Division of labor"
  },
  {
    "doc": "Everyone gets B if the group has T cooperators.",
    "fields": [
      {
        "key": "benefit",
        "label": "Benefit B",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          20.0,
          0.05
        ],
        "start": 4
      },
      {
        "key": "cost",
        "label": "Cost C",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          5.0,
          0.05
        ],
        "start": 1
      },
      {
        "key": "noise",
        "label": "Gaussian B and C",
        "shape": {
          "fields": [
            {
              "key": "benefitVariance",
              "label": "Variance of B",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                5.0,
                0.05
              ],
              "start": 1.5
            },
            {
              "key": "costVariance",
              "label": "Variance of C",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                2.0,
                0.05
              ],
              "start": 0.25
            }
          ],
          "is": "object"
        }
      },
      {
        "key": "threshold",
        "label": "Threshold T",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          1.0,
          10.0,
          1.0
        ],
        "start": 2
      },
      {
        "default": false,
        "key": "accumulative",
        "label": "Each cooperator adds B",
        "shape": {
          "is": "boolean"
        }
      },
      {
        "default": "own",
        "key": "groups",
        "label": "A player's groups",
        "shape": {
          "choices": [
            {
              "name": "own",
              "title": "Its own"
            },
            {
              "name": "all",
              "title": "Also its neighbours'"
            }
          ],
          "is": "choice"
        }
      },
      {
        "default": "sum",
        "key": "total",
        "label": "Payoffs",
        "shape": {
          "choices": [
            {
              "name": "sum",
              "title": "Summed"
            },
            {
              "name": "mean",
              "title": "Averaged"
            }
          ],
          "is": "choice"
        }
      }
    ],
    "name": "threshold",
    "tag": "kind",
    "title": "Threshold"
  },
  {
    "doc": "Everyone gets B if the group has a cooperator.",
    "fields": [
      {
        "key": "benefit",
        "label": "Benefit B",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          20.0,
          0.05
        ],
        "start": 4
      },
      {
        "key": "cost",
        "label": "Cost C",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          5.0,
          0.05
        ],
        "start": 1
      },
      {
        "key": "noise",
        "label": "Gaussian B and C",
        "shape": {
          "fields": [
            {
              "key": "benefitVariance",
              "label": "Variance of B",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                5.0,
                0.05
              ],
              "start": 1.5
            },
            {
              "key": "costVariance",
              "label": "Variance of C",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                2.0,
                0.05
              ],
              "start": 0.25
            }
          ],
          "is": "object"
        }
      },
      {
        "default": "own",
        "key": "groups",
        "label": "A player's groups",
        "shape": {
          "choices": [
            {
              "name": "own",
              "title": "Its own"
            },
            {
              "name": "all",
              "title": "Also its neighbours'"
            }
          ],
          "is": "choice"
        }
      },
      {
        "default": "sum",
        "key": "total",
        "label": "Payoffs",
        "shape": {
          "choices": [
            {
              "name": "sum",
              "title": "Summed"
            },
            {
              "name": "mean",
              "title": "Averaged"
            }
          ],
          "is": "choice"
        }
      }
    ],
    "name": "volunteer",
    "tag": "kind",
    "title": "Volunteer's dilemma"
  },
  {
    "doc": "Each cooperator adds B, shared by the group.",
    "fields": [
      {
        "key": "benefit",
        "label": "Benefit B",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          20.0,
          0.05
        ],
        "start": 4
      },
      {
        "key": "cost",
        "label": "Cost C",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          5.0,
          0.05
        ],
        "start": 1
      },
      {
        "key": "noise",
        "label": "Gaussian B and C",
        "shape": {
          "fields": [
            {
              "key": "benefitVariance",
              "label": "Variance of B",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                5.0,
                0.05
              ],
              "start": 1.5
            },
            {
              "key": "costVariance",
              "label": "Variance of C",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                2.0,
                0.05
              ],
              "start": 0.25
            }
          ],
          "is": "object"
        }
      },
      {
        "default": "own",
        "key": "groups",
        "label": "A player's groups",
        "shape": {
          "choices": [
            {
              "name": "own",
              "title": "Its own"
            },
            {
              "name": "all",
              "title": "Also its neighbours'"
            }
          ],
          "is": "choice"
        }
      },
      {
        "default": "sum",
        "key": "total",
        "label": "Payoffs",
        "shape": {
          "choices": [
            {
              "name": "sum",
              "title": "Summed"
            },
            {
              "name": "mean",
              "title": "Averaged"
            }
          ],
          "is": "choice"
        }
      }
    ],
    "name": "public-goods",
    "tag": "kind",
    "title": "Public goods"
  },
  {
    "doc": "Each cooperator adds B, shared by the group, once there are T.",
    "fields": [
      {
        "key": "benefit",
        "label": "Benefit B",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          20.0,
          0.05
        ],
        "start": 4
      },
      {
        "key": "cost",
        "label": "Cost C",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          5.0,
          0.05
        ],
        "start": 1
      },
      {
        "key": "noise",
        "label": "Gaussian B and C",
        "shape": {
          "fields": [
            {
              "key": "benefitVariance",
              "label": "Variance of B",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                5.0,
                0.05
              ],
              "start": 1.5
            },
            {
              "key": "costVariance",
              "label": "Variance of C",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                2.0,
                0.05
              ],
              "start": 0.25
            }
          ],
          "is": "object"
        }
      },
      {
        "key": "threshold",
        "label": "Threshold T",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          1.0,
          10.0,
          1.0
        ],
        "start": 2
      },
      {
        "default": "own",
        "key": "groups",
        "label": "A player's groups",
        "shape": {
          "choices": [
            {
              "name": "own",
              "title": "Its own"
            },
            {
              "name": "all",
              "title": "Also its neighbours'"
            }
          ],
          "is": "choice"
        }
      },
      {
        "default": "sum",
        "key": "total",
        "label": "Payoffs",
        "shape": {
          "choices": [
            {
              "name": "sum",
              "title": "Summed"
            },
            {
              "name": "mean",
              "title": "Averaged"
            }
          ],
          "is": "choice"
        }
      }
    ],
    "name": "stag-hunt",
    "tag": "kind",
    "title": "Stag hunt"
  },
  {
    "doc": "Everyone gets B once there are T cooperators, who share the cost.",
    "fields": [
      {
        "key": "benefit",
        "label": "Benefit B",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          20.0,
          0.05
        ],
        "start": 4
      },
      {
        "key": "cost",
        "label": "Cost C",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          5.0,
          0.05
        ],
        "start": 1
      },
      {
        "key": "noise",
        "label": "Gaussian B and C",
        "shape": {
          "fields": [
            {
              "key": "benefitVariance",
              "label": "Variance of B",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                5.0,
                0.05
              ],
              "start": 1.5
            },
            {
              "key": "costVariance",
              "label": "Variance of C",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                2.0,
                0.05
              ],
              "start": 0.25
            }
          ],
          "is": "object"
        }
      },
      {
        "key": "threshold",
        "label": "Threshold T",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          1.0,
          10.0,
          1.0
        ],
        "start": 2
      },
      {
        "default": "own",
        "key": "groups",
        "label": "A player's groups",
        "shape": {
          "choices": [
            {
              "name": "own",
              "title": "Its own"
            },
            {
              "name": "all",
              "title": "Also its neighbours'"
            }
          ],
          "is": "choice"
        }
      },
      {
        "default": "sum",
        "key": "total",
        "label": "Payoffs",
        "shape": {
          "choices": [
            {
              "name": "sum",
              "title": "Summed"
            },
            {
              "name": "mean",
              "title": "Averaged"
            }
          ],
          "is": "choice"
        }
      }
    ],
    "name": "group-snowdrift",
    "tag": "kind",
    "title": "Group snowdrift"
  },
  {
    "doc": "A cooperator pays C for each neighbour, who gets B.",
    "fields": [
      {
        "key": "benefit",
        "label": "Benefit B",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          20.0,
          0.05
        ],
        "start": 4
      },
      {
        "key": "cost",
        "label": "Cost C",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          5.0,
          0.05
        ],
        "start": 1
      },
      {
        "key": "noise",
        "label": "Gaussian B and C",
        "shape": {
          "fields": [
            {
              "key": "benefitVariance",
              "label": "Variance of B",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                5.0,
                0.05
              ],
              "start": 1.5
            },
            {
              "key": "costVariance",
              "label": "Variance of C",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                2.0,
                0.05
              ],
              "start": 0.25
            }
          ],
          "is": "object"
        }
      },
      {
        "default": "sum",
        "key": "total",
        "label": "Payoffs",
        "shape": {
          "choices": [
            {
              "name": "sum",
              "title": "Summed"
            },
            {
              "name": "mean",
              "title": "Averaged"
            }
          ],
          "is": "choice"
        }
      },
      {
        "default": false,
        "key": "shared",
        "label": "One B, split among the neighbours",
        "shape": {
          "is": "boolean"
        }
      }
    ],
    "name": "donation",
    "tag": "kind",
    "title": "Donation"
  },
  {
    "doc": "In each pair both get B if one cooperates, and cooperators share C.",
    "fields": [
      {
        "key": "benefit",
        "label": "Benefit B",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          20.0,
          0.05
        ],
        "start": 4
      },
      {
        "key": "cost",
        "label": "Cost C",
        "required": true,
        "shape": {
          "is": "number"
        },
        "slider": [
          0.0,
          5.0,
          0.05
        ],
        "start": 1
      },
      {
        "key": "noise",
        "label": "Gaussian B and C",
        "shape": {
          "fields": [
            {
              "key": "benefitVariance",
              "label": "Variance of B",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                5.0,
                0.05
              ],
              "start": 1.5
            },
            {
              "key": "costVariance",
              "label": "Variance of C",
              "shape": {
                "is": "number"
              },
              "slider": [
                0.0,
                2.0,
                0.05
              ],
              "start": 0.25
            }
          ],
          "is": "object"
        }
      },
      {
        "default": "sum",
        "key": "total",
        "label": "Payoffs",
        "shape": {
          "choices": [
            {
              "name": "sum",
              "title": "Summed"
            },
            {
              "name": "mean",
              "title": "Averaged"
            }
          ],
          "is": "choice"
        }
      }
    ],
    "name": "snowdrift",
    "tag": "kind",
    "title": "Snowdrift"
  },
  {
    "doc": "A two-player game against each neighbour.",
    "fields": [
      {
        "key": "payoffs",
        "required": true,
        "start": [
          [
            3,
            0
          ],
          [
            4,
            1
          ]
        ]
      },
      {
        "default": "sum",
        "key": "total",
        "label": "Payoffs",
        "shape": {
          "choices": [
            {
              "name": "sum",
              "title": "Summed"
            },
            {
              "name": "mean",
              "title": "Averaged"
            }
          ],
          "is": "choice"
        }
      }
    ],
    "name": "matrix",
    "tag": "kind",
    "title": "Payoff matrix"
  },
  {
    "doc": "The weighted sum of one game for each edge type, played with the neighbours of that type.",
    "fields": [
      {
        "key": "games",
        "required": true
      },
      {
        "itemLabel": "Weight ζ{ᵢ}",
        "itemStart": 1,
        "key": "weights",
        "label": "Weighted edges",
        "shape": {
          "is": "per-type",
          "item": {
            "is": "number"
          }
        },
        "slider": [
          0.0,
          5.0,
          0.1
        ]
      }
    ],
    "name": "per-type",
    "tag": "kind",
    "title": "A game for each edge type"
  },
  {
    "doc": "A game given by all its payoffs. All nodes must have the same degrees.",
    "fields": [
      {
        "key": "a",
        "required": true
      },
      {
        "key": "b",
        "required": true
      }
    ],
    "name": "table",
    "tag": "kind",
    "title": "Your payoff table"
  },
  {
    "doc": "Payoffs as expressions in the counts s1…, the degrees g1…, and their totals s and k, or in count(X).",
    "fields": [
      {
        "key": "a",
        "start": "B * ((s + 1) / (k + 1)) ^ p - C"
      },
      {
        "key": "b",
        "start": "B * (s / (k + 1)) ^ p"
      },
      {
        "key": "payoffs"
      },
      {
        "key": "parameters",
        "start": {
          "B": 6,
          "C": 1,
          "p": 2
        }
      },
      {
        "default": "own",
        "key": "groups",
        "label": "A player's groups",
        "shape": {
          "choices": [
            {
              "name": "own",
              "title": "Its own"
            },
            {
              "name": "all",
              "title": "Also its neighbours'"
            }
          ],
          "is": "choice"
        }
      },
      {
        "default": "sum",
        "key": "total",
        "label": "Payoffs",
        "shape": {
          "choices": [
            {
              "name": "sum",
              "title": "Summed"
            },
            {
              "name": "mean",
              "title": "Averaged"
            }
          ],
          "is": "choice"
        }
      }
    ],
    "name": "formula",
    "tag": "kind",
    "title": "Your formula"
  },
  {
    "doc": "Each strategy has one payoff, whatever the others play. With ω = 1 that is its fitness, as in the Moran process.",
    "fields": [
      {
        "key": "payoffs",
        "required": true,
        "start": [
          1.1,
          1
        ]
      }
    ],
    "name": "constant",
    "tag": "kind",
    "title": "Constant payoffs"
  }
];

/** The fields of the scenario itself. */
export const SETTINGS: Field[] = [
  {
    "key": "version"
  },
  {
    "key": "population",
    "required": true
  },
  {
    "default": [
      "A",
      "B"
    ],
    "key": "strategies"
  },
  {
    "key": "pair"
  },
  {
    "key": "game",
    "required": true
  },
  {
    "default": 0.01,
    "key": "selection",
    "label": "Selection ω",
    "shape": {
      "is": "number"
    },
    "slider": [
      0.0,
      0.1,
      0.001
    ]
  },
  {
    "default": 0,
    "key": "mutation",
    "label": "Mutation u",
    "shape": {
      "is": "number"
    },
    "slider": [
      0.0,
      0.2,
      0.002
    ]
  },
  {
    "default": "death-birth",
    "key": "update",
    "label": "Update",
    "shape": {
      "choices": [
        {
          "name": "death-birth",
          "title": "Death-birth"
        },
        {
          "name": "imitation",
          "title": "Imitation"
        },
        {
          "name": "birth-death",
          "title": "Birth-death"
        },
        {
          "name": "pairwise-comparison",
          "title": "Pairwise comparison"
        }
      ],
      "is": "choice"
    }
  },
  {
    "default": "linear",
    "key": "fitness",
    "label": "Fitness",
    "shape": {
      "choices": [
        {
          "name": "linear",
          "title": "1 − ω + ωπ"
        },
        {
          "name": "exponential",
          "title": "exp(ωπ)"
        }
      ],
      "is": "choice"
    }
  },
  {
    "default": false,
    "key": "synchronous"
  },
  {
    "key": "start"
  },
  {
    "key": "$schema"
  }
];
