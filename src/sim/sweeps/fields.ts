type Fields = Record<string, unknown>;

export function partsOf(path: string): string[] {
  return path.replace(/\[(\d+)\]/g, '.$1').split('.');
}

/** A copy of a scenario's fields, with a value at each path, such as `costs.shortage`. Not checked. */
export function withFields(scenario: object, values: Readonly<Fields>): Fields {
  const fields = structuredClone(scenario) as Fields;
  if ('orderPeriods.every' in values) fields.orderPeriods ??= { on: [1] };
  // Defined and not assigned, so that a path such as `__proto__` is only an unknown field.
  const put = (target: Fields, name: string, value: unknown): Fields =>
    Object.defineProperty(target, name, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    })[name] as Fields;
  for (const [path, value] of Object.entries(values)) {
    const parts = partsOf(path);
    const last = parts.pop()!;
    const parent = parts.reduce((outer, part) => {
      const inner = Object.hasOwn(outer, part) ? outer[part] : undefined;
      return typeof inner === 'object' && inner !== null ? (inner as Fields) : put(outer, part, {});
    }, fields);
    put(parent, last, structuredClone(value));
  }
  return fields;
}

/** Every combination of the values, the last path changing fastest. */
export function combinations<Value>(
  axes: readonly { readonly path: string; readonly values: readonly Value[] }[],
): Record<string, Value>[] {
  return axes.reduce<Record<string, Value>[]>(
    (points, { path, values }) =>
      points.flatMap((point) => values.map((value) => ({ ...point, [path]: value }))),
    [{}],
  );
}
