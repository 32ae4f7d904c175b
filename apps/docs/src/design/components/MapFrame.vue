<script setup lang="ts">
import type { Grid } from '@bicone/formats';
import { computed } from 'vue';
import { mapSize } from '../map.js';

const props = defineProps<{ grid: Grid; label: string }>();
const size = computed(() => mapSize(props.grid));
</script>

<template>
  <div class="map" role="img" :aria-label="label" :style="{ '--ratio': size.width / size.height }">
    <slot :size="size" />
  </div>
</template>
