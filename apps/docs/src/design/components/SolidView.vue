<script setup lang="ts">
import type { Surface } from '@bicone/formats';
import { onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watchEffect } from 'vue';
import { SolidScene } from '../solid-scene.js';
import type { Preview } from '../worker/preview.js';

const props = defineProps<{ preview: Preview; surface: Surface }>();
const canvas = useTemplateRef('canvas');
const scene = shallowRef<SolidScene>();
const failed = ref(false);

onMounted(() => {
  try {
    if (canvas.value) scene.value = new SolidScene(canvas.value);
  } catch {
    failed.value = true;
  }
});
watchEffect(() => scene.value?.showProblem(props.preview));
watchEffect(() => scene.value?.showDesign(props.surface));
onBeforeUnmount(() => scene.value?.destroy());
</script>

<template>
  <p v-if="failed" class="placeholder">
    The 3D view needs WebGL, which this browser does not give. Download the STL to see the part.
  </p>
  <template v-else>
    <canvas
      ref="canvas"
      class="solid"
      tabindex="0"
      role="application"
      aria-label="The design in 3D. The arrow keys turn it."
    />
    <p class="hint">Drag it, or use the arrow keys, to turn it.</p>
  </template>
</template>
