// Every constant that shapes a forecast, with its reason. `npm run bench -- ablation` turns each
// mechanism off in turn by changing its entries, and shows what it earns.

/** The time of year, which is fitted on weekly or monthly sums. */
export const SEASON = {
  /** With fewer years than this, last year's swings cannot be told from a trend. */
  leastYears: 0.75,
  /** Periods to each side that are smoothed together: the year's swell, its rushes, single weeks. */
  widths: { week: [6, 2, 0], month: [2, 0] },
  /** The weight of a year against the next one, as seasons change slowly. */
  fade: 0.8,
  /** The squared relative scatter of a week, which keeps a large item from speaking for its group. */
  dispersion: 0.05,
  /** Units of ordinary demand that are added to every comparison, so that one sale is no season. */
  priorUnits: 2,
  /** The shares of a shape that an item may follow. */
  strengths: [0, 0.25, 0.5, 0.75, 1],
  /** The share to expect of the shop's shape before it has repeated, at most. */
  mostTrust: 0.9,
  /** The mean square of swings that are luck: the shop's, and what a family or a part adds. */
  luck: { shop: 0.01, family: 0.4, part: 2 },
  /** The variance of the error in a season's move, as a share of its square, after one year. */
  error: 0.02,
  /** Single weeks get this part of the trust in the smoother swings. */
  fineTrust: 0.6,
  /** The variance of a month's demand over its mean, before an item's years can be compared. */
  usualScatter: 4,
  /** The items for which that expectation counts. */
  trustItems: 3,
  /** Two years that agree are counted once from each side, and neighbouring weeks share their luck. */
  evidence: 0.5,
  /** More families than this leave too few items in each. */
  families: 8,
  /** The squared relative difference between the seasons of one family's items. */
  familySpread: 0.01,
  /** The log-likelihood that a further family must add: one for each month of its shape. */
  familyCost: 12,
};

/** How an item's level moves. */
export const LEVEL = {
  /** The variance of the log level's step in a week, of a burst, and of the growth in a week. */
  motions: [
    { drift: 0 },
    { drift: 0.0005 },
    { drift: 0.004 },
    { drift: 0.03 },
    { drift: 0.0005, burst: 0.03 },
    { drift: 0.002, burst: 0.15 },
    { drift: 0.002, burst: 0.5 },
    { drift: 0.0003, trend: 0.01 ** 2 },
    { drift: 0.0001, trend: 0.035 ** 2 },
  ] as { drift: number; burst?: number; trend?: number }[],
  /** The share of a burst that is left a week later. */
  persistence: 0.7,
  /** The same for a trend, which loses a quarter in a year. */
  damping: 0.995,
  /** The prior odds of a trend, as most that seem to have begun are a swing. */
  trendOdds: 0.5,
};

/** The second forecaster: boosted trees that are learned across all items. */
export const TREES = {
  /** Each stretch between two of these periods ahead has trees of its own. */
  edges: { day: [0, 1, 7, 28, 91, 182], week: [0, 1, 3, 8, 16, 32], month: [0, 1, 3, 6, 12] },
  /** The stretches of recent demand that the trees see. */
  windows: {
    day: [1, 3, 7, 14, 28, 91, 364],
    week: [1, 2, 4, 8, 13, 26, 52],
    month: [1, 2, 3, 6, 12, 18, 36],
  },
  /** The one among them that the others are measured against. */
  base: { day: 3, week: 3, month: 4 },
  /** Fewer examples than this teach nothing, and more take time for little gain. */
  leastExamples: 500,
  mostExamples: 8000,
  /** Many small steps on shallow trees, each split chosen among half of the features. */
  rounds: 30,
  depth: 4,
  rate: 0.2,
  featureShare: 0.4,
  /** The examples that a leaf needs before it moves half as far as they ask. */
  leafPrior: 40,
  /** The squared relative scatter of demand, which keeps large items from deciding alone. */
  dispersion: 0.1,
  /** An example's demand counts up to this multiple of its recent rate, plus as many units. */
  wild: 10,
};

/** How the two forecasters' records on recent periods set their weights and the spread. */
export const RECORD = {
  /** The records cover the last year, or this share of a shorter history. */
  share: 0.4,
  /** The dates and the items that are forecast, which bound the time. */
  origins: 40,
  items: 150,
  /** The trees' possible weights, and their prior. Unlike forecasters are best near half each. */
  weights: [0, 0.25, 0.5, 0.75, 1],
  weightPrior: [1, 3, 4, 2, 0.2],
  /** All items share one date's luck, so together they count for no more than so many. */
  independentItems: 10,
  /** The shares of the totals, from the smallest up, at which a further size of item starts. */
  sizes: [0.45, 0.8],
  /** A pool of a very large shop gets at least this share of the examples and the items. */
  leastEffort: 0.2,
  /** The past dates on which a user's model is tried. Each trains it again. */
  modelOrigins: 6,
  /** The possible multiples of the variance beyond chance, and the prior variance of their log. */
  spreads: [0.35, 0.5, 0.7, 1, 1.4, 2, 2.8, 4, 5.6],
  spreadVariance: 0.12,
  /** The percentiles that orders aim for, which the spread must get right. */
  percentiles: [0.8, 0.9, 0.95],
};

/** Prices, promotions and the like. */
export const DRIVERS = {
  /** Months of sales from which a month's working days count as a driver. */
  workingDaysFrom: 18,
  /** A month has about twenty, so only a change of that size could be a large one. */
  workingDaysStep: 20,
  /** The periods after a promotion in which customers may still have stock at home. */
  dip: { day: 7, week: 1, month: 1 },
  /** A dip is expected to be this share of the size of a promotion's effect, at most. */
  dipSize: 0.3,
  /** A slope that the past has not shown widens the forecast by no more than this variance. */
  mostSlopeVariance: 0.04,
};

/** Why nothing sold. Evidence is minus the log of a chance. */
export const SILENCE = {
  /** The evidence with which one period without a sale is an outage, and with which that goes on. */
  outage: 7,
  stillOut: 2,
  /** The same for a run of such periods. It is higher, since a history has many runs. */
  run: 11,
  /** The periods with a sale, on one side of a run, that show how often the item sells. */
  compared: 20,
  /** Fewer periods without a sale in a row, or weeks for one weekday, may always be a holiday. */
  leastZeros: 3,
  /** A yearly silence of fewer weeks than this is a dip of the season, and not its end. */
  offSeasonWeeks: 8,
  /** With a weekday's factor below this, the item is not on sale on that day. */
  resting: 0.05,
  /** The share of its demand that a dropped weekday keeps, so that a little stock can show its return. */
  trialShare: 0.01,
  /** An item is gone after so many open periods without a record. */
  unrecorded: { day: 28, week: 6, month: 3 },
  /** The same after so many periods of empty shelves, or of a silence that chance cannot explain. */
  unsold: { day: 182, week: 26, month: 6 },
  /** So many periods before a first sale count as quiet, or one sale would be taken for a daily rate. */
  beforeLaunch: { day: 182, week: 26, month: 12 },
  /** An item is clearly new if an old one would have had its sales so close together this seldom. */
  clearlyNew: 0.02,
};

/** When a whole shop is closed. */
export const CLOSURE = {
  /** A weekday counts as always closed if it was on each of its last so many dates. */
  weeks: 8,
  /** Zeros are a closure if ordinary periods sell this much, which chance cannot bring to nothing. */
  busySales: 15,
  /** The open periods that show what is ordinary, and the fewest that will do. */
  recent: 28,
  enough: 5,
  /** So many items do not all sell nothing by chance. With fewer, such periods must also be rare. */
  severalItems: 3,
  rare: 0.03,
  /** Zeros that go on for longer than this are the end of the trade. */
  longest: { day: 42, week: 6, month: 2 },
  /** Order lines skip closed days and quiet ones alike, so less evidence will do there. */
  unlisted: 4,
  /** Days off in most countries. One closure on such a date is enough to expect another. */
  commonHolidays: ['01-01', '05-01', '12-25', '12-26'],
  /** A closure is put down to a holiday only if the shop was open within so many days of it. */
  holidaySpell: 4,
  /** A shop that closed on all of its last so many days off will close on one with a new name. */
  daysOff: 5,
};
