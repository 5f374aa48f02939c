import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';

export interface Tab {
  readonly label: string;
  readonly href: string;
  readonly current: boolean;
}

export function Tabs(props: {
  label: string;
  tabs: readonly Tab[];
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <nav class="tabs" aria-label={props.label}>
      <div>
        {props.tabs.map(({ label, href, current }) => (
          <a href={href} aria-current={current && 'page'}>
            {label}
          </a>
        ))}
      </div>
      {props.children}
    </nav>
  );
}

let hasMoved = false;
addEventListener('hashchange', () => (hasMoved = true));

/** A screen's title. It takes the focus on arrival, so that Tab goes on from there. */
export function Heading(props: {
  title: string;
  lead?: ComponentChildren;
  children?: ComponentChildren;
}): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => void (document.title = `${props.title} · Fractile`), [props.title]);
  useLayoutEffect(() => void (hasMoved && heading.current!.focus({ preventScroll: true })), []);
  return (
    <div class="heading">
      <div>
        <h1 tabIndex={-1} ref={heading}>
          {props.title}
        </h1>
        {props.lead && <p class="lead">{props.lead}</p>}
      </div>
      {props.children && <div class="row">{props.children}</div>}
    </div>
  );
}

export function Section(props: {
  title: string;
  note?: ComponentChildren;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <section>
      <h2>{props.title}</h2>
      {props.note && <p class="faint">{props.note}</p>}
      {props.children}
    </section>
  );
}

export interface Figure {
  readonly label: string;
  readonly value: string;
  readonly note?: string | false | null;
  readonly tone?: 'bad' | 'doubtful' | false;
}

/** The few numbers that a screen is about. */
export function Figures({ of }: { of: readonly (Figure | false | null)[] }): JSX.Element {
  return (
    <dl class="figures" aria-live="polite">
      {of.map(
        (figure) =>
          figure && (
            <div key={figure.label}>
              <dt>{figure.label}</dt>
              <dd class={figure.tone || undefined}>{figure.value}</dd>
              {figure.note && <dd class="faint">{figure.note}</dd>}
            </div>
          ),
      )}
    </dl>
  );
}
