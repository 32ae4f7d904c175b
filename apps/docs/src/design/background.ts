import { Background } from '../common/background.js';
import type { DesignApi } from './worker/main.js';

export function designBackground(): Background<DesignApi> {
  return new Background(
    () => new Worker(new URL('./worker/main.ts', import.meta.url), { type: 'module' }),
  );
}
