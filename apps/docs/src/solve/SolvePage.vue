<script setup lang="ts">
import { onBeforeUnmount, onMounted, shallowReactive } from 'vue';
import { onWindow } from '../common/events.js';
import FindingsPanel from './FindingsPanel.vue';
import { SolveSession } from './session.js';
import './solve.css';
import SystemForm from './SystemForm.vue';

const session = shallowReactive(new SolveSession());
onMounted(() => session.solve());
onBeforeUnmount(() => session.stop());
// Wherever a drop is not caught, the browser leaves the page to show the file.
onWindow('dragover', (event) => event.preventDefault());
onWindow('drop', (event) => {
  event.preventDefault();
  return session.takeFiles([...(event.dataTransfer?.files ?? [])]);
});
</script>

<template>
  <div class="solve">
    <SystemForm :session="session" />
    <p v-if="session.fault" class="fault" role="alert">{{ session.fault }}</p>
    <FindingsPanel :findings="session.findings" :stale="session.isStale" />
  </div>
</template>
