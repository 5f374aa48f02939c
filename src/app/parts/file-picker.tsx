import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';

type OnFiles = (files: File[]) => void;

export function FileButton(props: {
  label: string;
  main?: boolean;
  onFiles: OnFiles;
}): JSX.Element {
  return (
    <label class={props.main ? 'button main' : 'button'}>
      {props.label}
      <input
        type="file"
        class="unseen"
        multiple
        onChange={({ currentTarget }) => {
          const files = [...currentTarget.files!];
          // Next week's export may have the same name, and must count as a new choice.
          currentTarget.value = '';
          if (files.length > 0) props.onFiles(files);
        }}
      />
    </label>
  );
}

/** Takes files that are dropped anywhere on the page. True while some are held over it. */
export function useDrop(onFiles: OnFiles): boolean {
  const [isOver, setOver] = useState(false);
  const latest = useRef(onFiles);
  latest.current = onFiles;
  useEffect(() => {
    const follow = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(event.type === 'dragover');
      if (event.type === 'drop') latest.current([...event.dataTransfer.files]);
    };
    const leaving = new AbortController();
    for (const name of ['dragover', 'dragleave', 'drop'] as const) {
      addEventListener(name, follow, { signal: leaving.signal });
    }
    return () => leaving.abort();
  }, []);
  return isOver;
}

export function DropZone(props: { isOver: boolean; children: ComponentChildren }): JSX.Element {
  return <div class={props.isOver ? 'drop over' : 'drop'}>{props.children}</div>;
}
