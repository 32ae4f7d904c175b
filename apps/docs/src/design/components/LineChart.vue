<script setup lang="ts">
import type { Chart } from '../chart.js';

defineProps<{ chart: Chart }>();
</script>

<template>
  <div class="chart" role="img" :aria-label="chart.label">
    <span v-for="tick in chart.up" :key="tick.label" class="up" :style="{ top: `${tick.at}%` }">{{
      tick.label
    }}</span>
    <span
      v-for="tick in chart.across"
      :key="tick.label"
      class="across"
      :style="{ left: `${tick.at}%` }"
      >{{ tick.label }}</span
    >
    <svg viewBox="0 0 100 100" preserveAspectRatio="none">
      <path v-for="tick in chart.up" :key="tick.label" :d="`M0 ${tick.at}H100`" />
      <polyline :points="chart.points" />
    </svg>
  </div>
</template>
