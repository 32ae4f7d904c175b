<script setup lang="ts">
import { galleryEntries } from '@bicone/gallery';
import { valueOf } from '../common/events.js';
import FileButton from '../common/FileButton.vue';
import ReadingOptions from './ReadingOptions.vue';
import type { SolveSession } from './session.js';

defineProps<{ session: SolveSession }>();
</script>

<template>
  <form novalidate @submit.prevent="session.solve()">
    <div class="toolbar">
      <select
        aria-label="System"
        :value="session.form.name"
        @change="session.pick(valueOf($event))"
      >
        <option v-if="session.form.fileOfA" value="">{{ session.form.fileOfA.name }}</option>
        <option v-for="{ name, description } in galleryEntries" :key="name" :value="name">
          {{ name }}: {{ description }}
        </option>
      </select>
      <label v-if="session.form.name" title="The degree of the polynomials along each axis">
        Size
        <input
          :value="session.form.size"
          type="number"
          min="2"
          @input="session.edit({ size: valueOf($event) })"
        />
      </label>
      <button class="primary">Solve</button>
      <button type="button" :disabled="!session.isWorking" @click="session.stop()">Stop</button>
      <span role="status" class="status">{{ session.status }}</span>
    </div>
    <div class="drop toolbar">
      <span>
        Drop a matrix on this page, alone or with its right-hand side: npy, npz, MAT, Matrix Market
        or CSV.
      </span>
      <FileButton multiple @choose="session.takeFiles($event)">Choose A</FileButton>
      <template v-if="!session.form.name">
        <FileButton @choose="session.solve({ fileOfB: $event[0] })">Choose b</FileButton>
        <span v-if="session.form.fileOfB">b is from {{ session.form.fileOfB.name }}</span>
      </template>
    </div>
    <ReadingOptions v-if="!session.form.name" :form="session.form" @edit="session.edit($event)" />
  </form>
</template>
