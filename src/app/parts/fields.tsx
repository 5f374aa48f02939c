import type { ComponentChildren, JSX } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';

export interface Range {
  readonly least?: number;
  readonly most?: number;
  readonly whole?: boolean;
}

/** A typed number, with a point or a comma for decimals, or why it is none. */
export function numberIn(text: string, { least = 0, most = 1e12, whole }: Range): number | string {
  if (/^\s*[1-9]\d{0,2}(,\d{3})+(\.\d*)?\s*$/.test(text)) return 'Write it without a comma.';
  const plain = text.replace(/\s/g, '').replace(',', '.');
  const value = /^-?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : NaN;
  if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
  const range = most < 1e12 || value > most ? `from ${least} to ${most}` : `of ${least} or more`;
  return `Give a ${whole ? 'whole ' : ''}number ${range}.`;
}

interface EntryProps {
  readonly value: string;
  /** Takes what was typed, on Enter or on leaving. It may say why that will not do. */
  readonly onCommit: (text: string) => string | void;
  /** Hears each keystroke, and null for Escape. `value` may then follow what is typed. */
  readonly onType?: (text: string | null) => void;
  readonly id?: string;
  readonly label?: string;
  readonly describedBy?: string;
  readonly type?: 'text' | 'date';
  readonly isNumber?: boolean;
  readonly placeholder?: string;
}

/** A box with no Save button. Escape puts back what it had. */
export function Entry({ value, onCommit, onType, ...props }: EntryProps): JSX.Element {
  const [typed, setTyped] = useState<{ text: string; fault?: string }>();
  const isKeyDown = useRef(false);
  const commit = (): void => {
    if (!typed) return;
    const fault = typed.text === value && !onType ? undefined : onCommit(typed.text.trim());
    setTyped(fault ? { text: typed.text, fault } : undefined);
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    isKeyDown.current = key !== 'Tab';
    if (key === 'Enter') commit();
    if (key !== 'Escape') return;
    setTyped(undefined);
    onType?.(null);
  };
  return (
    <>
      <input
        type={(props.type ?? 'text') as 'text'}
        id={props.id}
        class={props.isNumber ? 'number' : undefined}
        inputMode={props.isNumber ? 'decimal' : undefined}
        autoComplete="off"
        aria-label={props.label}
        aria-describedby={props.describedBy}
        aria-invalid={typed?.fault ? true : undefined}
        data-typing={typed ? '' : undefined}
        placeholder={props.placeholder}
        value={typed?.text ?? value}
        onInput={({ currentTarget }) => {
          // A date that is picked from the calendar is complete, and one that is typed may not be.
          if (props.type === 'date' && !isKeyDown.current)
            return void onCommit(currentTarget.value);
          setTyped({ text: currentTarget.value });
          onType?.(currentTarget.value);
        }}
        onFocus={({ currentTarget }) => props.isNumber && currentTarget.select()}
        onBlur={commit}
        onKeyUp={() => (isKeyDown.current = false)}
        onKeyDown={onKeyDown}
      />
      {typed?.fault && (
        <small class="bad" role="alert">
          {typed.fault}
        </small>
      )}
    </>
  );
}

export function Field(props: {
  label: string;
  hint?: string;
  children: (ids: { id: string; describedBy?: string }) => ComponentChildren;
}): JSX.Element {
  const id = useId();
  const describedBy = props.hint && `${id}-hint`;
  return (
    <div class="field">
      <label for={id}>{props.label}</label>
      {props.children({ id, describedBy })}
      {props.hint && <small id={describedBy}>{props.hint}</small>}
    </div>
  );
}

interface Labelled<Value> {
  readonly label: string;
  readonly hint?: string;
  readonly placeholder?: string;
  readonly value: Value | null | undefined;
  /** Gets null for an empty box. */
  readonly onChange: (value: Value | null) => string | void;
}

export function NumberField(props: Labelled<number> & Range): JSX.Element {
  const commit = (text: string): string | void => {
    const value = text === '' ? null : numberIn(text, props);
    return typeof value === 'string' ? value : props.onChange(value);
  };
  const value = String(props.value ?? '');
  return (
    <Field label={props.label} hint={props.hint}>
      {(ids) => (
        <Entry {...ids} isNumber value={value} placeholder={props.placeholder} onCommit={commit} />
      )}
    </Field>
  );
}

export function TextField(props: Labelled<string> & { type?: 'date' }): JSX.Element {
  return (
    <Field label={props.label} hint={props.hint}>
      {(ids) => (
        <Entry
          {...ids}
          type={props.type}
          value={props.value ?? ''}
          placeholder={props.placeholder}
          onCommit={(text) => props.onChange(text || null)}
        />
      )}
    </Field>
  );
}

export function Choice(props: {
  label: string;
  hint?: string;
  value: string;
  options: readonly (readonly [value: string, label: string])[];
  onChange: (value: string) => void;
}): JSX.Element {
  return (
    <Field label={props.label} hint={props.hint}>
      {({ id, describedBy }) => (
        <select
          id={id}
          aria-describedby={describedBy}
          value={props.value}
          onChange={({ currentTarget }) => props.onChange(currentTarget.value)}
        >
          {props.options.map(([value, label]) => (
            <option value={value}>{label}</option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** Any number of a few options. */
export function Ticks(props: {
  label: string;
  options: readonly { value: string; label?: string; title?: string }[];
  chosen: readonly string[];
  onChange: (chosen: string[]) => void;
}): JSX.Element {
  const { options, chosen } = props;
  const toggle = (own: string): void =>
    props.onChange(
      options
        .map(({ value }) => value)
        .filter((value) => chosen.includes(value) !== (value === own)),
    );
  return (
    <fieldset class="ticks">
      <legend>{props.label}</legend>
      {options.map(({ value, label = value, title }) => (
        <label title={title}>
          <input type="checkbox" checked={chosen.includes(value)} onChange={() => toggle(value)} />
          {label}
        </label>
      ))}
    </fieldset>
  );
}
