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
  strengths: [0, 0.25, 0.5, 0.75, 1, 1.6],
  /** A share below this is what chance gives, and would only add last year's noise. */
  leastStrength: 0.15,
  /** The share to expect of the shop's shape before it has repeated, at most. */
  mostTrust: 0.9,
  /** The mean square of swings that are luck: the shop's, a small family's, and what a part adds. */
  luck: { shop: 0.02, family: 0.4, part: 2 },
  /** The variance of the error in a season's move, as a share of its square, after one year. */
  error: 0.05,
  /** Single weeks get this part of the trust in the smoother swings. */
  fineTrust: 0.6,
  /** The variance of a month's demand over its mean, before an item's years can be compared. */
  usualScatter: 4,
  /** What is added to `familySpread` for months seen once, where a new level looks like a season. */
  untestedSpread: 0.6,
  /** The items that the trust counts for, against what the items' own years show. */
  trustItems: 3,
  /** Two years that agree are counted once from each side, and neighbouring weeks share their luck. */
  evidence: 0.45,
  /** More families than this leave too few items in each. */
  families: 8,
  /** The squared relative difference between the seasons of one family's items. */
  familySpread: 0.01,
  /** The log-likelihood that a further family must add: some for its shape, and some for each item. */
  familyCost: { shape: 8, item: 0.3 },
};

/** How an item's level moves. */
export const LEVEL = {
  /** The variance of the log level's step in a week, of a burst, and of the growth in a week. */
  motions: [
    { drift: 0.00004 },
    { drift: 0.0007 },
    { drift: 0.015 },
    { drift: 0.0003, burst: 0.04 },
    { drift: 0.002, burst: 0.35 },
    { drift: 0.0002, trend: 0.02 ** 2 },
  ] as { drift: number; burst?: number; trend?: number }[],
  /** Up to this drift, which is 7% in a year, an item is called steady. */
  steady: 0.0001,
  /** The share of a burst that is left a week later. */
  persistence: 0.85,
  /** The same for a trend, which loses a quarter in a year. */
  damping: 0.995,
  /** The prior odds of a trend, as most that seem to have begun are a swing. */
  trendOdds: 0.5,
  /**
   * Clumping, dispersion and lumps: from standing orders, by way of the Poisson, to rare lumps.
   * `lumps` is the share of the item's usual sale that one customer takes, and adds to the clumping.
   */
  noises: [
    [0.1, 0, 0],
    [1, 0, 0],
    [1, 0.0003, 0],
    [1, 0.002, 0],
    [1.1, 0.008, 0],
    [1.2, 0.02, 0],
    [1.4, 0.045, 0],
    [1.8, 0.11, 0],
    [2.5, 0.3, 0],
    [1, 0, 0.003],
    [1, 0.3, 0.4],
    [1, 0.5, 1],
  ].map(([clumping, dispersion, lumps]) => ({ clumping, dispersion, lumps })),
  /** The periods over which a candidate's past successes fade. Old weeks and months soon mislead. */
  memory: { day: 420, week: 18, month: 18 },
  /** Periods between two poolings of the candidates' weights. */
  pooling: { day: 14, week: 8, month: 4 },
  /** The items that no data count for, in a pooled prior. */
  poolPrior: 10,
  /** The variance of the log of demand around the buyer's expected demand. */
  expectationVariance: 0.15,
  /** The log of the share of periods that are odd: no candidate is blamed for missing those. */
  odd: Math.log(0.02),
  /** The share of the highest sale that is remembered a period later. */
  peakFade: 0.98,
  /** The forecast is at most this multiple of that sale, and then has at most this relative variance. */
  sight: 1.5,
  relativeOutOfSight: 0.1,
  /** Periods without a sale are taken in together, until this much was expected or so many have passed. */
  quietDemand: 0.5,
  quietPeriods: 28,
  /** The variance of the log level after a first sale, and the most that it ever grows to. */
  vague: 0.7,
  /** No level falls below this, so that an item which has stopped selling can start again. */
  floor: Math.log(0.002),
  /** Goods are taken as weighed if this share of their sales are not whole numbers. */
  weighed: 0.25,
  /** A usual sale of weighed goods is at least so many grains, so that counting them adds no spread. */
  grains: 100,
};

/** What an item that stands alone has in place of the priors that a shop's items teach each other. */
export const LEARNER = {
  /** The power in Taylor's law is expected between the Poisson's 0 and the geometric's 1. */
  powerMean: 0.35,
  powerVariance: 0.12,
  /** What is added to its variance in each period where the level moves, and after a jump. */
  powerDrift: 0.0002,
  powerJump: 0.02,
  /** Against a steady level of unknown noise: the prior odds of a Poisson one, and of each motion. */
  poissonOdds: 1.3,
  motionOdds: 0.25,
  /** The steady levels that are followed, each since a jump of its own. */
  steadyLevels: 4,
  /** More are kept while each has this many times the chance of a new jump. */
  keptOdds: 1.5,
  /** A hinted range of the mean starts as so many levels. */
  tiles: 4,
  /** The variance of a jump in the log level. It makes a doubling an ordinary jump. */
  jump: 0.4,
  /** The chance of a jump after t periods is `jumps` / (`calmPeriods` + t). */
  jumps: 0.75,
  calmPeriods: 200,
  /** A motion starts anew with this share of that chance, once it has `hopeless` times as much. */
  motionShare: 0.1,
  hopeless: 0.05,
  /** With no hint, demand is taken to be this many times the first sell-outs, give or take `LEVEL.vague`. */
  growth: 3,
  /** The variance of the log of a season's factor before it has been seen. */
  season: 0.08,
  /**
   * An unlikely jump would widen the variance far more than it moves any quantile. So a forecast
   * leaves out members below this share of the best one's weight, and raises weights to a power.
   */
  slight: 0.08,
  sharpness: 1.5,
  /** A level that adds less than this share to the variance of a total is projected as noise. */
  nearlyKnown: 0.4,
  /** The prior chance that the Markov estimate is better than the levels. */
  chainPrior: 0.75,
  /** After n periods, that estimate leaves a share of about this over √n to the levels, for each period ahead. */
  smoothing: 3,
  /** Neither of the two falls below this weight over √n, so that a change is noticed. */
  leastWeight: 0.002,
  /**
   * A stock that is too low hides the evidence against it. So each sell-out in a row raises the
   * log-odds of the threshold by `optimism`, over the demands seen in full and the `imagined` ones.
   */
  optimism: 3,
  imagined: 5,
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
  /** Many small steps on shallow trees, each of which is offered half of the features. */
  rounds: 30,
  depth: 4,
  rate: 0.2,
  offered: 0.5,
  /** With so many independent dates, half of how the whole shop moved is taken for more than luck. */
  shopDates: 30,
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
  /** A pool of a very large shop gets at least this share of the examples and the items. */
  leastEffort: 0.2,
  /** The past dates on which a user's model is tried. Each trains it again. */
  modelOrigins: 6,
  /** The prior variance of the share by which a whole range falls short of its forecasts. */
  fadeVariance: 0.01,
  /** The chi-squared from which it counts. It is above 1, as one date's luck lasts into the next. */
  clearFade: 4,
};

/** The trees that learn where the variance beyond chance was too wide or too narrow. */
export const SPREAD = {
  /** The percentiles that orders aim for, which the spread must get right. */
  percentiles: [0.8, 0.9, 0.95],
  /** The weight of their mirror images in a total. A year of forecasts too high is no sign of certainty. */
  lowSide: 0.4,
  /** The prior variance of the log of the multiple. */
  variance: 0.6,
  /** A total counts with this power of its variance, since the large ones carry the money. */
  power: 0.25,
  /** Fewer rounds and larger leaves than for the level, as a total is only a hit or a miss. */
  rounds: 20,
  leafPrior: 1200,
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
  /** A missing value is taken to be the median of so many periods before it. */
  ordinary: { day: 28, week: 13, month: 12 },
  /** A driver that is 0 this often is a switch, such as a promotion, and 0 is its ordinary value. */
  oftenZero: 0.25,
  /** Coming values count up to this multiple of the furthest that the past has shown. */
  extrapolation: 1.5,
  /** A price that has hardly moved may still move by this share. */
  leastLogStep: 0.2,
  /** The events that get a slope of their own. Others are only patterns. */
  mostEvents: 16,
  /** The prior variance of the shop's slope, for a large change of the driver. */
  shopVariance: 0.5,
  /** What the variance within a tier is taken to be before any evidence, and that guess's weight. */
  usualVariance: 0.01,
  usualWeight: 0.5,
  /** No drivers multiply or divide demand by more than e to this power. */
  mostLog: 5,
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
  /** With fewer sales than this, an item never sold well enough to have stopped. */
  leastSales: 3,
  /** Fewer periods without a sale in a row, or weeks for one weekday, may always be a holiday. */
  leastZeros: 3,
  /** A yearly silence of fewer weeks than this is a dip of the season, and not its end. */
  offSeasonWeeks: 8,
  /** The last weeks of such a silence count towards the season's shape. */
  openingWeeks: 4,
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

/** The passes that fit weekdays, holidays and drivers around a smooth level. */
export const EFFECTS = {
  /** The periods to each side over which an item's level is averaged. */
  reach: { day: 42, week: 12, month: 8 },
  /** Rounds of fitting everything, and those before them in which only the drivers' slopes settle. */
  passes: 3,
  driverPasses: 2,
  /** What sell-outs hid is found step by step, so there are up to this many more where they are common. */
  sellOutPasses: 10,
  /** The weight of the prior that a period is like any other for the shop as a whole. */
  shockPrior: 100,
  /** A flag that is on for fewer days in a row than this may mark days off. */
  shortSpell: 3,
  /** A day off is taken to differ from its weekday by at most e to this power. */
  mostSunday: 1.5,
  /** Sales count up to this many times the item's ninth decile, or what the effects lead to expect. */
  wild: 6,
  /** Past this many times that, they are a slip, and count for little. */
  extreme: 4,
  /** The squared coefficient of variation beyond the Poisson's: before any sales, and at least. */
  usualDispersion: 0.15,
  leastDispersion: 0.02,
  /** How many periods the usual dispersion counts for. */
  usualWeight: 2,
  /** A sell-out counts as at least this share of a period that was seen in full. */
  leastShare: 0.1,
  /** No effects make the variance of the log of demand grow by more than this. */
  mostVariance: 1,
  /** Periods with less unusualness than this say too little of the effects' error to be worth scoring. */
  slight: 0.1,
  mostUnusual: 2,
  /** The variance of the error in an effect's log, as a share of the size of that log. */
  errors: [0, 0.015, 0.04, 0.1, 0.25],
};

/** What repeats: weekdays, single dates, and the days around holidays and events. */
export const PATTERN = {
  /** The periods before and after a holiday or an event that it may move. */
  around: { day: 7, week: 1, month: 0 },
  /** How much of the shop's last year to believe before it has repeated. A day is mostly luck. */
  dateTrust: [0.2, 0] as readonly [number, number],
  /** With fewer years than this, dates are hardly tested, and a smaller move of the log of demand is put down to the weather. */
  slightYears: 1.6,
  slightDate: 0.35,
  occasionTrust: [0.8, 0.5] as readonly [number, number],
  /** Without a list of holidays, Easter, Ascension Day, Pentecost and Corpus Christi are tried. */
  triedFeasts: [0, 39, 49, 60],
  /** Candidate weights of the prior that there is no effect. */
  shrinkages: [32, 2, 8, 128, 512, 1e6],
  /** The shrinkage is chosen on about this many groups at most. */
  sampledGroups: 150,
  /** The weight of the trust, and of the other items in an item's strength, in units of chi-squared. */
  trustWeight: 4,
  poolWeight: 20,
  /** Two cycles that agree are counted once from each side, which doubles the variance. */
  scepticism: 2,
  /** An item follows its group at most this strongly, and not at all if hardly. */
  mostStrength: 2,
  leastStrength: 0.05,
  /** A surge is a rise of more than this share. */
  surge: 1,
  /** Evidence past this chi-squared is too clear to be shrunk like the rest. */
  clear: 12,
  /** The units that an item must have sold in an average place of a pattern to have a shape of its own. */
  leastUnits: 1.5,
};

/** Sales that are far from their forecast. */
export const OUTLIERS = {
  /** Sales are wild past this multiple of the forecast, plus so many standard deviations. */
  wildRatio: 3,
  wildDeviations: 5,
  /** At this many times that limit, they are a bulk order. */
  bulk: 2,
  /** So many bulk orders, each within `rare` periods of the last, show that the item sells in lumps. */
  lumps: 3,
  rare: 26,
  /** Sales that are this many times too low, twice in a row, show that a young level was wrong. */
  slumpRatio: 8,
  young: 14,
};

/** Errors that related items share in one period. */
export const SHOCKS = {
  /** Added to an item's relative variance, so that no single large item speaks for the shop. */
  leastRelative: 0.05,
  /** A surprise counts for other items up to so many standard deviations. */
  mostDeviations: 4,
  /** The weight of the prior that a group's period was like any other. */
  ordinary: 25,
  /** The most of its relatives' luck that an item's level is spared. The rest lets it follow a trend. */
  spared: 0.85,
  /** The weight of the prior that an item shares fully in that luck. */
  following: 8,
  /** An item that sold as usual has had no more luck than so many of its standard deviations. */
  plausible: 2,
};

/** Errors that last into the next periods. */
export const CARRY_OVER = {
  /** The share of a surprise that is remembered a period later: briefly, and for longer. */
  fades: { day: [0.5, 0.93], week: [0.3, 0.8], month: [0.3, 0.7] },
  /** The same from one week to the next, for errors on one weekday. */
  weekdayFade: 0.85,
  /** The weight of the prior that a group has had no surprise. */
  calm: 20,
  /** The prior that nothing carries over counts for so many periods, plus a fixed weight. */
  priorPeriods: 5,
  priorWeight: 60,
  /** The share of the regression's sums that is kept from one period to the next. */
  memory: 0.998,
  /** The correction stays between 1 ÷ this and this. */
  most: 2,
};

/** How often a growing record is fitted again. */
export const REFIT = {
  /** Between two fits, a record grows by about a period for each so many item-periods in it. */
  work: 4000,
  /** The longest time between two fits, and the time between two learnings of the trees, as a share of the record. */
  stalest: 1 / 16,
  /** Past so many item-periods, a run fits when it starts, and again once the record has grown by this share. */
  large: 300_000,
  stalestIfLarge: 1 / 3,
  /** Fitting takes some time for each period, as if there were this many more items. */
  overheadItems: 10,
  /** More items than this teach each other little more, and their fit would only take memory. */
  poolSize: 1000,
};
