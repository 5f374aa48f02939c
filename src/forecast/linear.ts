/** Solves a symmetric, positive definite system by Cholesky's method. Reads the lower triangle. */
export function solveLinear(matrix: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  const root = matrix.slice();
  const solution = vector.slice();
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = root[row * size + column];
      for (let at = 0; at < column; at++) rest -= root[row * size + at] * root[column * size + at];
      root[row * size + column] =
        column < row ? rest / root[column * size + column] : Math.sqrt(rest);
    }
    for (let at = 0; at < row; at++) solution[row] -= root[row * size + at] * solution[at];
    solution[row] /= root[row * size + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let at = row + 1; at < size; at++) solution[row] -= root[at * size + row] * solution[at];
    solution[row] /= root[row * size + row];
  }
  return solution;
}
