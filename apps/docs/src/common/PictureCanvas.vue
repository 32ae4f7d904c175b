<script setup lang="ts">
import type { Picture } from '@bicone/formats';
import { useTemplateRef, watchPostEffect } from 'vue';
import { showPicture } from './canvas.js';

const props = defineProps<{ picture: Picture }>();
const canvas = useTemplateRef('canvas');
watchPostEffect(() => canvas.value && showPicture(canvas.value, props.picture));
</script>

<template>
  <canvas ref="canvas" />
</template>
