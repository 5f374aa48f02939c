import * as z from 'zod';
import { Distribution } from '../distribution.js';
import { FieldError, type FieldPath } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { Rows } from './model.js';

export const probabilitiesSchema = z.array(z.number().min(0)).min(1);
export const matrixSchema = z.array(probabilitiesSchema).min(1).max(LIMITS.states);
export const cycleSchema = z.array(matrixSchema).min(1).max(LIMITS.cycle);

/** Three times 0.33 is rounding. Anything further off is a slip. */
const ROUNDING = 0.01 + 1e-9;

/** A place in a scenario, for the messages of the checks that zod cannot make. */
export class Field {
  constructor(
    readonly path: FieldPath,
    private readonly warn: (warning: FieldError) => void,
  ) {}

  at(...path: FieldPath): Field {
    return new Field([...this.path, ...path], this.warn);
  }

  refuse(problem: string): never {
    throw new FieldError(this.path, problem);
  }

  warning(problem: string): void {
    this.warn(new FieldError(this.path, problem));
  }

  /** Checks that probabilities sum to 1, up to rounding. */
  distribution(probabilities: readonly number[], label = ''): Distribution {
    const sum = probabilities.reduce((total, probability) => total + probability, 0);
    const finding = `${label}sums to ${Number(sum.toPrecision(10))}`;
    if (Math.abs(sum - 1) > ROUNDING) {
      this.refuse(`${finding}. Change its probabilities so that they sum to 1.`);
    }
    if (Math.abs(sum - 1) > 1e-9) this.warning(`${finding}. It was scaled to sum to 1.`);
    return new Distribution(probabilities);
  }

  squareMatrix(matrix: readonly (readonly number[])[], size = matrix.length): Rows {
    if (matrix.length !== size) {
      this.refuse(`has ${matrix.length} rows, and needs ${size} like the first matrix.`);
    }
    return matrix.map((row, index) => {
      const label = `(row ${index}, counted from 0) `;
      if (row.length !== size) {
        this.at(index).refuse(
          `${label}has ${row.length} entries, and the matrix has ${size} rows. Give every row ${size} entries.`,
        );
      }
      return this.at(index).distribution(row, label);
    });
  }

  cycle(matrices: readonly (readonly (readonly number[])[])[]): Rows[] {
    return matrices.map((matrix, index) => this.at(index).squareMatrix(matrix, matrices[0].length));
  }
}
