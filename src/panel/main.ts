import '@vscode/codicons/dist/codicon.css';
import './styles/base.css';
import './styles/timeline.css';
import './styles/summary.css';
import './styles/exchange.css';
import { post } from './host';
import { Page } from './page';
import type { ToPanel } from './protocol';

const page = new Page(document.body);
window.addEventListener('message', ({ data }: MessageEvent<ToPanel>) => page.receive(data));
post({ type: 'ready' });
