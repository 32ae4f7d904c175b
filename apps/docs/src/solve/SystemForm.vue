<script setup lang="ts">
import { galleryEntries } from '@bicone/gallery';
import type { SolveSession } from './session.js';

const { session } = defineProps<{ session: SolveSession }>();

/** Empties the input, so that choosing the same file again is a change. */
function chosen({ target }: Event): File[] {
  const input = target as HTMLInputElement;
  const files = [...(input.files ?? [])];
  input.value = '';
  return files;
}
</script>

<template>
  <form novalidate @submit.prevent="session.solve()">
    <div class="toolbar">
      <select
        aria-label="System"
        :value="session.name"
        @change="session.pick(($event.target as HTMLSelectElement).value)"
      >
        <option v-if="session.files.A" value="">{{ session.files.A.name }}</option>
        <option v-for="{ name, description } in galleryEntries" :key="name" :value="name">
          {{ name }}: {{ description }}
        </option>
      </select>
      <label v-if="session.name"
        >Size <input v-model.number="session.size" type="number" min="2"
      /></label>
      <template v-else>
        <label
          >Variable for A <input v-model="session.variables.A" placeholder="if several"
        /></label>
        <label>for b <input v-model="session.variables.b" placeholder="if several" /></label>
      </template>
      <button class="primary">Solve</button>
      <button type="button" :disabled="session.state !== 'Working…'" @click="session.stop()">
        Stop
      </button>
      <span role="status" class="status">{{ session.state }}</span>
    </div>
    <div class="drop toolbar">
      <span
        >Drop a matrix on this page, alone or with its right-hand side: npy, npz, MAT, Matrix Market
        or CSV.</span
      >
      <label class="button"
        >Choose A<input type="file" multiple @change="session.takeSystem(chosen($event))"
      /></label>
      <label v-if="!session.name" class="button"
        >Choose b<input type="file" @change="session.takeSide(chosen($event))"
      /></label>
      <span v-if="!session.name && session.files.b">b is from {{ session.files.b.name }}</span>
    </div>
  </form>
</template>
