import { render, type JSX } from 'preact';
import { useEffect, useErrorBoundary, useState } from 'preact/hooks';
import { Desk } from './desk/desk.js';
import { Broken, useModule } from './parts/lazy.js';
import { Notice } from './parts/notices.js';
import { linkTo, useRoute } from './route.js';
import './styles/main.css';

function LazyLab({ route }: { route: readonly string[] }): JSX.Element {
  const loaded = useModule(() => import('./lab/lab.js'));
  if (loaded === null) return <Broken text="The lab could not be loaded. Check the connection." />;
  return loaded ? <loaded.Lab screen={route[1]} /> : <main />;
}

/** Keeps the page for use offline. Gives a newer release, once one has been fetched. */
function useNewRelease(): ServiceWorker | null {
  const [waiting, setWaiting] = useState<ServiceWorker | null>(null);
  useEffect(() => {
    const register = async (): Promise<void> => {
      await document.fonts.ready;
      const registration = await navigator.serviceWorker.register('offline.js');
      const look = (): void =>
        setWaiting(navigator.serviceWorker.controller && registration.waiting);
      registration.onupdatefound = () =>
        registration.installing?.addEventListener('statechange', look);
      look();
    };
    // Without https there is no service worker, and the page still works online.
    register().catch(() => undefined);
  }, []);
  return waiting;
}

function Page(): JSX.Element {
  const route = useRoute();
  const [error] = useErrorBoundary();
  const release = useNewRelease();
  const inLab = route[0] === 'lab';
  const update = (): void => {
    navigator.serviceWorker.oncontrollerchange = () => location.reload();
    release!.postMessage('take over');
  };
  return (
    <>
      <header class="top">
        <a class="brand" href={linkTo()}>
          <img src="icon.svg" alt="" width="20" height="20" />
          Fractile
        </a>
        <nav aria-label="Desk or lab" class="switch">
          <a href={linkTo()} aria-current={!inLab && 'true'}>
            Buyer’s desk
          </a>
          <a href={linkTo('lab')} aria-current={inLab && 'true'}>
            Policy lab
          </a>
        </nav>
      </header>
      {error ? (
        <Broken text={`This is a fault in Fractile: ${error.message}.`} />
      ) : inLab ? (
        <LazyLab route={route} />
      ) : (
        <Desk route={route} />
      )}
      <footer>
        {release && (
          <Notice text="A newer Fractile is ready.">
            <button onClick={update}>Use it now</button>
          </Notice>
        )}
        <span>Fractile {BUILT.version} runs in this browser. Your files never leave it.</span>
        <a href="THIRD-PARTY-NOTICES.txt">Licences</a>
      </footer>
    </>
  );
}

/** A closed list would take each option that an arrow key passes, and every choice is saved at once. */
function openList(event: KeyboardEvent): void {
  const { target, key } = event;
  if (!(target instanceof HTMLSelectElement && key.startsWith('Arrow') && target.showPicker))
    return;
  event.preventDefault();
  target.showPicker();
}

addEventListener('keydown', openList);
document.body.replaceChildren();
render(<Page />, document.body);
