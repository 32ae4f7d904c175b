<script setup lang="ts">
import { convergenceChart } from '../chart.js';
import { isWide } from '../map.js';
import { rechecksOf, stageOf } from '../readout.js';
import type { Run } from '../run.js';
import type { Preview } from '../worker/preview.js';
import DesignPanel from './DesignPanel.vue';
import LineChart from './LineChart.vue';
import TemperaturePanel from './TemperaturePanel.vue';

defineProps<{ preview: Preview; run: Run | undefined }>();
</script>

<template>
  <div>
    <div class="views" :class="{ wide: isWide(preview.grid) }">
      <DesignPanel
        :preview="preview"
        :shape="run?.shape ?? preview.start"
        :stage="stageOf(run, 'shape') || 'at the start'"
      />
      <TemperaturePanel
        :key="preview.key"
        :grid="preview.grid"
        :film="run?.film"
        :stage="stageOf(run, 'film')"
      />
    </div>
    <figure v-if="run?.history.length">
      <figcaption>Objective <small>by iteration</small></figcaption>
      <LineChart class="convergence" :chart="convergenceChart(run.history)" />
      <p class="hint">{{ rechecksOf(run) }}</p>
    </figure>
    <p v-for="warning in run?.warnings" :key="warning" class="warning">Warning: {{ warning }}</p>
  </div>
</template>
