import fc from 'fast-check';

export function mostly<Value>(usual: Value, rare: fc.Arbitrary<Value>): fc.Arbitrary<Value> {
  const choices = [
    { arbitrary: fc.constant(usual), weight: 2 },
    { arbitrary: rare, weight: 1 },
  ];
  return fc.oneof({ withCrossShrink: true }, ...choices);
}

export function fields<Value>(model: {
  [Key in keyof Value]: fc.Arbitrary<Value[Key]>;
}): fc.Arbitrary<Value> {
  return fc.record(model, { noNullPrototype: true }) as fc.Arbitrary<Value>;
}
