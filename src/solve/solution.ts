/** What is proven about the least expected cost of any policy. */
export interface Bounds {
  /** At most the optimum. */
  readonly lower: number;
  /** The exact cost of the best policy found. Null where the optimum is out of reach. */
  readonly upper: number | null;
  /** (upper − lower) / upper. */
  readonly gap: number | null;
  /** The gap is as small as was asked. */
  readonly certified: boolean;
  /** Where `lower` comes from, such as "full observation". */
  readonly method: string;
}
