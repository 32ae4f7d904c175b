<script setup lang="ts">
import { useData } from 'vitepress';
import { defineAsyncComponent } from 'vue';
import { densityScale, describeGrid, gradient, legendOf } from '../map.js';
import type { Preview, Shape } from '../worker/preview.js';
import DesignMap from './DesignMap.vue';

defineProps<{ preview: Preview; shape: Shape }>();
const { isDark } = useData();
const SolidView = defineAsyncComponent(() => import('./SolidView.vue'));
</script>

<template>
  <figure>
    <figcaption>
      Design <small>{{ describeGrid(preview.grid) }}</small>
    </figcaption>
    <SolidView v-if="shape.surface" :preview="preview" :surface="shape.surface" />
    <DesignMap v-else :preview="preview" :plane="shape.plane" />
    <p v-if="preview.grid.cells.length === 1" class="hint">
      Each bar is a cell's density, from 0 to 1.
    </p>
    <p v-else-if="shape.plane" class="scale">
      density 0 <i :style="{ background: gradient(densityScale(isDark)) }" /> 1
    </p>
    <ul class="legend">
      <li v-for="({ kind, label, colour }, index) in legendOf(preview)" :key="index">
        <i :class="kind" :style="{ color: colour }" />{{ label }}
      </li>
    </ul>
  </figure>
</template>
