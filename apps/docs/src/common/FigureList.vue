<script setup lang="ts">
defineProps<{ figures: Record<string, string | undefined> }>();
</script>

<template>
  <dl class="figures">
    <template v-for="(value, name) in figures" :key="name">
      <div v-if="value !== undefined">
        <dt>{{ name }}</dt>
        <dd :data-figure="name">{{ value }}</dd>
      </div>
    </template>
  </dl>
</template>
