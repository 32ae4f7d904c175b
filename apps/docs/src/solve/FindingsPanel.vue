<script setup lang="ts">
import { withBase } from 'vitepress';
import { download } from '../common/download.js';
import FigureList from '../common/FigureList.vue';
import PictureCanvas from '../common/PictureCanvas.vue';
import type { Findings } from './analyse.js';
import { barsOf, figuresOf } from './figures.js';

defineProps<{ findings: Findings; stale: boolean }>();
</script>

<template>
  <div class="findings" :class="{ stale }">
    <section aria-label="Answer">
      <div class="matrices">
        <figure v-for="{ name, picture } in findings.pictures" :key="name">
          <figcaption>{{ name }}</figcaption>
          <div role="img" :aria-label="`The entries of ${name}`">
            <PictureCanvas :picture="picture" />
          </div>
        </figure>
      </div>
      <p v-if="findings.caption" class="hint">
        {{ findings.caption }}. Positive entries are red, negative ones blue and zeros white; the
        darker, the larger. <a :href="withBase('/linear-method.html')">The method</a> explains the
        double-cone factors X and Y, and the bound on the relative error.
      </p>
      <FigureList :figures="figuresOf(findings)" />
    </section>
    <section aria-label="Time and notes">
      <figure v-if="findings.timings">
        <figcaption>
          Time
          <small
            >to factor and solve, on {{ findings.threads }}
            {{ findings.threads === 1 ? 'thread' : 'threads' }}</small
          >
        </figcaption>
        <div v-for="{ label, time, width } in barsOf(findings)" :key="label" class="timing">
          <span>{{ label }}</span><b>{{ time }}</b
          ><i :style="{ width }" />
        </div>
        <p class="hint">Plain LU uses the same kernels, with no mirrors and no error bound.</p>
      </figure>
      <p v-for="note in findings.notes" :key="note" class="warning">{{ note }}</p>
      <button
        v-if="findings.npy"
        type="button"
        class="save"
        :disabled="stale"
        @click="download('x.npy', findings.npy)"
      >
        Solution (npy)
      </button>
    </section>
  </div>
</template>
