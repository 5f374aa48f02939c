import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../model/errors.js';
import { Field } from './fields.js';
import { Problem } from './notices.js';

/** What was typed into a form's box of that name. */
export type Answers = (name: string) => string;

interface FormProps {
  /** The buttons, by their labels. Enter presses the first. Each may throw what is wrong. */
  readonly actions: Readonly<Record<string, (answers: Answers) => unknown>>;
  readonly children?: ComponentChildren;
  readonly onDone?: () => void;
  readonly onCancel?: () => void;
}

/** For the few changes that need several answers at once. */
export function Form({ actions, children, onDone, onCancel }: FormProps): JSX.Element {
  const [fault, setFault] = useState('');
  const labels = Object.keys(actions);
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const data = new FormData(event.currentTarget as HTMLFormElement);
    try {
      actions[event.submitter?.textContent ?? labels[0]]((name) =>
        `${data.get(name) ?? ''}`.trim(),
      );
      setFault('');
      onDone?.();
    } catch (error) {
      setFault(messageOf(error));
    }
  };
  return (
    <form onSubmit={submit}>
      {children}
      {fault && <Problem text={fault} />}
      <div class="row">
        {labels.map((label, at) => (
          <button class={at === 0 ? 'main' : undefined}>{label}</button>
        ))}
        {onCancel && (
          <button type="button" class="quiet" onClick={onCancel}>
            Close
          </button>
        )}
      </div>
    </form>
  );
}

/** A box of a `Form`. */
export function Ask(props: {
  name: string;
  label: string;
  hint?: string;
  type?: 'date';
  initial?: string | number;
  required?: boolean;
}): JSX.Element {
  const { name, type = 'text', initial = '', required } = props;
  return (
    <Field label={props.label} hint={props.hint}>
      {({ id, describedBy }) => (
        <input
          {...{ id, name, required, type: type as 'text' }}
          aria-describedby={describedBy}
          autoComplete="off"
          defaultValue={String(initial)}
        />
      )}
    </Field>
  );
}

export function Dialog(props: FormProps & { title: string; onClose: () => void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => dialog.current!.showModal(), []);
  const close = (): void => dialog.current!.close();
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={props.onClose}>
      <h2 id={id}>{props.title}</h2>
      <Form actions={props.actions} onDone={close} onCancel={close}>
        {props.children}
      </Form>
    </dialog>
  );
}
