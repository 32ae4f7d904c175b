<script setup lang="ts">
import type { Picture } from '@bicone/formats';
import { useTemplateRef, watchPostEffect } from 'vue';

const props = defineProps<{ picture: Picture }>();
const canvas = useTemplateRef<HTMLCanvasElement>('canvas');
watchPostEffect(() => {
  if (!canvas.value) return;
  const { width, height, rgba } = props.picture;
  Object.assign(canvas.value, { width, height });
  canvas.value
    .getContext('2d')
    ?.putImageData(new ImageData(new Uint8ClampedArray(rgba), width), 0, 0);
});
</script>

<template>
  <canvas ref="canvas" />
</template>
