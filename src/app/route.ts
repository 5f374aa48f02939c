import { useEffect, useState } from 'preact/hooks';

/** The address of a screen. It follows the #, so that any static host can serve it. */
export function linkTo(...parts: readonly string[]): string {
  return `#/${parts.map(encodeURIComponent).join('/')}`;
}

export function goTo(...parts: readonly string[]): void {
  location.hash = linkTo(...parts);
}

function partsNow(): string[] {
  try {
    return location.hash.slice(2).split('/').map(decodeURIComponent);
  } catch {
    return [''];
  }
}

export function useRoute(): readonly string[] {
  const [parts, setParts] = useState(partsNow);
  useEffect(() => {
    const follow = (): void => {
      setParts(partsNow());
      scrollTo(0, 0);
    };
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return parts;
}
