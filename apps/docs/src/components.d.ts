import type { Component } from 'vue';

declare module 'vue' {
  /** VitePress registers this one, but declares no type for it. */
  interface GlobalComponents {
    ClientOnly: Component;
  }
}
