import type { Theme } from 'vitepress';
import DefaultTheme from 'vitepress/theme';
import { defineAsyncComponent, h } from 'vue';
import './style.css';

const GrowingSink = defineAsyncComponent(
  () => import('../../src/design/components/GrowingSink.vue'),
);

export default {
  extends: DefaultTheme,
  Layout: () => h(DefaultTheme.Layout, null, { 'home-hero-image': () => h(GrowingSink) }),
} satisfies Theme;
