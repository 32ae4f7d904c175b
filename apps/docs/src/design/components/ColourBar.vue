<script setup lang="ts">
import { css, type Scale } from '@bicone/formats/internal';

defineProps<{ scale: Scale; low: string; high: string }>();
</script>

<template>
  <p class="scale">
    {{ low }}
    <i :style="{ background: `linear-gradient(to right, ${scale.map(css).join(', ')})` }" />
    {{ high }}
  </p>
</template>
