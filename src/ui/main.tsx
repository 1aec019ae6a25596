import '@fontsource-variable/inter/wght.css';
import './theme/tokens.css';
import './theme/base.css';
import './controls/controls.css';
import './controls/containers.css';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App';
import { start } from './start';

void start();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
