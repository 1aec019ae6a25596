import '@fontsource-variable/inter/wght.css';
import './theme/tokens.css';
import './theme/base.css';
import './controls/controls.css';
import './controls/containers.css';
import { lazy } from 'react';
import { createRoot } from 'react-dom/client';
import { isEmbedded } from './share/address';
import { App } from './shell/App';
import { start } from './start';

const Player = lazy(async () => ({ default: (await import('./share/Player')).Player }));

void start();
createRoot(document.getElementById('root') as HTMLElement).render(isEmbedded ? <Player /> : <App />);
