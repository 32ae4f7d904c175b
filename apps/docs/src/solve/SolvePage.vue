<script setup lang="ts">
import { onBeforeUnmount, onMounted, shallowReactive } from 'vue';
import FigureList from '../common/FigureList.vue';
import PictureCanvas from '../common/PictureCanvas.vue';
import { barsOf, figuresOf } from './figures.js';
import { SolveSession } from './session.js';
import './solve.css';
import SystemForm from './SystemForm.vue';

const session = shallowReactive(new SolveSession());
onMounted(() => session.solve());
onBeforeUnmount(() => session.stop());
</script>

<template>
  <div
    class="solve"
    @dragover.prevent
    @drop.prevent="session.takeSystem($event.dataTransfer?.files ?? [])"
  >
    <SystemForm :session="session" />
    <p v-if="session.fault" class="fault" role="alert">{{ session.fault }}</p>
    <div class="matrices">
      <figure v-for="{ name, picture } in session.findings.pictures" :key="name">
        <figcaption>{{ name }}</figcaption>
        <PictureCanvas :picture="picture" role="img" :aria-label="`The entries of ${name}`" />
      </figure>
    </div>
    <p v-if="session.findings.caption" class="hint">
      {{ session.findings.caption }}. Positive entries are red, negative ones blue and zeros white;
      the darker, the larger.
    </p>
    <div class="columns">
      <section aria-label="Answer">
        <FigureList :figures="figuresOf(session.findings)" />
        <p v-for="note in session.findings.notes" :key="note" class="warning">{{ note }}</p>
        <button
          v-if="session.findings.npy"
          type="button"
          class="save"
          @click="session.saveSolution()"
        >
          Solution (npy)
        </button>
      </section>
      <figure v-if="session.findings.timings">
        <figcaption>
          Time
          <small
            >to factor and solve, on {{ session.findings.threads }} of this device's threads</small
          >
        </figcaption>
        <div v-for="{ label, time, width } in barsOf(session.findings)" :key="label" class="timing">
          <span>{{ label }}</span><b>{{ time }}</b
          ><i :style="{ width }" />
        </div>
        <p class="hint">Plain LU uses the same kernels, with no mirrors and no error bound.</p>
      </figure>
    </div>
  </div>
</template>
